option(SYNC2_COMPAT_KHRONOS_NAME "Name the layer VK_LAYER_KHRONOS_synchronization2" OFF)
option(SYNC2_COMPAT_LEGACY_DRIVER "Build and install the driver that sync2-run --legacy needs" OFF)
option(SYNC2_COMPAT_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})

if(SYNC2_COMPAT_KHRONOS_NAME)
    set(SYNC2_LAYER_NAME VK_LAYER_KHRONOS_synchronization2)
else()
    set(SYNC2_LAYER_NAME VK_LAYER_COMPAT_synchronization2)
endif()
# The same under either name, so that installing never overwrites the Khronos layer's files.
set(SYNC2_LAYER_FILE_STEM VkLayer_compat_synchronization2)

if(MSVC)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
    # Visual Studio has stdatomic.h from 2022 17.5 on, behind this option.
    add_compile_options($<$<C_COMPILER_ID:MSVC>:/experimental:c11atomics>)
endif()

include(GNUInstallDirs)
if(ANDROID)
    set(SYNC2_LAYER_INSTALL_DIR jniLibs/${ANDROID_ABI})
elseif(WIN32)
    set(SYNC2_LAYER_INSTALL_DIR ${CMAKE_INSTALL_BINDIR})
else()
    set(SYNC2_LAYER_INSTALL_DIR ${CMAKE_INSTALL_LIBDIR})
endif()

# The way from one install folder to another. Installed files hold only such paths, so the tree can be moved.
function(sync2_install_path result from to)
    cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
    cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
    cmake_path(RELATIVE_PATH to BASE_DIRECTORY "${from}")
    set(${result} "${to}" PARENT_SCOPE)
endfunction()
