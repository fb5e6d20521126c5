# `cpack` in the build folder makes an archive and, on Debian, a package.
set(CPACK_PACKAGE_CONTACT "sync2-compat maintainers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_VENDOR sync2-compat)
set(CPACK_PACKAGE_DESCRIPTION "A Vulkan layer, and a static library, that translate synchronization2 commands
into those of Vulkan 1.0. The layer steps aside where the driver has them.")
set(CPACK_PACKAGE_FILE_NAME "sync2-compat-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR "")

if(WIN32)
    set(CPACK_GENERATOR ZIP)
elseif(EXISTS /etc/debian_version AND NOT CMAKE_CROSSCOMPILING)
    set(CPACK_GENERATOR TGZ DEB)
else()
    set(CPACK_GENERATOR TGZ)
endif()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libvulkan1)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libvulkan-dev, vulkan-validationlayers")

include(CPack)
