# It has no manifest: the legacy driver opens it in place of lavapipe.
add_library(sync2_families MODULE driver.c)
target_include_directories(sync2_families PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(sync2_families PRIVATE Vulkan::Headers ${CMAKE_DL_LIBS})
set_target_properties(sync2_families PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/drivers>")
