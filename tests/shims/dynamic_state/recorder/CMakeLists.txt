add_library(dynamic_state_fixtures OBJECT pipelines.c ../states.c)
target_include_directories(dynamic_state_fixtures PUBLIC ..)
target_link_libraries(dynamic_state_fixtures PUBLIC recorder_fixtures)
set(fixtures recorder_fixtures dynamic_state_fixtures)

foreach(name draws offer states)
    sync2_add_harness_test(recorder ${name} OF dynamic_state LIBRARIES ${fixtures})
endforeach()
sync2_add_relayed_test(states OF dynamic_state)

# The loader has no part in these.
foreach(name create_infos irrelevance lifetimes)
    sync2_add_harness_test(recorder ${name} OF dynamic_state BACKENDS linked LIBRARIES ${fixtures})
endforeach()
sync2_add_harness_test(recorder memory OF dynamic_state BACKENDS linked LIBRARIES ${fixtures} recorder_libc_calls)
sync2_add_harness_test(recorder threads OF dynamic_state THREADED LIBRARIES ${fixtures})
