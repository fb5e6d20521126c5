# sync2-run finds its parts by paths from its own folder, so that either tree can be moved.
function(sync2_configure_run output layer_manifest_dir legacy_driver_dir)
    configure_file(sync2-run.in "${output}" @ONLY)
endfunction()

sync2_configure_run("${PROJECT_BINARY_DIR}/tools/sync2-run" ../layer ../drivers)

if(SYNC2_COMPAT_INSTALL)
    sync2_install_path(manifest_dir "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_DATADIR}/vulkan/explicit_layer.d")
    sync2_install_path(driver_dir "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_LIBDIR}/sync2-compat")
    sync2_configure_run(installed/sync2-run "${manifest_dir}" "${driver_dir}")
    install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/installed/sync2-run" TYPE BIN COMPONENT layer)
endif()
