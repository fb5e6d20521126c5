add_executable(rendering_scenes generate.c images.c model.c play.c scenes_test.c)
sync2_add_shaders(rendering_scenes level.frag level.vert)
target_include_directories(rendering_scenes PRIVATE ${PROJECT_SOURCE_DIR}/tests/support)
target_link_libraries(rendering_scenes PRIVATE sync2_rasterizer_rig)

function(add_scenes driver version)
    sync2_add_driver_test(dynamic_rendering.scenes.${driver} ${driver} PROVIDE extensions
                          COMMAND rendering_scenes ${version} ${driver})
endfunction()

# Here the layer steps aside, so lavapipe and validation judge the model and the tests' own calls.
add_scenes(native 1.2)
add_scenes(mesa-20 1.0)
foreach(class IN LISTS SYNC2_LEGACY_CLASSES)
    add_scenes(${class} ${SYNC2_LEGACY_VERSION_${class}})
endforeach()

# Cases of synchronization2 that need what these drivers lack.
sync2_add_driver_test(dynamic_rendering.generic-layouts desktop-1.2 PROVIDE extensions
                      COMMAND lavapipe_tests 1.2 translated ENVIRONMENT SYNC2_TEST_CASES=dynamic_rendering_*)
sync2_add_driver_test(dynamic_rendering.imageless powervr PROVIDE extensions
                      COMMAND lavapipe_tests 1.1 translated ENVIRONMENT SYNC2_TEST_CASES=imageless_*)
