# Android's own Vulkan loader, for Linux. AOSP_DIR holds part of Debian's source package android-platform-tools.
# Its sources are compiled as they are; platform.h stands in for the rest of Android.
cmake_minimum_required(VERSION 3.21)
project(android-loader CXX)

set(vulkan_dir "${AOSP_DIR}/frameworks/native/vulkan")
set(sources api.cpp api_gen.cpp debug_report.cpp driver.cpp driver_gen.cpp layers_extensions.cpp stubhal.cpp)
list(TRANSFORM sources PREPEND "${vulkan_dir}/libvulkan/")

# platform.h declares what the loader takes from these.
foreach(header SurfaceFlingerProperties.h android-base/properties.h android-base/strings.h android/dlext.h
        android/hardware/configstore/1.0/ISurfaceFlingerConfigs.h configstore/Utils.h cutils/native_handle.h
        cutils/properties.h graphicsenv/GraphicsEnv.h hardware/hardware.h log/log.h nativebridge/native_bridge.h
        nativeloader/native_loader.h utils/Timers.h utils/Trace.h vndksupport/linker.h ziparchive/zip_archive.h)
    file(CONFIGURE OUTPUT "include/${header}" CONTENT "")
endforeach()

# The commands without which the loader refuses a driver.
file(READ "${vulkan_dir}/libvulkan/api_gen.cpp" api_tables)
file(READ "${vulkan_dir}/libvulkan/driver_gen.cpp" driver_tables)
string(REGEX MATCHALL "(INIT_PROC\\(|_properties2, )true, [a-z]+, [A-Za-z0-9]+" required "${api_tables}${driver_tables}")
list(TRANSFORM required REPLACE ".* (.+)" "\"vk\\1\"")
list(JOIN required ",\n" required)
file(CONFIGURE OUTPUT include/required_commands.inc CONTENT "${required}")

# Swapchains need Android's compositor, so each of their commands ends the test.
file(STRINGS "${vulkan_dir}/libvulkan/swapchain.h" swapchain_commands REGEX "^VKAPI_ATTR")
string(REGEX REPLACE "[\\;]+" " { abort(); }\n" swapchain_commands "${swapchain_commands}")
file(CONFIGURE OUTPUT swapchain.cpp CONTENT "#include \"swapchain.h\"\nnamespace vulkan::driver {\n${swapchain_commands}}")

add_library(vulkan SHARED ${sources} hal.cpp "${PROJECT_BINARY_DIR}/swapchain.cpp")
target_compile_features(vulkan PRIVATE cxx_std_17)
target_compile_definitions(vulkan PRIVATE VK_USE_PLATFORM_ANDROID_KHR VK_NO_PROTOTYPES)
target_compile_options(vulkan PRIVATE -w -fvisibility=hidden)
target_precompile_headers(vulkan PRIVATE platform.h)
set_target_properties(vulkan PROPERTIES SOVERSION 1) # The name that volk tries first.
target_include_directories(vulkan PRIVATE "${PROJECT_BINARY_DIR}/include" "${vulkan_dir}/include"
                                          "${vulkan_dir}/libvulkan" "$ENV{VULKAN_SDK}/include")
target_link_options(vulkan PRIVATE LINKER:-Bsymbolic)
