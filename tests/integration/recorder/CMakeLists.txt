add_library(recorder_fixtures OBJECT barriers.c fixtures.c)
target_link_libraries(recorder_fixtures PUBLIC sync2_harness)

foreach(name IN ITEMS barrier_layouts descriptors discovery masks ownership pipeline_barriers plumbing queries
                      render_passes rendering submit)
    sync2_add_harness_test(recorder ${name} LIBRARIES recorder_fixtures)
endforeach()
