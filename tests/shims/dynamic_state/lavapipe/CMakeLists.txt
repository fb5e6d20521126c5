add_executable(dynamic_state_pictures pictures.c sequence.c ../states.c)
target_include_directories(dynamic_state_pictures PRIVATE .. ${PROJECT_SOURCE_DIR}/tests/support)
sync2_add_shaders(dynamic_state_pictures shape.vert shape.frag)
target_link_libraries(dynamic_state_pictures PRIVATE sync2_rasterizer_rig)

# lavapipe has the states itself. Each older driver must draw the same pixels with variants.
set(pictures ${CMAKE_CURRENT_BINARY_DIR}/pictures.bin)
sync2_add_driver_test(dynamic_state.native native COMMAND dynamic_state_pictures write ${pictures} 3)
set_tests_properties(lavapipe.dynamic_state.native PROPERTIES FIXTURES_SETUP dynamic_state_pictures)

# add_comparison(NAME DRIVER MINOR_VERSION PROVIDE [VARIABLE=VALUE...])
function(add_comparison name driver minor_version provide)
    sync2_add_driver_test(dynamic_state.${name} ${driver} PROVIDE ${provide} ENVIRONMENT ${ARGN}
                          COMMAND dynamic_state_pictures compare ${pictures} ${minor_version})
    set_tests_properties(lavapipe.dynamic_state.${name} PROPERTIES FIXTURES_REQUIRED dynamic_state_pictures)
endfunction()

add_comparison(adreno-6xx adreno-6xx 1 extensions)
add_comparison(desktop-1.2 desktop-1.2 3 vulkan_1_3)
add_comparison(mesa-20 mesa-20 0 extensions)

# Drivers that have one of the two extensions.
add_comparison(without-first 1.2 2 extensions SYNC2_AGED_HIDE=VK_EXT_extended_dynamic_state)
add_comparison(without-second 1.2 2 extensions SYNC2_AGED_HIDE=VK_EXT_extended_dynamic_state2)
