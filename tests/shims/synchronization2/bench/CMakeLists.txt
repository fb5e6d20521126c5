sync2_add_benchmark(synchronization2 barriers.c descriptors.c submits.c workloads.c)

add_executable(sync2_bench_precision barriers.c precision.c)
target_link_libraries(sync2_bench_precision PRIVATE sync2_bench_stage)
add_dependencies(sync2_bench sync2_bench_precision)

# What the benchmark reports besides speed is the same on every machine, and so is a test.
add_test(NAME bench.precision COMMAND sync2_bench_precision ${SYNC2_LAYER_NAME})
set_tests_properties(bench.precision PROPERTIES LABELS bench PASS_REGULAR_EXPRESSION "^added waits\t0\n"
                     ENVIRONMENT "VK_LAYER_PATH=${PROJECT_BINARY_DIR}/layer")
