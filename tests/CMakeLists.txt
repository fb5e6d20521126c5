find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

add_subdirectory(drivers/aged)
add_subdirectory(drivers/recorder)
add_subdirectory(support)
add_subdirectory(demo)
add_subdirectory(unit)
