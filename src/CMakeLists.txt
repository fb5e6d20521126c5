# Everything but the ways in, so that the layer and the static library run the same code.
add_library(sync2_core OBJECT)
target_include_directories(sync2_core PUBLIC . include)
target_link_libraries(sync2_core PUBLIC Vulkan::Headers)
target_compile_definitions(sync2_core PUBLIC VK_NO_PROTOTYPES SYNC2_LAYER_NAME="${SYNC2_LAYER_NAME}"
                           SYNC2_PROJECT_NAME="${PROJECT_NAME}" SYNC2_VERSION="${PROJECT_VERSION}"
                           SYNC2_DESCRIPTION="${PROJECT_DESCRIPTION}")

# Includes point up this list only.
add_subdirectory(support)
add_subdirectory(settings)
add_subdirectory(layer)
add_subdirectory(shims)
target_sources(sync2_core PRIVATE entry/shims.c)

# CMake's own choice for a release, -O3, makes the library larger and no faster.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    add_compile_options($<$<CONFIG:Release>:-O2>)
    target_compile_options(sync2_core PRIVATE $<$<CONFIG:Release>:-O2>)
endif()

add_library(sync2_layer MODULE entry/loader.c)
target_link_libraries(sync2_layer PRIVATE sync2_core)
set_target_properties(sync2_layer PROPERTIES OUTPUT_NAME ${SYNC2_LAYER_FILE_STEM}
                                             LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/layer>")

add_library(sync2_compat STATIC entry/wrap.c $<TARGET_OBJECTS:sync2_core>)
add_library(sync2-compat::sync2-compat ALIAS sync2_compat)
target_include_directories(sync2_compat PRIVATE . PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(sync2_compat PUBLIC Vulkan::Headers)

set_target_properties(sync2_core sync2_layer sync2_compat PROPERTIES POSITION_INDEPENDENT_CODE ON
                                                                     C_VISIBILITY_PRESET hidden)

if(UNIX AND NOT ANDROID AND PROJECT_IS_TOP_LEVEL)
    add_subdirectory(tools)
endif()
