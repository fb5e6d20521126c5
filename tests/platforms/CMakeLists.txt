# This loader needs nothing of the system, so on Windows it is what runs the DLL.
add_executable(android_loader_test android/loader.c android/loader_test.c ../support/sealed.c)
target_include_directories(android_loader_test PRIVATE ../support)
target_compile_definitions(android_loader_test PRIVATE _DEFAULT_SOURCE LAYER_NAME="${SYNC2_LAYER_NAME}")
target_link_libraries(android_loader_test PRIVATE sync2_recorder_static PkgConfig::cmocka ${CMAKE_DL_LIBS})
# A layer built for Android finds the system's properties and log in the test. Nothing else may be exported,
# or the recorder's functions could take the place of the layer's.
if(NOT WIN32)
    target_link_options(android_loader_test PRIVATE LINKER:--export-dynamic-symbol=__system_property_get
                                                    LINKER:--export-dynamic-symbol=__android_log_write)
endif()

add_test(NAME platforms.android_loader COMMAND android_loader_test "$<TARGET_FILE:sync2_layer>")
set_tests_properties(platforms.android_loader PROPERTIES LABELS packaging)
