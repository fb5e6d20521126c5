add_executable(spirv_speed speed.c)
target_link_libraries(spirv_speed PRIVATE sync2_core spirv_corpus)
