# The chain, from the application down to the driver. Each name is a folder here, which adds its sources to
# sync2_core and defines the struct sync2_NAME_shim.
set(shims
    core_versions
    spirv
    dynamic_state
    dynamic_rendering
    synchronization2
    render_pass2
    timeline_semaphore)
if(NOT SYNC2_COMPAT_EXTRAS)
    set(shims synchronization2)
endif()

set(shim_macro_calls)
foreach(shim IN LISTS shims)
    add_subdirectory(${shim})
    string(APPEND shim_macro_calls " DO(${shim})")
endforeach()
configure_file(shim_list.h.in shim_list.h @ONLY)
target_include_directories(sync2_core PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
