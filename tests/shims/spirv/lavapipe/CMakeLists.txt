add_executable(spirv_results results.c)
sync2_add_shaders(spirv_results square.vert)
target_link_libraries(spirv_results PRIVATE sync2_rasterizer_rig spirv_corpus)

# lavapipe takes the modules as they are. Behind each class they are lowered, and must give the same.
set(results ${CMAKE_CURRENT_BINARY_DIR}/results.txt)
sync2_add_driver_test(spirv.native native COMMAND spirv_results write ${results})
set_tests_properties(lavapipe.spirv.native PROPERTIES FIXTURES_SETUP spirv_results)
foreach(class adreno-5xx mali-valhall desktop-1.2)
    sync2_add_driver_test(spirv.${class} ${class} COMMAND spirv_results compare ${results} PROVIDE vulkan_1_3)
    set_tests_properties(lavapipe.spirv.${class} PROPERTIES FIXTURES_REQUIRED spirv_results)
endforeach()
