option(SYNC2_COMPAT_EXTRAS "Build what the setting `provide` adds to synchronization2" ON)
option(SYNC2_COMPAT_KHRONOS_NAME "Name the layer VK_LAYER_KHRONOS_synchronization2" OFF)
option(SYNC2_COMPAT_LEGACY_DRIVER "Build and install the driver that sync2-run --legacy needs" OFF)
option(SYNC2_COMPAT_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})

# A 32-bit build for a 64-bit PC serves programs such as Steam and Wine. One for any other machine is likely to be
# the only build there.
set(is_second_architecture OFF)
if(PROJECT_IS_TOP_LEVEL AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SIZEOF_VOID_P EQUAL 4
   AND CMAKE_HOST_SYSTEM_PROCESSOR STREQUAL "x86_64" AND CMAKE_SYSTEM_PROCESSOR MATCHES "86")
    set(is_second_architecture ON)
endif()
option(SYNC2_COMPAT_BESIDE_64BIT "Install this 32-bit build under names that a 64-bit one does not use"
       ${is_second_architecture})
if(SYNC2_COMPAT_BESIDE_64BIT)
    set(SYNC2_FILE_SUFFIX -32bit)
    set(CMAKE_INSTALL_LIBDIR lib32 CACHE STRING "Libraries")
    set(CMAKE_INSTALL_INCLUDEDIR include/sync2-compat-32bit CACHE STRING "Headers")
endif()

if(SYNC2_COMPAT_KHRONOS_NAME)
    set(SYNC2_LAYER_NAME VK_LAYER_KHRONOS_synchronization2)
else()
    set(SYNC2_LAYER_NAME VK_LAYER_COMPAT_synchronization2)
endif()
# The same under either name, so that installing never overwrites the Khronos layer's files.
set(SYNC2_LAYER_FILE_STEM VkLayer_compat_synchronization2)
set(SYNC2_MANIFEST_NAME ${SYNC2_LAYER_FILE_STEM}${SYNC2_FILE_SUFFIX}.json)

if(MSVC)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
    # Visual Studio has stdatomic.h from 2022 17.5 on, behind this option.
    add_compile_options($<$<C_COMPILER_ID:MSVC>:/experimental:c11atomics>)
else()
    # Exceptions from an application's callbacks, and backtraces, pass through the layer. Compilers for 32-bit ARM
    # do not provide for that in C unless asked.
    add_compile_options(-fasynchronous-unwind-tables)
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
