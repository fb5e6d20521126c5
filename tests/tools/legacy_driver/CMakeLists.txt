add_executable(legacy_driver_test fixture.c classes_test.c hiding_test.c leaks_test.c versions_test.c)
target_include_directories(legacy_driver_test PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(legacy_driver_test PRIVATE Vulkan::Headers PkgConfig::cmocka ${CMAKE_DL_LIBS})
sync2_add_shaders(legacy_driver_test empty.comp)
add_dependencies(legacy_driver_test sync2_legacy_driver)

# classes_test.py runs this one under sync2-run.
add_executable(sync2_run_leak leak.c)
target_include_directories(sync2_run_leak SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(sync2_run_leak PRIVATE sync2_gpu)
add_dependencies(sync2_run_leak legacy_driver_test_shaders)

# add_legacy_driver_test(NAME VERSION|CLASS [GROUPS A,B] [HIDE A,B] [DRIVER LIBRARY] [COMPLAINT PATTERN])
function(add_legacy_driver_test name pose)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "GROUPS;HIDE;DRIVER;COMPLAINT" "")
    set(version ${pose})
    if(pose IN_LIST SYNC2_LEGACY_CLASSES)
        set(version ${SYNC2_LEGACY_VERSION_${pose}})
    endif()
    add_test(NAME legacy_driver.${name}
             COMMAND legacy_driver_test $<TARGET_FILE:sync2_legacy_driver> ${version} "${arg_GROUPS},")
    set(environment SYNC2_AGED_VERSION=${pose} "SYNC2_AGED_DRIVER=${arg_DRIVER}" SYNC2_AGED_HIDE=${arg_HIDE})
    set_tests_properties(legacy_driver.${name} PROPERTIES LABELS legacy_driver ENVIRONMENT "${environment}")
    if(arg_COMPLAINT)
        set_tests_properties(legacy_driver.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${arg_COMPLAINT}")
    endif()
endfunction()

foreach(version 1.0 1.1 1.2)
    add_legacy_driver_test(${version} ${version} GROUPS versions HIDE VK_KHR_maintenance1,VK_KHR_maintenance3)
endforeach()
foreach(class IN LISTS SYNC2_LEGACY_CLASSES)
    add_legacy_driver_test(${class} ${class} GROUPS classes,leaks)
endforeach()
foreach(version 1.1 1.2)
    add_legacy_driver_test(hiding-${version} ${version} GROUPS hiding
                           HIDE "VK_KHR_create_renderpass2, VK_KHR_timeline_semaphore,VK_EXT_extended_dynamic_state")
endforeach()

add_legacy_driver_test(bad-version 1.3 COMPLAINT "must be one of 1.0, 1.1, 1.2, adreno-5xx")
add_legacy_driver_test(misspelt 1.1 HIDE VK_KHR_multiview,VK_KHR_timeline_semaphores
                       COMPLAINT "names VK_KHR_timeline_semaphores, which is not a device extension")
add_legacy_driver_test(missing-driver 1.0 DRIVER libvulkan_none.so COMPLAINT "Install lavapipe")
add_legacy_driver_test(not-a-driver 1.0 DRIVER libcmocka.so.0 COMPLAINT "is not a Vulkan driver")
add_legacy_driver_test(itself 1.0 DRIVER $<TARGET_FILE:sync2_legacy_driver>
                       COMPLAINT "names the legacy driver itself")
