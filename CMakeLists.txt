cmake_minimum_required(VERSION 3.21)
project(sync2-compat VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "VK_KHR_synchronization2 for Vulkan drivers that lack it")

if(PROJECT_IS_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests" ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

include(cmake/Options.cmake)
include(cmake/VulkanHeaders.cmake)

include(src/tools/legacy_driver/classes.cmake)

add_subdirectory(src)
include(cmake/Linking.cmake)

# Android's loader reads no manifest.
if(NOT ANDROID)
    add_subdirectory(manifest)
elseif(PROJECT_IS_TOP_LEVEL)
    include(cmake/AndroidArchive.cmake)
endif()

if(SYNC2_COMPAT_INSTALL)
    include(cmake/Install.cmake)
    if(PROJECT_IS_TOP_LEVEL)
        include(cmake/Packaging.cmake)
    endif()
endif()

if(SYNC2_COMPAT_LEGACY_DRIVER OR (PROJECT_IS_TOP_LEVEL AND BUILD_TESTING AND NOT CMAKE_CROSSCOMPILING))
    add_subdirectory(src/tools/legacy_driver)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
