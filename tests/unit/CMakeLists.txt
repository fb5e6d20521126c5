# Builds NAME_test.c, and any further sources, against the layer's own objects.
function(sync2_add_unit_test name)
    add_executable(${name}_test ${name}_test.c ${ARGN})
    target_link_libraries(${name}_test PRIVATE sync2_core PkgConfig::cmocka)
    add_test(NAME unit.${name} COMMAND ${name}_test)
    set_tests_properties(unit.${name} PROPERTIES LABELS unit)
endfunction()

sync2_add_unit_test(settings settings_fixture.c)
sync2_add_unit_test(settings_file settings_fixture.c)
