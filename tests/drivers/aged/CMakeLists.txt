include(GNUInstallDirs)
find_package(Threads REQUIRED)

set(drivers_dir "${PROJECT_BINARY_DIR}/drivers")

add_library(sync2_aged MODULE age.c driver.c real_driver.c)
target_include_directories(sync2_aged PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(sync2_aged PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(sync2_aged PRIVATE Vulkan::Headers Threads::Threads ${CMAKE_DL_LIBS})
if(NOT APPLE)
    target_link_options(sync2_aged PRIVATE LINKER:-z,nodelete)
endif()
set_target_properties(sync2_aged PROPERTIES OUTPUT_NAME sync2_aged_driver C_VISIBILITY_PRESET hidden
                                            LIBRARY_OUTPUT_DIRECTORY "$<1:${drivers_dir}>")
file(GENERATE OUTPUT "${drivers_dir}/sync2_aged_icd.json" INPUT icd.json.in)

# The manifest stays out of share/vulkan/icd.d: no program should get this driver without asking for it.
if(NOT SYNC2_COMPAT_LEGACY_DRIVER)
    set(only_on_request EXCLUDE_FROM_ALL)
endif()
set(destination DESTINATION "${CMAKE_INSTALL_LIBDIR}/sync2-compat" COMPONENT legacy_driver ${only_on_request})
install(TARGETS sync2_aged LIBRARY ${destination})
install(FILES "${drivers_dir}/sync2_aged_icd.json" ${destination})

if(NOT TARGET PkgConfig::cmocka OR NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()
add_executable(aged_test aged_test.c)
target_link_libraries(aged_test PRIVATE Vulkan::Headers PkgConfig::cmocka ${CMAKE_DL_LIBS})
add_dependencies(aged_test sync2_aged)

# add_aged_test(NAME VERSION REAL_DRIVER [COMPLAINT])
function(add_aged_test name version real_driver)
    add_test(NAME aged.${name} COMMAND aged_test $<TARGET_FILE:sync2_aged>)
    set(environment SYNC2_AGED_VERSION=${version} "SYNC2_AGED_DRIVER=${real_driver}"
                    SYNC2_AGED_HIDE=VK_KHR_maintenance1,VK_KHR_maintenance3)
    set_tests_properties(aged.${name} PROPERTIES LABELS aged ENVIRONMENT "${environment}")
    if(ARGN)
        set_tests_properties(aged.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${ARGN}")
    endif()
endfunction()

foreach(version 1.0 1.1 1.2)
    add_aged_test(${version} ${version} "")
endforeach()
add_aged_test(bad-version 1.3 "" "must be 1.0, 1.1 or 1.2")
add_aged_test(missing-driver 1.0 libvulkan_none.so "Install lavapipe")
add_aged_test(not-a-driver 1.0 libcmocka.so.0 "is not a Vulkan driver")
add_aged_test(itself 1.0 $<TARGET_FILE:sync2_aged> "names the aged driver itself")
