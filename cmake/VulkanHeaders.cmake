# Provides Vulkan::Headers. FindVulkan is not used: it insists on a loader, which the layer never links.
if(NOT TARGET Vulkan::Headers)
    find_path(Vulkan_INCLUDE_DIR vulkan/vk_layer.h
              HINTS ${VULKAN_HEADERS_INSTALL_DIR} ENV VULKAN_SDK PATH_SUFFIXES include Include)
    if(NOT Vulkan_INCLUDE_DIR)
        message(FATAL_ERROR "Vulkan-Headers 1.3.239 or newer not found. Install them (Debian: libvulkan-dev) "
                            "or set Vulkan_INCLUDE_DIR to the folder that holds vulkan/vk_layer.h.")
    endif()
    add_library(Vulkan::Headers INTERFACE IMPORTED)
    target_include_directories(Vulkan::Headers INTERFACE ${Vulkan_INCLUDE_DIR})
endif()
