foreach(program beside every_extension)
    add_executable(sync2_${program} ${program}.c)
    target_link_libraries(sync2_${program} PRIVATE sync2_demo_work)
endforeach()

# Each test is the function of its name in a script.
function(sync2_add_packaging_tests script)
    foreach(name IN LISTS ARGN)
        add_test(NAME packaging.${name}
                 COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${name} "$<TARGET_FILE:sync2_demo>"
                         "$<TARGET_FILE:sync2_beside>" "$<TARGET_FILE:sync2_every_extension>")
        set_tests_properties(packaging.${name} PROPERTIES LABELS packaging)
        if(NOT script STREQUAL "install.sh")
            set_tests_properties(packaging.${name} PROPERTIES FIXTURES_REQUIRED installed)
        endif()
    endforeach()
endfunction()

sync2_add_packaging_tests(install.sh install_and_move remove)
set_tests_properties(packaging.install_and_move PROPERTIES FIXTURES_SETUP installed PROCESSORS 2)
set_tests_properties(packaging.remove PROPERTIES FIXTURES_CLEANUP installed)

sync2_add_packaging_tests(desktop.sh contents library library_without_extras manifest_entry_points
                          manifest_settings explicit implicit explicit_and_implicit runner beside_a_program
                          khronos_name archive version debian_package)
sync2_add_packaging_tests(linking.sh symbols find_package pkg_config fetch_content)
