add_library(timeline_program OBJECT
    backlogs.c graph.c links.c play.c program.c simulator/commands.c simulator/machine.c)
target_include_directories(timeline_program PRIVATE ${PROJECT_SOURCE_DIR}/src/include)
target_link_libraries(timeline_program PUBLIC sync2_harness)
# Vulkan fixes the signatures.
set_source_files_properties(simulator/commands.c PROPERTIES COMPILE_OPTIONS -Wno-unused-parameter)

set(on_the_simulator OF timeline_semaphore BACKENDS linked LIBRARIES timeline_program recorder_fixtures)
foreach(name threads waits)
    sync2_add_harness_test(recorder ${name} ${on_the_simulator} THREADED)
endforeach()
foreach(name graphs loans objects pairing simulator steady submits)
    sync2_add_harness_test(recorder ${name} ${on_the_simulator})
endforeach()

sync2_add_harness_test(costs backlog ${on_the_simulator})
find_program(SYNC2_VALGRIND valgrind)
sync2_add_harness_test(costs growth ${on_the_simulator}
                       LAUNCHER ${SYNC2_VALGRIND} --quiet --tool=callgrind --callgrind-out-file=callgrind.out
                                --toggle-collect=release_backlog --dump-after=release_backlog)
if(NOT SYNC2_VALGRIND)
    set_tests_properties(costs.timeline_semaphore.growth.linked PROPERTIES DISABLED ON)
endif()
