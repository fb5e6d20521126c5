# Provides Vulkan::Headers. FindVulkan is not used: it insists on a loader, which the layer never links.
if(TARGET Vulkan::Headers)
    return()
endif()

# Headers that the user names suit any target, so a cross build does not look for them in its sysroot.
find_path(Vulkan_INCLUDE_DIR vulkan/vk_layer.h HINTS ${VULKAN_HEADERS_INSTALL_DIR} ENV VULKAN_SDK
          PATH_SUFFIXES include Include NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_path(Vulkan_INCLUDE_DIR vulkan/vk_layer.h)

set(sync2_header_version 0)
if(EXISTS "${Vulkan_INCLUDE_DIR}/vulkan/vulkan_core.h")
    file(STRINGS "${Vulkan_INCLUDE_DIR}/vulkan/vulkan_core.h" sync2_header_version
         REGEX "^#define VK_HEADER_VERSION [0-9]+")
    string(REGEX MATCH "[0-9]+" sync2_header_version "${sync2_header_version}")
endif()
if(NOT sync2_header_version GREATER_EQUAL 239)
    message(FATAL_ERROR "Vulkan-Headers 1.3.239 or newer not found (Vulkan_INCLUDE_DIR: ${Vulkan_INCLUDE_DIR}). "
                        "Install them (Debian: libvulkan-dev), or set Vulkan_INCLUDE_DIR to the folder that "
                        "holds vulkan/vk_layer.h.")
endif()

add_library(Vulkan::Headers INTERFACE IMPORTED)
target_include_directories(Vulkan::Headers INTERFACE "${Vulkan_INCLUDE_DIR}")
