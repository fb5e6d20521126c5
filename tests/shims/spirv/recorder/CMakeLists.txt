sync2_add_harness_test(recorder hooks OF spirv SOURCES modules.c LIBRARIES recorder_fixtures)
sync2_add_harness_test(recorder targets OF spirv SOURCES modules.c LIBRARIES recorder_fixtures)
