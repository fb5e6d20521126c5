# shellcheck shell=bash
# What ./dev sanitize and ./dev coverage share. Source this after common.sh.
# shellcheck source=tests/scripts/drivers.sh
source "${project_dir:?}/tests/scripts/drivers.sh"

newer_headers_dir="${build_root:?}/unpacked/vulkan-headers-trixie"

# Debian 12's headers lack some commands that the layer translates. ./dev test builds without them, and these
# builds with them.
fetch_newer_headers() {
    [[ -d "$newer_headers_dir" ]] && return
    echo "Unpacking from Debian trixie: libvulkan-dev"
    local work="$newer_headers_dir.download"
    private_apt deb trixie "$work" download libvulkan-dev && dpkg-deb -x "$work"/libvulkan-dev_*.deb "$work/root" &&
        mv "$work/root/usr" "$newer_headers_dir"
    rm -rf "$work"
    [[ -d "$newer_headers_dir" ]]
}

# configure_instrumented NAME COMPILER_FLAGS
configure_instrumented() {
    local headers=-UVulkan_INCLUDE_DIR
    if fetch_newer_headers; then
        headers="-DVulkan_INCLUDE_DIR=$newer_headers_dir/include"
    else
        echo "dev: newer Vulkan headers cannot be had from this machine's mirror; using the installed ones" >&2
    fi
    quietly configure "$1" -DCMAKE_C_COMPILER=gcc -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="$2" "$headers"
}

# run_driverless_tests NAME: builds and runs the tests in which all code but the loader's is the project's own.
run_driverless_tests() {
    quietly build "$1" unit_tests recorder_tests
    run_ctest "$1" -R '^(unit|recorder)\.'
}
