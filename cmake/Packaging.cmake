# `cpack` in the build folder makes an archive and, on Debian, a package.
set(CPACK_PACKAGE_NAME sync2-compat${SYNC2_FILE_SUFFIX})
set(CPACK_PACKAGE_CONTACT "sync2-compat maintainers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_VENDOR sync2-compat)
set(CPACK_PACKAGE_DESCRIPTION "A Vulkan layer, and a static library, that translate synchronization2 commands
into those of Vulkan 1.0. On request they also provide dynamic rendering, timeline
semaphores, dynamic state and Vulkan 1.3. They step aside where the driver has these.")
set(CPACK_PACKAGE_FILE_NAME "${CPACK_PACKAGE_NAME}-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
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
if(SYNC2_COMPAT_BESIDE_64BIT)
    # A loader that ignores library_arch might hand this build to a 64-bit program. This is the oldest that is
    # known to heed it.
    set(CPACK_DEBIAN_PACKAGE_BREAKS "libvulkan1 (<< 1.3.239)")
endif()

include(CPack)
