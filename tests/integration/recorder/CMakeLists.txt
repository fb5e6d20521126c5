add_library(recorder_fixtures OBJECT barriers.c fixtures.c)
target_include_directories(recorder_fixtures PUBLIC .)
target_link_libraries(recorder_fixtures PUBLIC sync2_harness)

set(command_tests barrier_layouts call_log descriptors events forced ownership pipeline_barriers queries
                  render_passes rendering submit usages)
foreach(name IN LISTS command_tests ITEMS discovery masks plumbing)
    sync2_add_harness_test(recorder ${name} LIBRARIES recorder_fixtures)
endforeach()

# Without a loader, the commands that vkGetInstanceProcAddr hands out are relays of the layer's own.
foreach(name IN LISTS command_tests)
    add_test(NAME recorder.${name}.relayed COMMAND recorder_${name}_linked)
    set_tests_properties(recorder.${name}.relayed PROPERTIES LABELS recorder ENVIRONMENT HARNESS_INSTANCE_COMMANDS=1)
endforeach()

sync2_add_harness_test(recorder exports BACKENDS loader LIBRARIES recorder_fixtures)
target_compile_definitions(recorder_exports PRIVATE LAYER_LIBRARY="$<TARGET_FILE:sync2_layer>")

# The first headers with both VK_KHR_maintenance6 and VK_EXT_host_image_copy.
if(sync2_header_version GREATER_EQUAL 274)
    sync2_add_harness_test(recorder newer_commands LIBRARIES recorder_fixtures)
endif()

add_library(recorder_workloads OBJECT workloads/barriers.c workloads/layouts.c workloads/submits.c
                                      workloads/workloads.c)
target_link_libraries(recorder_workloads PUBLIC recorder_fixtures)

add_library(recorder_libc_calls OBJECT libc_calls.c)
target_link_libraries(recorder_libc_calls PUBLIC sync2_harness)
target_link_options(recorder_libc_calls INTERFACE LINKER:--wrap=malloc,--wrap=pthread_mutex_lock)

sync2_add_harness_test(recorder large_calls LIBRARIES recorder_fixtures recorder_workloads)
sync2_add_harness_test(recorder lifetimes LIBRARIES recorder_fixtures recorder_libc_calls)
sync2_add_harness_test(recorder threads LIBRARIES recorder_fixtures)

add_subdirectory(costs)
