include("${CMAKE_CURRENT_LIST_DIR}/VulkanHeaders.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/sync2-compat-targets.cmake")
