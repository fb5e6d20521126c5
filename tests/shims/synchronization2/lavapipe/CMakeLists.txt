pkg_check_modules(xcb REQUIRED IMPORTED_TARGET xcb)

add_executable(lavapipe_tests
    main.c levels.c pass_builder.c probe.c stream.c stream_work.c
    commands_test.c descriptors_test.c dynamic_rendering_test.c events_test.c families_test.c judge_test.c
    layouts_test.c ownership_test.c render_passes_test.c streams_test.c submits_test.c swapchain_test.c
    usages_test.c)
sync2_add_shaders(lavapipe_tests shaders/cover.vert shaders/inputs.frag shaders/level.frag shaders/probe.comp
                  shaders/stream.frag shaders/stream.vert)
target_link_libraries(lavapipe_tests PRIVATE sync2_rasterizer_rig sync2_demo_work PkgConfig::xcb)
add_dependencies(lavapipe_tests sync2_families)

# add_run(NAME DRIVER VERSION translated|native|families [VARIABLE=VALUE...])
function(add_run name driver version mode)
    sync2_add_driver_test(${name} ${driver} WINDOWED COMMAND lavapipe_tests ${version} ${mode} ENVIRONMENT ${ARGN})
endfunction()

foreach(version 1.0 1.1 1.2)
    add_run(legacy-${version} ${version} ${version} translated)
endforeach()
add_run(merged 1.1 1.1 translated VK_SYNCHRONIZATION2_MERGE_BARRIERS=true)
add_run(forced native 1.3 translated VK_SYNCHRONIZATION2_FORCE_ENABLE=true)

# The layer steps aside, so validation judges the tests' own calls.
add_run(native native 1.3 native)

set(three_families "SYNC2_AGED_DRIVER=$<TARGET_FILE:sync2_families>")
add_run(families-1.0 1.0 1.0 families "${three_families}")
add_run(families-merged 1.2 1.2 families "${three_families}" VK_SYNCHRONIZATION2_MERGE_BARRIERS=true)

add_run(mesa-20 mesa-20 1.0 translated)
add_run(swiftshader swiftshader 1.2 translated)
