find_package(Threads REQUIRED)

add_library(sync2_recorder_objects OBJECT copy.c device.c entry.c gpu.c handles.c instance.c journal.c
                                          layout_commands.c names.c objects.c shapes.c sync_commands.c
                                          pass_commands.c promoted_commands.c semaphore_commands.c
                                          shader_commands.c state_commands.c formats.c)
set_target_properties(sync2_recorder_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(sync2_recorder_objects PUBLIC .)
target_compile_definitions(sync2_recorder_objects PUBLIC VK_NO_PROTOTYPES)
# Vulkan fixes the signatures, and a driver that executes nothing has no use for many parameters.
target_compile_options(sync2_recorder_objects PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-Wno-unused-parameter>)
target_link_libraries(sync2_recorder_objects PUBLIC Vulkan::Headers Threads::Threads)

add_library(sync2_recorder_static STATIC)
target_link_libraries(sync2_recorder_static PUBLIC sync2_recorder_objects)

add_library(sync2_recorder SHARED)
target_link_libraries(sync2_recorder PUBLIC sync2_recorder_objects)
set(folder "$<1:${PROJECT_BINARY_DIR}/drivers>")
set_target_properties(sync2_recorder PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${folder}"
                                                RUNTIME_OUTPUT_DIRECTORY "${folder}")
file(GENERATE OUTPUT "${folder}/sync2_recorder_icd.json" INPUT icd.json.in)
target_compile_definitions(sync2_recorder INTERFACE RECORDER_MANIFEST="${folder}/sync2_recorder_icd.json")
