include(GNUInstallDirs)

# sync2-run finds its parts by paths from its own folder, so that either tree can be moved.
function(sync2_configure_run output layer_manifest_dir legacy_driver_dir)
    configure_file(sync2-run.in "${output}" @ONLY
                   FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ
                                    WORLD_EXECUTE)
endfunction()

sync2_configure_run("${PROJECT_BINARY_DIR}/tools/sync2-run" ../layer ../drivers)

file(RELATIVE_PATH data_dir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}")
file(RELATIVE_PATH library_dir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
sync2_configure_run(installed/sync2-run "${data_dir}/vulkan/explicit_layer.d" "${library_dir}/sync2-compat")
install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/installed/sync2-run" TYPE BIN COMPONENT layer)
