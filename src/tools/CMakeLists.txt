list(JOIN SYNC2_LEGACY_CLASS_ROWS "\n" legacy_class_rows)

# One script, from main.sh and the files that it sources.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sync2-run/main.sh)
file(READ sync2-run/main.sh script)
while(script MATCHES "\nsource ([a-z_]+\\.sh)\n")
    set(name ${CMAKE_MATCH_1})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sync2-run/${name})
    file(READ sync2-run/${name} part)
    string(REGEX REPLACE "^# shellcheck [^\n]*\n" "" part "${part}")
    string(REPLACE "\nsource ${name}\n" "\n${part}\n" script "${script}")
endwhile()
set(template "${CMAKE_CURRENT_BINARY_DIR}/sync2-run.in")
file(WRITE "${template}" "${script}")

# sync2-run finds the layer and the driver by paths from its own folder, so that either tree can be moved.
function(sync2_configure_run output layer_manifest_dir legacy_driver_dir)
    configure_file("${template}" "${output}" @ONLY FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
                   GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endfunction()

sync2_configure_run("${PROJECT_BINARY_DIR}/tools/sync2-run" ../layer ../drivers)

if(SYNC2_COMPAT_INSTALL)
    sync2_install_path(manifest_dir "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_DATADIR}/vulkan/explicit_layer.d")
    sync2_install_path(driver_dir "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_LIBDIR}/sync2-compat")
    sync2_configure_run(installed/sync2-run "${manifest_dir}" "${driver_dir}")
    install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/installed/sync2-run" TYPE BIN COMPONENT layer
            RENAME sync2-run${SYNC2_FILE_SUFFIX})
endif()
