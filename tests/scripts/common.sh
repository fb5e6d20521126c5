# shellcheck shell=bash
# What every ./dev command shares: the project's folders, its packages and its CMake builds.

project_dir="$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)"
build_root="${SYNC2_BUILD_ROOT:-$project_dir/build}"

fail() {
    echo "dev: $*" >&2
    exit 1
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        fail "run this as root, or install sudo: $*"
    fi
}

# require_packages PACKAGE...: installs those that are missing.
require_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -n "${SYNC2_HAVE_PACKAGES:-}" ]] && return
        fail "this is not a Debian system. Install your system's equivalents of: $*" \
            $'\n'"Then run the command again with SYNC2_HAVE_PACKAGES=1."
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}"
    as_root apt-get -qq update
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}" >/dev/null
}

# What configuring with BUILD_TESTING=ON needs.
require_test_packages() {
    require_packages gcc g++ libc6-dev cmake ninja-build make git pkgconf python3 binutils file \
        libvulkan-dev libvulkan-volk-dev vulkan-validationlayers mesa-vulkan-drivers \
        libcmocka-dev glslang-tools libpng-dev libxcb1-dev xvfb xauth "$@"
}

# configure NAME [CMAKE_OPTION...]: configures the project in $build_root/NAME.
configure() {
    cmake -S "$project_dir" -B "$build_root/$1" -G Ninja --log-level=WARNING "${@:2}"
}
