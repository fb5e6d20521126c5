find_package(Threads REQUIRED)
add_executable(timeline_work_test work_test.c)
target_link_libraries(timeline_work_test PRIVATE sync2_rasterizer_rig Threads::Threads)
add_dependencies(timeline_work_test sync2_families)

foreach(class adreno-6xx powervr)
    sync2_add_driver_test(timeline_semaphore.${class} ${class} PROVIDE extensions COMMAND timeline_work_test 1.1)
endforeach()
sync2_add_driver_test(timeline_semaphore.mesa-20 mesa-20 PROVIDE extensions COMMAND timeline_work_test 1.0)
sync2_add_driver_test(timeline_semaphore.families adreno-6xx PROVIDE extensions
                      COMMAND timeline_work_test 1.1 families
                      ENVIRONMENT "SYNC2_AGED_DRIVER=$<TARGET_FILE:sync2_families>")
