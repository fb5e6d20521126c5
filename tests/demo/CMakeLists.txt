# Another project may add this folder to get sync2_demo_work. It must provide Vulkan::Headers.
add_subdirectory(gpu)

add_library(sync2_demo_work STATIC render.c scene.c start.c)
target_link_libraries(sync2_demo_work PUBLIC sync2_gpu)
sync2_add_shaders(sync2_demo_work card.vert card.frag)

if(PROJECT_NAME STREQUAL "sync2-compat")
    find_package(PNG REQUIRED)
    add_executable(sync2_demo main.c)
    target_link_libraries(sync2_demo PRIVATE sync2_demo_work PNG::PNG)
    target_compile_definitions(sync2_demo PRIVATE LAYER_NAME="${SYNC2_LAYER_NAME}")
    set_target_properties(sync2_demo PROPERTIES OUTPUT_NAME sync2-demo)
endif()
