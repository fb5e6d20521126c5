# Python loads the layer's library, which therefore must need no sanitizer's runtime.
if(CMAKE_C_FLAGS MATCHES "-fsanitize" OR NOT TARGET sync2_layer)
    return()
endif()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_file(SYNC2_VULKAN_REGISTRY vk.xml REQUIRED NO_DEFAULT_PATH
          PATHS ${Vulkan_INCLUDE_DIR}/../share/vulkan/registry ${Vulkan_INCLUDE_DIR}/../registry)
add_test(NAME property.core_versions
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/additions.py
                 $<TARGET_FILE:sync2_layer> ${SYNC2_VULKAN_REGISTRY})
set(modules ${CMAKE_CURRENT_SOURCE_DIR}/../../synchronization2/completeness ${PROJECT_SOURCE_DIR}/tests/scripts/registry)
list(JOIN modules : modules)
set_tests_properties(property.core_versions PROPERTIES LABELS property ENVIRONMENT PYTHONPATH=${modules})
