# Another project may add this folder to get sync2_demo_work. It must provide Vulkan::Headers.
add_subdirectory(gpu)

add_library(sync2_demo_common STATIC messages.c scene.c)
target_link_libraries(sync2_demo_common PUBLIC sync2_gpu)

add_library(sync2_demo_work STATIC render.c start.c)
target_link_libraries(sync2_demo_work PUBLIC sync2_demo_common)
sync2_add_shaders(sync2_demo_work card.vert card.frag)

if(PROJECT_NAME STREQUAL "sync2-compat")
    find_package(PNG REQUIRED)
    add_library(sync2_demo_main OBJECT main.c)
    target_link_libraries(sync2_demo_main PUBLIC sync2_demo_common PNG::PNG)
    target_compile_definitions(sync2_demo_main PRIVATE LAYER_NAME="${SYNC2_LAYER_NAME}")

    add_executable(sync2_demo)
    target_link_libraries(sync2_demo PRIVATE sync2_demo_main sync2_demo_work)
    set_target_properties(sync2_demo PROPERTIES OUTPUT_NAME sync2-demo)

    add_subdirectory(vulkan_1_3)
endif()
