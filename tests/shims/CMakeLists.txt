# The folders here mirror those of src/shims. Each holds a folder for each kind of test.
if(NOT SYNC2_COMPAT_EXTRAS)
    set(shims synchronization2)
else()
    set(shims *)
endif()
file(GLOB lists CONFIGURE_DEPENDS ${shims}/*/CMakeLists.txt)

foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    cmake_path(GET folder FILENAME kind)
    # An emulator has neither a loader nor a real driver, and runs only the recorder tests that it is asked to.
    if(NOT CMAKE_CROSSCOMPILING OR kind STREQUAL unit)
        add_subdirectory(${folder})
    elseif(kind STREQUAL recorder)
        add_subdirectory(${folder} EXCLUDE_FROM_ALL)
    endif()
endforeach()
