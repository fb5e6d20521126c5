add_executable(core_versions_work main.c program.c queries_test.c work_test.c)
sync2_add_shaders(core_versions_work fill.comp half.frag square.vert OPTIONS --target-env vulkan1.3)
target_link_libraries(core_versions_work PRIVATE sync2_rasterizer_rig)

# On lavapipe itself the layer has nothing to do, so that run judges the tests.
include(${PROJECT_SOURCE_DIR}/src/tools/legacy_driver/classes.cmake)
foreach(driver native 1.1 1.2 swiftshader ${SYNC2_LEGACY_CLASSES})
    sync2_add_driver_test(core_versions.${driver} ${driver} PROVIDE vulkan_1_3 COMMAND core_versions_work)
endforeach()
