foreach(name barrier_layouts descriptors events forced ownership pipeline_barriers queries render_passes
             rendering self_dependencies submit usages)
    sync2_add_harness_test(recorder ${name} LIBRARIES recorder_fixtures)
    sync2_add_relayed_test(${name})
endforeach()
sync2_add_harness_test(recorder masks LIBRARIES recorder_fixtures)
sync2_add_harness_test(recorder work_log LIBRARIES recorder_fixtures)

# The first headers with both VK_KHR_maintenance6 and VK_EXT_host_image_copy.
if(sync2_header_version GREATER_EQUAL 274)
    sync2_add_harness_test(recorder newer_commands LIBRARIES recorder_fixtures)
endif()

add_library(recorder_workloads OBJECT workloads/barriers.c workloads/layouts.c workloads/submits.c
                                      workloads/workloads.c)
target_include_directories(recorder_workloads PUBLIC .)
target_link_libraries(recorder_workloads PUBLIC recorder_fixtures)

sync2_add_harness_test(recorder large_calls LIBRARIES recorder_fixtures recorder_workloads)
sync2_add_harness_test(recorder lifetimes LIBRARIES recorder_fixtures recorder_libc_calls)
sync2_add_harness_test(recorder threads THREADED LIBRARIES recorder_fixtures)

add_subdirectory(costs)
