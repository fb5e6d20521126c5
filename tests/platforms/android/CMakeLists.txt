# In this build the `loader` backend is Android's loader, over the library of the APK. So any recorder test can
# run there: name it in loader_tests, in tests/scripts/commands/cross.sh.
add_library(android_system OBJECT system.c)
target_link_libraries(sync2_harness_loader INTERFACE $<TARGET_OBJECTS:android_system>)
# Nothing else may be exported, or the test's functions could take the place of the layer's.
target_link_options(sync2_harness_loader INTERFACE LINKER:--export-dynamic-symbol=__system_property_get
                                                   LINKER:--export-dynamic-symbol=__android_log_write)

sync2_add_harness_test(android app BACKENDS loader LIBRARIES recorder_fixtures)
