# Everything but the ways in, so that the layer and the static library run the same code.
add_library(sync2_core OBJECT)
target_include_directories(sync2_core PUBLIC . include)
target_link_libraries(sync2_core PUBLIC Vulkan::Headers)
target_compile_definitions(sync2_core PUBLIC VK_NO_PROTOTYPES SYNC2_LAYER_NAME="${SYNC2_LAYER_NAME}"
                                             SYNC2_VERSION="${PROJECT_VERSION}")
add_subdirectory(support)

add_library(sync2_layer MODULE)
target_link_libraries(sync2_layer PRIVATE sync2_core)
set_target_properties(sync2_layer PROPERTIES OUTPUT_NAME ${SYNC2_LAYER_FILE_STEM}
                                             LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/layer>")

set_target_properties(sync2_core sync2_layer PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

if(UNIX AND NOT ANDROID AND PROJECT_IS_TOP_LEVEL)
    add_subdirectory(tools)
endif()
