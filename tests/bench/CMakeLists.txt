add_library(sync2_bench_stage STATIC stage.c)
target_include_directories(sync2_bench_stage PUBLIC .)
target_compile_definitions(sync2_bench_stage PUBLIC _DEFAULT_SOURCE)
target_compile_options(sync2_bench_stage PUBLIC -O2)
target_link_libraries(sync2_bench_stage PUBLIC sync2_harness_volk sync2_recorder)
add_dependencies(sync2_bench_stage sync2_layer)

add_library(sync2_bench_main STATIC main.c)
target_link_libraries(sync2_bench_main PUBLIC sync2_bench_stage)

add_custom_target(sync2_bench)

# The sources define `workloads`. report.py finds the program by its folder.
function(sync2_add_benchmark shim)
    add_executable(sync2_bench_${shim} ${ARGN})
    target_link_libraries(sync2_bench_${shim} PRIVATE sync2_bench_main)
    set_target_properties(sync2_bench_${shim} PROPERTIES OUTPUT_NAME ${shim}
                          RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/benchmarks>")
    add_dependencies(sync2_bench sync2_bench_${shim})
endfunction()
