foreach(name copies formats ignored_structs names pipelines private_data queries request)
    sync2_add_harness_test(recorder ${name} OF core_versions SOURCES raised.c LIBRARIES recorder_fixtures)
endforeach()
sync2_add_relayed_test(pipelines OF core_versions)

# The loader's own allocations would fail too, and not all loaders survive that.
sync2_add_harness_test(recorder memory OF core_versions BACKENDS linked SOURCES raised.c LIBRARIES recorder_fixtures)
sync2_add_harness_test(recorder threads OF core_versions THREADED BACKENDS linked SOURCES raised.c
                       LIBRARIES recorder_fixtures)
sync2_add_harness_test(recorder tools OF core_versions BACKENDS linked LIBRARIES recorder_fixtures sync2_compat)
