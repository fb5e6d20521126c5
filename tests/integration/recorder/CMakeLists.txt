add_library(recorder_fixtures OBJECT barriers.c fixtures.c)
target_link_libraries(recorder_fixtures PUBLIC sync2_harness)

set(command_tests barrier_layouts call_log descriptors events forced ownership pipeline_barriers queries
                  render_passes rendering submit)
foreach(name IN LISTS command_tests ITEMS discovery masks plumbing)
    sync2_add_harness_test(recorder ${name} LIBRARIES recorder_fixtures)
endforeach()

# Without a loader, the commands that vkGetInstanceProcAddr hands out are relays of the layer's own.
foreach(name IN LISTS command_tests)
    add_test(NAME recorder.${name}.relayed COMMAND recorder_${name}_linked)
    set_tests_properties(recorder.${name}.relayed PROPERTIES LABELS recorder ENVIRONMENT HARNESS_INSTANCE_COMMANDS=1)
endforeach()

# The first headers with both VK_KHR_maintenance6 and VK_EXT_host_image_copy.
if(sync2_header_version GREATER_EQUAL 274)
    sync2_add_harness_test(recorder newer_commands LIBRARIES recorder_fixtures)
endif()
