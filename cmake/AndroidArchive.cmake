# The target `aar`: builds every ABI with this build's toolchain, and gathers jniLibs/ and sync2-compat.aar.
include(ExternalProject)

set(SYNC2_COMPAT_ANDROID_ABIS arm64-v8a armeabi-v7a x86_64 x86 CACHE STRING "The ABIs that the AAR holds")

set(shared_options -DBUILD_TESTING=OFF)
foreach(name CMAKE_TOOLCHAIN_FILE CMAKE_BUILD_TYPE CMAKE_MAKE_PROGRAM ANDROID_PLATFORM ANDROID_STL
        Vulkan_INCLUDE_DIR SYNC2_COMPAT_KHRONOS_NAME SYNC2_COMPAT_EXTRAS)
    if(DEFINED ${name})
        list(APPEND shared_options "-D${name}=${${name}}")
    endif()
endforeach()

set(staging "${PROJECT_BINARY_DIR}/aar-contents")
foreach(abi IN LISTS SYNC2_COMPAT_ANDROID_ABIS)
    ExternalProject_Add(
        layer-${abi} SOURCE_DIR "${PROJECT_SOURCE_DIR}" PREFIX abi BINARY_DIR "${PROJECT_BINARY_DIR}/abi/${abi}"
        EXCLUDE_FROM_ALL ON BUILD_ALWAYS ON
        CMAKE_ARGS --no-warn-unused-cli ${shared_options} -DANDROID_ABI=${abi}
        INSTALL_COMMAND ${CMAKE_COMMAND} --install . --prefix "${PROJECT_BINARY_DIR}" --component layer --strip)
    list(APPEND abi_targets layer-${abi})
    list(APPEND abi_folders jni/${abi})
endforeach()

# Gradle expects all three files, though there is neither Java code nor a resource.
string(REGEX MATCH "[0-9]+" api_level "${ANDROID_PLATFORM}")
configure_file(manifest/AndroidManifest.xml.in "${staging}/AndroidManifest.xml" @ONLY)
configure_file(LICENSE "${staging}/META-INF/sync2-compat/LICENSE" COPYONLY)
file(TOUCH "${staging}/R.txt")

add_custom_target(
    aar
    COMMAND ${CMAKE_COMMAND} -E copy_directory ../jniLibs jni
    COMMAND ${CMAKE_COMMAND} -E tar cf classes.jar --format=zip META-INF
    COMMAND ${CMAKE_COMMAND} -E tar cf ../sync2-compat.aar --format=zip AndroidManifest.xml classes.jar R.txt
            ${abi_folders}
    WORKING_DIRECTORY "${staging}" COMMENT "Writing ${PROJECT_BINARY_DIR}/sync2-compat.aar" VERBATIM)
add_dependencies(aar ${abi_targets})
