sync2_add_benchmark(dynamic_state workloads.c ../states.c)
target_include_directories(sync2_bench_dynamic_state PRIVATE ..)
