# Cases of synchronization2 that draw in second-version render passes, which this driver does not have.
foreach(version 1.0 1.1)
    sync2_add_driver_test(render_pass2.legacy-${version} ${version} PROVIDE extensions
                          COMMAND lavapipe_tests ${version} translated
                          ENVIRONMENT SYNC2_AGED_HIDE=VK_KHR_create_renderpass2 SYNC2_TEST_CASES=*_a_render_pass_2)
endforeach()
