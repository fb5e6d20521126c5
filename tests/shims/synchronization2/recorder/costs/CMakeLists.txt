# These have a label of their own, because instrumented builds would measure their instrumentation.
sync2_add_harness_test(costs calls LIBRARIES recorder_fixtures recorder_workloads recorder_libc_calls)
sync2_add_harness_test(costs memory BACKENDS loader LIBRARIES recorder_fixtures)

find_program(SYNC2_VALGRIND valgrind)
sync2_add_harness_test(costs growth BACKENDS loader LIBRARIES recorder_fixtures recorder_workloads
                       LAUNCHER ${SYNC2_VALGRIND} --quiet --tool=callgrind --callgrind-out-file=callgrind.out
                                --toggle-collect=send_workload --dump-after=send_workload)
if(NOT SYNC2_VALGRIND)
    set_tests_properties(costs.growth.loader PROPERTIES DISABLED ON)
endif()
