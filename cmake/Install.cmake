# Install rules. The component `layer` is all that running a program takes; `development` is for linking it in.
install(TARGETS sync2_layer LIBRARY DESTINATION "${SYNC2_LAYER_INSTALL_DIR}" COMPONENT layer)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/sync2-compat${SYNC2_FILE_SUFFIX}" COMPONENT layer)

if(NOT TARGET sync2_compat)
    return()
endif()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/sync2-compat")
set_target_properties(sync2_compat PROPERTIES EXPORT_NAME sync2-compat)
install(TARGETS sync2_compat EXPORT sync2-compat ARCHIVE COMPONENT development
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES src/include/sync2_compat.h TYPE INCLUDE COMPONENT development)
install(EXPORT sync2-compat NAMESPACE sync2-compat:: FILE sync2-compat-targets.cmake
        DESTINATION "${package_dir}" COMPONENT development)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(sync2-compat-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/sync2-compat-config.cmake cmake/VulkanHeaders.cmake
              "${PROJECT_BINARY_DIR}/sync2-compat-config-version.cmake"
        DESTINATION "${package_dir}" COMPONENT development)

set(pkg_config_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
sync2_install_path(include_dir "${pkg_config_dir}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM SYNC2_SYSTEM_LIBRARIES PREPEND " -l" OUTPUT_VARIABLE system_libraries)
list(JOIN system_libraries "" system_libraries)
configure_file(cmake/sync2-compat.pc.in sync2-compat.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/sync2-compat.pc" DESTINATION "${pkg_config_dir}" COMPONENT development)
