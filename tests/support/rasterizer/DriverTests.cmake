find_program(SYNC2_XVFB_RUN xvfb-run REQUIRED)
find_file(SYNC2_VALIDATION_MANIFEST VkLayer_khronos_validation.json REQUIRED HINTS ENV VULKAN_SDK
          PATH_SUFFIXES share/vulkan/explicit_layer.d)
find_file(SYNC2_LAVAPIPE_MANIFEST NAMES lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json lvp_icd.json REQUIRED
          PATH_SUFFIXES share/vulkan/icd.d)

# ./dev test --gpu puts the machine's own driver in lavapipe's place, wherever that driver is new enough for the
# test. Such tests get the label `gpu`, and the target gpu_tests builds them.
add_custom_target(gpu_tests)
function(sync2_gpu_can_serve result driver environment)
    set(version ${driver})
    if(driver STREQUAL native)
        set(version 1.3)
    elseif(driver STREQUAL gpu)
        set(version 1.0)
    elseif(driver IN_LIST SYNC2_LEGACY_CLASSES)
        set(version ${SYNC2_LEGACY_VERSION_${driver}})
    endif()
    set(${result} FALSE PARENT_SCOPE)
    if(SYNC2_TEST_GPU_MANIFEST AND version MATCHES "^1\\." AND version VERSION_LESS_EQUAL SYNC2_TEST_GPU_VERSION
       AND NOT environment MATCHES "SYNC2_AGED_DRIVER=")
        set(${result} TRUE PARENT_SCOPE)
    endif()
endfunction()

# sync2_add_driver_test(NAME DRIVER COMMAND TARGET [ARGUMENT...] [PROVIDE VALUE] [WINDOWED]
#                       [ENVIRONMENT VARIABLE=VALUE...])
# Runs the program as lavapipe.NAME, where it can enable the layer above the validation layer. DRIVER is
# `native` (lavapipe), `mesa-20` (lavapipe 20.3.5), `swiftshader` (behind the legacy driver at 1.2), or a version
# or class of the legacy driver. Under ./dev test --gpu there is also `gpu`: that driver, whatever its version.
function(sync2_add_driver_test name driver)
    cmake_parse_arguments(PARSE_ARGV 2 arg WINDOWED PROVIDE "COMMAND;ENVIRONMENT")
    set(manifest "${PROJECT_BINARY_DIR}/drivers/sync2_aged_icd.json")
    set(is_available TRUE)
    sync2_gpu_can_serve(is_on_gpu ${driver} "${arg_ENVIRONMENT}")
    if(is_on_gpu AND driver MATCHES "^(native|gpu)$")
        set(manifest "${SYNC2_TEST_GPU_MANIFEST}")
    elseif(is_on_gpu)
        set(choice SYNC2_AGED_VERSION=${driver} "SYNC2_AGED_DRIVER=${SYNC2_TEST_GPU_LIBRARY}")
    elseif(driver STREQUAL native)
        set(manifest "${SYNC2_LAVAPIPE_MANIFEST}")
    elseif(driver STREQUAL mesa-20)
        # ./dev test unpacks this driver and the next.
        set(is_available "${SYNC2_TEST_OLD_LAVAPIPE_DIR}")
        set(manifest "${SYNC2_TEST_OLD_LAVAPIPE_DIR}/icd.json")
        set(choice "LD_LIBRARY_PATH=${SYNC2_TEST_OLD_LAVAPIPE_DIR}")
    elseif(driver STREQUAL swiftshader)
        set(is_available "${SYNC2_TEST_SWIFTSHADER_DIR}")
        set(choice SYNC2_AGED_VERSION=1.2 "SYNC2_AGED_DRIVER=${SYNC2_TEST_SWIFTSHADER_DIR}/libvk_swiftshader.so")
    else()
        set(choice SYNC2_AGED_VERSION=${driver})
    endif()

    # Few hardware drivers can present to Xvfb.
    if(arg_WINDOWED AND NOT (is_on_gpu AND SYNC2_TEST_GPU_HAS_DISPLAY))
        # Servers that start at the same moment would otherwise choose the same display.
        set_property(GLOBAL APPEND PROPERTY SYNC2_WINDOWED_TESTS ${name})
        get_property(windowed_tests GLOBAL PROPERTY SYNC2_WINDOWED_TESTS)
        list(LENGTH windowed_tests index)
        math(EXPR display "200 + 10 * ${index}")
        set(launcher ${SYNC2_XVFB_RUN} -n ${display} -a)
    endif()
    list(POP_FRONT arg_COMMAND program)
    add_test(NAME lavapipe.${name} COMMAND ${launcher} $<TARGET_FILE:${program}> ${arg_COMMAND})
    # Loader 1.3.239 stacks layers in the order of VK_LAYER_PATH, and those before 1.3.207 take only folders.
    cmake_path(GET SYNC2_VALIDATION_MANIFEST PARENT_PATH validation_folder)
    set(environment
        "VK_LAYER_PATH=$<TARGET_FILE_DIR:sync2_layer>:${validation_folder}"
        "VK_ICD_FILENAMES=${manifest}" "VK_DRIVER_FILES=${manifest}"
        VK_INSTANCE_LAYERS= VK_LOADER_LAYERS_DISABLE=~implicit~ MESA_SHADER_CACHE_DISABLE=true
        MESA_GLSL_CACHE_DISABLE=true
        "VK_LAYER_SETTINGS_PATH=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/vk_layer_settings.txt"
        "XDG_DATA_HOME=${CMAKE_CURRENT_BINARY_DIR}" SYNC2_AGED_DRIVER= SYNC2_AGED_HIDE=
        VK_COMPAT_SYNCHRONIZATION2_PROVIDE=${arg_PROVIDE} ${choice} ${arg_ENVIRONMENT})
    set_tests_properties(lavapipe.${name} PROPERTIES LABELS lavapipe ENVIRONMENT "${environment}")
    if(SYNC2_TEST_GPU_MANIFEST)
        add_dependencies(gpu_tests ${program})
    endif()
    if(is_on_gpu)
        set_tests_properties(lavapipe.${name} PROPERTIES LABELS gpu)
    endif()
    if(NOT is_available)
        set_tests_properties(lavapipe.${name} PROPERTIES DISABLED ON)
    endif()
endfunction()
