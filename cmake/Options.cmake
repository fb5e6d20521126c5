option(SYNC2_COMPAT_KHRONOS_NAME "Name the layer VK_LAYER_KHRONOS_synchronization2" OFF)

if(SYNC2_COMPAT_KHRONOS_NAME)
    set(SYNC2_LAYER_NAME VK_LAYER_KHRONOS_synchronization2)
else()
    set(SYNC2_LAYER_NAME VK_LAYER_COMPAT_synchronization2)
endif()
set(SYNC2_LAYER_FILE_STEM VkLayer_compat_synchronization2)
