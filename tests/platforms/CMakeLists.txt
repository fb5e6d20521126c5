enable_language(CXX)
add_library(platforms_throw OBJECT throw.cpp)
sync2_add_harness_test(platforms exceptions LIBRARIES recorder_fixtures platforms_throw)

if(NOT CMAKE_CROSSCOMPILING)
    # The C++ compiler would link without the sanitizers' runtimes, which CMAKE_C_FLAGS asks for.
    set_target_properties(platforms_exceptions_loader platforms_exceptions_linked PROPERTIES LINKER_LANGUAGE C)

    sync2_add_harness_test(recorder khronos_layer BACKENDS linked LIBRARIES recorder_fixtures)
    sync2_add_harness_test(recorder android_exports BACKENDS loader LIBRARIES recorder_fixtures)
    target_compile_definitions(recorder_android_exports PRIVATE LAYER_LIBRARY="$<TARGET_FILE:sync2_layer>")
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    add_subdirectory(android)
elseif(WIN32)
    add_subdirectory(probe)
endif()
