foreach(name call_log diagnosis discovery features13 plumbing)
    sync2_add_harness_test(recorder ${name} LIBRARIES recorder_fixtures)
endforeach()
sync2_add_relayed_test(call_log)

sync2_add_harness_test(recorder exports BACKENDS loader LIBRARIES recorder_fixtures)
target_compile_definitions(recorder_exports PRIVATE LAYER_LIBRARY="$<TARGET_FILE:sync2_layer>")

sync2_add_harness_test(recorder chain BACKENDS linked SOURCES tiny_shim.c LIBRARIES recorder_fixtures)
target_include_directories(recorder_chain PRIVATE ${PROJECT_SOURCE_DIR}/src)
