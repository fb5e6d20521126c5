# The probe, and the recorder for it to run on, for any platform and word size.
cmake_minimum_required(VERSION 3.21)
project(probe C)

if(PROJECT_IS_TOP_LEVEL)
    include(../../../cmake/VulkanHeaders.cmake)
    add_subdirectory(../../drivers/recorder recorder)
endif()

add_executable(sync2_probe probe.c)
target_link_libraries(sync2_probe PRIVATE Vulkan::Headers ${CMAKE_DL_LIBS})
