# Python loads the layer's library, which therefore must need no sanitizer's runtime.
if(CMAKE_C_FLAGS MATCHES "-fsanitize" OR NOT TARGET sync2_layer)
    return()
endif()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_file(SYNC2_VULKAN_REGISTRY vk.xml REQUIRED NO_DEFAULT_PATH
          PATHS ${Vulkan_INCLUDE_DIR}/../share/vulkan/registry ${Vulkan_INCLUDE_DIR}/../registry
          DOC "The vk.xml that the completeness test reads: that of the Vulkan headers")

foreach(script completeness novelties)
    add_test(NAME property.${script}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}.py
                     $<TARGET_FILE:sync2_layer> ${SYNC2_VULKAN_REGISTRY})
    set_tests_properties(property.${script} PROPERTIES LABELS property)
endforeach()
