# The tests that need no real driver, for another platform's emulator.

# The layer stays optimised. For the tests, compiling takes longer than running.
add_compile_options(-O0)

# Debian has no cmocka for MinGW, so cross builds compile its one source file from CMOCKA_SOURCE_DIR.
add_library(cross_cmocka STATIC "${CMOCKA_SOURCE_DIR}/src/cmocka.c")
target_include_directories(cross_cmocka SYSTEM PUBLIC "${CMOCKA_SOURCE_DIR}/include")
target_compile_definitions(cross_cmocka PRIVATE _GNU_SOURCE HAVE_INTTYPES_H HAVE_MALLOC_H HAVE_SIGNAL_H
                                                HAVE_STRINGS_H HAVE_SNPRINTF HAVE_VSNPRINTF)
target_compile_options(cross_cmocka PRIVATE -w)
add_library(PkgConfig::cmocka ALIAS cross_cmocka)

if(MINGW)
    add_link_options(-static)
endif()

add_subdirectory(drivers/recorder EXCLUDE_FROM_ALL)
add_subdirectory(support EXCLUDE_FROM_ALL)
add_subdirectory(unit)
add_subdirectory(platforms EXCLUDE_FROM_ALL)
add_subdirectory(layer EXCLUDE_FROM_ALL)
add_subdirectory(shims)
