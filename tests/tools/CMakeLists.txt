add_subdirectory(legacy_driver)

find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(sync2_run_subject subject.c)
target_link_libraries(sync2_run_subject PRIVATE sync2_gpu)
sync2_add_shaders(sync2_run_subject store.comp)

set(environment "SYNC2_TEST_BUILD_DIR=${PROJECT_BINARY_DIR}" "SYNC2_TEST_CMAKE=${CMAKE_COMMAND}"
                "SYNC2_TEST_LAYER_NAME=${SYNC2_LAYER_NAME}"
                "SYNC2_TEST_SWIFTSHADER_DIR=${SYNC2_TEST_SWIFTSHADER_DIR}")
foreach(name classes client_checks command_line diagnosis gpu_report installed summary)
    add_test(NAME tools.${name} COMMAND Python3::Interpreter -B -m unittest -v ${name}_test
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(tools.${name} PROPERTIES LABELS tools ENVIRONMENT "${environment}")
endforeach()
