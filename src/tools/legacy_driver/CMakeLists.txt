include(GNUInstallDirs)
find_package(Threads REQUIRED)

set(drivers_dir "${PROJECT_BINARY_DIR}/drivers")

add_library(sync2_legacy_driver MODULE checks.c disguise.c driver.c extensions.c handle_types.c leaks.c
                                       queries.c real_driver.c refusals.c registry.c text.c)
target_include_directories(sync2_legacy_driver PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(sync2_legacy_driver PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(sync2_legacy_driver PRIVATE Vulkan::Headers Threads::Threads ${CMAKE_DL_LIBS})
if(NOT APPLE)
    target_link_options(sync2_legacy_driver PRIVATE LINKER:-z,nodelete)
endif()
# The installed files, like the SYNC2_AGED_* variables, keep the names under which they were released.
set_target_properties(sync2_legacy_driver PROPERTIES OUTPUT_NAME sync2_aged_driver C_VISIBILITY_PRESET hidden
                                                     LIBRARY_OUTPUT_DIRECTORY "$<1:${drivers_dir}>")
file(GENERATE OUTPUT "${drivers_dir}/sync2_aged_icd.json" INPUT icd.json.in)

# The manifest stays out of share/vulkan/icd.d: no program should get this driver without asking for it.
if(NOT SYNC2_COMPAT_LEGACY_DRIVER)
    set(only_on_request EXCLUDE_FROM_ALL)
endif()
set(destination DESTINATION "${CMAKE_INSTALL_LIBDIR}/sync2-compat" COMPONENT legacy_driver ${only_on_request})
install(TARGETS sync2_legacy_driver LIBRARY ${destination})
install(FILES "${drivers_dir}/sync2_aged_icd.json" ${destination})
