# volk is copied out of the system's include folder, which a cross build must not see.
find_path(VOLK_SOURCE_DIR volk.c PATHS /usr/include PATH_SUFFIXES volk NO_CMAKE_FIND_ROOT_PATH REQUIRED)
configure_file(${VOLK_SOURCE_DIR}/volk.c volk/volk.c COPYONLY)
configure_file(${VOLK_SOURCE_DIR}/volk.h volk/volk.h COPYONLY)
add_library(sync2_harness_volk STATIC ${CMAKE_CURRENT_BINARY_DIR}/volk/volk.c)
target_include_directories(sync2_harness_volk SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/volk)
target_compile_definitions(sync2_harness_volk PUBLIC VK_NO_PROTOTYPES)
target_compile_options(sync2_harness_volk PRIVATE -O0 -fno-sanitize=all)
target_link_libraries(sync2_harness_volk PUBLIC Vulkan::Headers ${CMAKE_DL_LIBS})

# An empty settings file ends the layer's search before it reaches the working directory.
set(home ${CMAKE_CURRENT_BINARY_DIR}/home)
file(WRITE ${home}/vk_layer_settings.txt "")

add_library(sync2_harness OBJECT isolation.c ledger.c rig.c sealed.c)
target_include_directories(sync2_harness PUBLIC . ../drivers/recorder)
target_compile_definitions(sync2_harness PUBLIC _DEFAULT_SOURCE HARNESS_LAYER_NAME="${SYNC2_LAYER_NAME}"
                                         PRIVATE HARNESS_HOME="${home}")
# Tests name only the members that matter.
target_compile_options(sync2_harness PUBLIC -Wno-missing-field-initializers)
target_link_libraries(sync2_harness PUBLIC sync2_harness_volk PkgConfig::cmocka)

add_library(sync2_harness_linked STATIC backend_linked.c)
target_include_directories(sync2_harness_linked PRIVATE ${PROJECT_SOURCE_DIR}/src/include)
target_link_libraries(sync2_harness_linked PUBLIC sync2_harness sync2_compat sync2_recorder_static)

add_library(sync2_harness_loader STATIC backend_loader.c)
target_compile_definitions(sync2_harness_loader PRIVATE HARNESS_LAYER_FOLDER="$<TARGET_FILE_DIR:sync2_layer>")
target_link_libraries(sync2_harness_loader PUBLIC sync2_harness sync2_recorder)
add_dependencies(sync2_harness_loader sync2_layer)

add_library(recorder_fixtures OBJECT barriers.c fixtures.c)
target_link_libraries(recorder_fixtures PUBLIC sync2_harness)

add_library(recorder_libc_calls OBJECT libc_calls.c)
target_link_libraries(recorder_libc_calls PUBLIC sync2_harness)
target_link_options(recorder_libc_calls INTERFACE LINKER:--wrap=malloc,--wrap=pthread_mutex_lock)

add_custom_target(threaded_tests)

# sync2_add_harness_test(LABEL NAME [OF SHIM] [THREADED] [BACKENDS loader|linked...] [SOURCES FILE...]
#                        [LIBRARIES TARGET...] [LAUNCHER COMMAND...])
# Compiles NAME_test.c once and runs it as LABEL.[SHIM.]NAME.BACKEND. The target LABEL_tests builds all of a
# label. The label `recorder` also runs under the address sanitizer, and a THREADED test under the thread one.
function(sync2_add_harness_test label name)
    cmake_parse_arguments(PARSE_ARGV 2 arg THREADED OF "BACKENDS;SOURCES;LIBRARIES;LAUNCHER")
    if(NOT arg_BACKENDS)
        set(arg_BACKENDS loader linked)
    endif()
    if(NOT TARGET ${label}_tests)
        add_custom_target(${label}_tests)
    endif()
    string(JOIN _ objects ${label} ${arg_OF} ${name})
    add_library(${objects} OBJECT ${name}_test.c ${arg_SOURCES})
    target_link_libraries(${objects} PUBLIC sync2_harness ${arg_LIBRARIES})
    foreach(backend IN LISTS arg_BACKENDS)
        if(TARGET sync2_harness_${backend} AND TARGET sync2_compat)
            set(program ${objects}_${backend})
            add_executable(${program})
            target_link_libraries(${program} PRIVATE ${objects} ${arg_LIBRARIES} sync2_harness_${backend})
            add_dependencies(${label}_tests ${program})
            set(command ${program})
            if(arg_LAUNCHER)
                set(command ${arg_LAUNCHER} $<TARGET_FILE:${program}>)
            endif()
            string(JOIN . test ${label} ${arg_OF} ${name} ${backend})
            add_test(NAME ${test} COMMAND ${command})
            set_property(TEST ${test} PROPERTY LABELS ${label})
            if(arg_THREADED)
                set_property(TEST ${test} APPEND PROPERTY LABELS threaded)
                add_dependencies(threaded_tests ${program})
            endif()
        endif()
    endforeach()
endfunction()

# Runs a linked recorder test once more, with the relays that vkGetInstanceProcAddr hands out.
function(sync2_add_relayed_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" OF "")
    string(JOIN . test recorder ${arg_OF} ${name} relayed)
    string(JOIN _ program recorder ${arg_OF} ${name} linked)
    add_test(NAME ${test} COMMAND ${program})
    set_tests_properties(${test} PROPERTIES LABELS recorder ENVIRONMENT HARNESS_INSTANCE_COMMANDS=1)
endfunction()
