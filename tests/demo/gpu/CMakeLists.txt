# Ordinary Vulkan chores, for the demo and the tests that do real work.
find_path(SYNC2_VOLK_DIR volk.c HINTS ENV VULKAN_SDK PATH_SUFFIXES include/volk REQUIRED)
find_program(SYNC2_GLSLANG NAMES glslangValidator glslang REQUIRED)

add_library(sync2_gpu STATIC gpu.c pipeline.c resources.c sync.c "${SYNC2_VOLK_DIR}/volk.c")
target_include_directories(sync2_gpu PUBLIC ..)
target_include_directories(sync2_gpu SYSTEM PUBLIC "${SYNC2_VOLK_DIR}")
target_link_libraries(sync2_gpu PUBLIC Vulkan::Headers ${CMAKE_DL_LIBS})

# All generated headers, for tools that read the sources without building them.
add_custom_target(sync2_shaders)

# sync2_add_shaders(TARGET FILE... [OPTIONS GLSLANG_OPTION...])
# Compiles each NAME.STAGE to a header NAME.STAGE.h, which defines the array NAME_STAGE.
function(sync2_add_shaders target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" OPTIONS)
    set(headers)
    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(GET source FILENAME file)
        string(MAKE_C_IDENTIFIER ${file} array)
        add_custom_command(OUTPUT ${file}.h DEPENDS ${source} VERBATIM
                           COMMAND ${SYNC2_GLSLANG} --quiet -V ${arg_OPTIONS} --vn ${array} -o ${file}.h
                                   "${CMAKE_CURRENT_SOURCE_DIR}/${source}")
        list(APPEND headers ${file}.h)
    endforeach()
    add_custom_target(${target}_shaders DEPENDS ${headers})
    add_dependencies(${target} ${target}_shaders)
    add_dependencies(sync2_shaders ${target}_shaders)
    target_include_directories(${target} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
