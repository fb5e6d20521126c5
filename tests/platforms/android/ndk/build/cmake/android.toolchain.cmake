# A stand-in for the NDK's toolchain file: Debian's clang and lld, with the prototypes in ../../include and
# empty libraries made from them. It proves that the code compiles and links; ship only what the NDK builds.
cmake_path(SET stand_in "${CMAKE_CURRENT_LIST_DIR}/../..")

set(triple_arm64-v8a aarch64-linux-android)
set(triple_armeabi-v7a armv7a-linux-androideabi)
set(triple_x86_64 x86_64-linux-android)
set(triple_x86 i686-linux-android)
string(REGEX MATCH "[0-9]+" api_level "${ANDROID_PLATFORM}")

set(CMAKE_SYSTEM_NAME Android)
set(CMAKE_SYSTEM_VERSION 1) # Turns CMake's own search for an NDK off.
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET ${triple_${ANDROID_ABI}}${api_level})
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ANDROID_ABI ANDROID_PLATFORM)

set(libraries "${CMAKE_BINARY_DIR}/stand-in")
set(CMAKE_C_FLAGS_INIT "-nostdlibinc -isystem \"${stand_in}/include\" -Wall -Wextra -Wconversion -Werror")
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-Qunused-arguments -nostdlib -fuse-ld=lld -Wl,-z,defs -L \"${libraries}\"")
set(CMAKE_C_STANDARD_LIBRARIES_INIT "-lbuiltins -lc")

get_property(is_probe GLOBAL PROPERTY IN_TRY_COMPILE)
if(NOT is_probe)
    file(GLOB_RECURSE ingredients "${stand_in}/*.[ch]" "${stand_in}/*.sh")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ingredients})
    execute_process(COMMAND bash "${stand_in}/make-libraries.sh" ${CMAKE_C_COMPILER_TARGET} "${libraries}"
                    COMMAND_ERROR_IS_FATAL ANY)
endif()
