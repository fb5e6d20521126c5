find_program(SYNC2_XVFB_RUN xvfb-run REQUIRED)
find_file(SYNC2_VALIDATION_MANIFEST VkLayer_khronos_validation.json REQUIRED HINTS ENV VULKAN_SDK
          PATH_SUFFIXES share/vulkan/explicit_layer.d)
find_file(SYNC2_LAVAPIPE_MANIFEST NAMES lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json lvp_icd.json REQUIRED
          PATH_SUFFIXES share/vulkan/icd.d)
pkg_check_modules(xcb REQUIRED IMPORTED_TARGET xcb)

add_executable(lavapipe_tests
    main.c rig.c validation.c levels.c pass_builder.c probe.c stream.c stream_work.c
    commands_test.c descriptors_test.c dynamic_rendering_test.c events_test.c families_test.c judge_test.c
    layouts_test.c ownership_test.c render_passes_test.c streams_test.c submits_test.c swapchain_test.c
    usages_test.c)
sync2_add_shaders(lavapipe_tests shaders/cover.vert shaders/inputs.frag shaders/level.frag shaders/probe.comp
                  shaders/stream.frag shaders/stream.vert)
target_compile_definitions(lavapipe_tests PRIVATE _XOPEN_SOURCE=700 LAYER_NAME="${SYNC2_LAYER_NAME}")
target_link_libraries(lavapipe_tests PRIVATE sync2_demo_work PkgConfig::cmocka PkgConfig::xcb)
add_dependencies(lavapipe_tests sync2_layer sync2_aged sync2_families)

# add_driver_test(NAME VERSION translated|native|families DRIVER_MANIFEST [VARIABLE=VALUE...])
function(add_driver_test name version mode manifest)
    # Servers that start at the same moment would otherwise choose the same display.
    get_property(earlier_tests DIRECTORY PROPERTY TESTS)
    list(LENGTH earlier_tests index)
    math(EXPR display "200 + 10 * ${index}")
    add_test(NAME lavapipe.${name}
             COMMAND ${SYNC2_XVFB_RUN} -n ${display} -a $<TARGET_FILE:lavapipe_tests> ${version} ${mode})
    # Loader 1.3.239 stacks layers in the order of VK_LAYER_PATH.
    set(environment
        "VK_LAYER_PATH=$<TARGET_FILE_DIR:sync2_layer>:${SYNC2_VALIDATION_MANIFEST}"
        "VK_ICD_FILENAMES=${manifest}" "VK_DRIVER_FILES=${manifest}"
        VK_INSTANCE_LAYERS= VK_LOADER_LAYERS_DISABLE=~implicit~ MESA_SHADER_CACHE_DISABLE=true
        MESA_GLSL_CACHE_DISABLE=true
        "VK_LAYER_SETTINGS_PATH=${CMAKE_CURRENT_SOURCE_DIR}/vk_layer_settings.txt"
        "XDG_DATA_HOME=${CMAKE_CURRENT_BINARY_DIR}" SYNC2_AGED_VERSION=${version} SYNC2_AGED_DRIVER=
        SYNC2_AGED_HIDE= ${ARGN})
    set_tests_properties(lavapipe.${name} PROPERTIES LABELS lavapipe ENVIRONMENT "${environment}")
endfunction()

set(aged "${PROJECT_BINARY_DIR}/drivers/sync2_aged_icd.json")
foreach(version 1.0 1.1 1.2)
    add_driver_test(aged-${version} ${version} translated "${aged}")
endforeach()
add_driver_test(merged 1.1 translated "${aged}" VK_SYNCHRONIZATION2_MERGE_BARRIERS=true)
add_driver_test(forced 1.3 translated "${SYNC2_LAVAPIPE_MANIFEST}" VK_SYNCHRONIZATION2_FORCE_ENABLE=true)

# The layer steps aside, so validation judges the tests' own calls.
add_driver_test(native 1.3 native "${SYNC2_LAVAPIPE_MANIFEST}")

set(three_families "SYNC2_AGED_DRIVER=$<TARGET_FILE:sync2_families>")
add_driver_test(families-1.0 1.0 families "${aged}" "${three_families}")
add_driver_test(families-merged 1.2 families "${aged}" "${three_families}" VK_SYNCHRONIZATION2_MERGE_BARRIERS=true)

# ./dev test unpacks these two drivers.
add_driver_test(mesa-20 1.0 translated "${SYNC2_TEST_OLD_LAVAPIPE_DIR}/icd.json"
                "LD_LIBRARY_PATH=${SYNC2_TEST_OLD_LAVAPIPE_DIR}")
add_driver_test(swiftshader 1.2 translated "${aged}"
                "SYNC2_AGED_DRIVER=${SYNC2_TEST_SWIFTSHADER_DIR}/libvk_swiftshader.so")
if(NOT SYNC2_TEST_OLD_LAVAPIPE_DIR)
    set_tests_properties(lavapipe.mesa-20 PROPERTIES DISABLED ON)
endif()
if(NOT SYNC2_TEST_SWIFTSHADER_DIR)
    set_tests_properties(lavapipe.swiftshader PROPERTIES DISABLED ON)
endif()
