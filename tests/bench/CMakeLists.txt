add_executable(sync2_bench barriers.c descriptors.c main.c precision.c stage.c submits.c)
target_compile_definitions(sync2_bench PRIVATE _DEFAULT_SOURCE)
target_compile_options(sync2_bench PRIVATE -O2)
target_link_libraries(sync2_bench PRIVATE sync2_harness_volk sync2_recorder)
add_dependencies(sync2_bench sync2_layer)

# What the benchmark reports besides speed is the same on every machine, and so is a test.
add_test(NAME bench.precision COMMAND sync2_bench precision ${SYNC2_LAYER_NAME})
set_tests_properties(bench.precision PROPERTIES LABELS bench PASS_REGULAR_EXPRESSION "^added waits\t0\n"
                     ENVIRONMENT "VK_LAYER_PATH=${PROJECT_BINARY_DIR}/layer")
