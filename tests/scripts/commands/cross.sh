#!/usr/bin/env bash
# Build and test for other platforms: android, aarch64, arm, windows, dialects; all of them unless some are named
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"

platforms_dir="$project_dir/tests/platforms"
cmocka_dir="$build_root/unpacked/cmocka"
headers_dir="$build_root/unpacked/vulkan-headers"
android_dir="$build_root/android-stand-in"

aarch64_packages="clang lld qemu-user libc6-dev-arm64-cross libgcc-12-dev-arm64-cross"
declare -A packages=(
    [android]="$aarch64_packages llvm aapt zipalign apksigner android-framework-res openssl"
    [aarch64]="$aarch64_packages"
    [arm]="clang lld qemu-user libc6-dev-armhf-cross libgcc-12-dev-armhf-cross"
    [windows]="gcc-mingw-w64-x86-64-win32 wine64"
    [dialects]="clang libc6-dev"
)

# Beside the unit tests: those that pass handles and structs to the driver, whose sizes differ by platform.
recorder_tests=(barrier_layouts descriptors discovery events ownership pipeline_barriers queries render_passes
    rendering submit)

fetch_cmocka() {
    [[ -d "$cmocka_dir" ]] && return
    local work="$cmocka_dir.download"
    private_apt deb-src "$(this_release)" "$work" source --download-only cmocka >/dev/null ||
        fail "cmocka's source cannot be had from this machine's mirror"
    mkdir -p "$work/source"
    tar -xf "$work"/cmocka_*.orig.tar.?z --strip-components=1 -C "$work/source"
    mv "$work/source" "$cmocka_dir"
    rm -rf "$work"
}

# configure_tests NAME CMAKE_OPTION...
configure_tests() {
    fetch_cmocka
    configure "$@" --no-warn-unused-cli -DBUILD_TESTING=ON -DCMOCKA_SOURCE_DIR="$cmocka_dir" >/dev/null
}

configure_qemu() {
    configure_tests "${1%%-*}" --toolchain "$platforms_dir/qemu.toolchain.cmake" -DTRIPLE="$1"
}

build_tests() {
    local programs=("${recorder_tests[@]/#/recorder_}")
    quietly build "$1" all "${programs[@]/%/_linked}"
}

run_tests() {
    run_ctest "$1" -R "^(unit|platforms)\\.|^recorder\\.($(IFS='|' && echo "${recorder_tests[*]}"))\\.linked$"
}

test_android() {
    ANDROID_NDK_HOME="$platforms_dir/android/ndk" configure android-stand-in --preset android >/dev/null
    quietly build android-stand-in aar
    bash "$platforms_dir/android/check-archive.sh" "$android_dir"

    # The very library of the APK. glibc serves its calls; the empty stand-ins only satisfy the dynamic linker.
    configure_qemu aarch64-linux-gnu
    quietly build aarch64 android_loader_test
    env -C "$android_dir/apk" qemu-aarch64 -L /usr/aarch64-linux-gnu \
        -E LD_LIBRARY_PATH="$android_dir/abi/arm64-v8a/stand-in" \
        "$build_root/aarch64/tests/platforms/android_loader_test" "$android_dir"/apk/lib/arm64-v8a/*.so --android
}

test_aarch64() {
    configure_qemu aarch64-linux-gnu
    build_tests aarch64
    run_tests aarch64
}

test_arm() {
    configure_qemu arm-linux-gnueabihf
    build_tests arm
    run_tests arm
}

test_windows() {
    export WINEPREFIX="$build_root/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    configure_tests windows --preset mingw -DCMAKE_CROSSCOMPILING_EMULATOR=/usr/lib/wine/wine64
    build_tests windows
    # One server for all tests; it leaves by itself a little after the last.
    mkdir -p "$WINEPREFIX"
    /usr/lib/wine/wineserver64 --persistent=10 >/dev/null 2>&1 || true
    /usr/lib/wine/wine64 wineboot --init >/dev/null 2>&1 || fail "Wine does not start"
    run_tests windows
    cmake --install "$build_root/windows" --prefix "$build_root/windows/installed" --strip >/dev/null
    bash "$project_dir/tests/packaging/check-library.sh" "$build_root"/windows/installed/bin/*.dll \
        ADVAPI32.dll KERNEL32.dll msvcrt.dll
}

test_dialects() {
    bash "$platforms_dir/check-dialects.sh" "$build_root/dialects"
}

(($#)) || set -- dialects android aarch64 arm windows
wanted=(cmake ninja-build binutils xz-utils libvulkan-dev libvulkan-volk-dev)
for platform in "$@"; do
    [[ -n "${packages[$platform]:-}" ]] || fail "unknown platform '$platform'; there are: ${!packages[*]}"
    read -r -a more <<<"${packages[$platform]}"
    wanted+=("${more[@]}")
done
mapfile -t wanted < <(printf '%s\n' "${wanted[@]}" | sort -u)
require_packages "${wanted[@]}"

# A cross compiler must see Vulkan's headers without the rest of /usr/include.
mkdir -p "$headers_dir/include"
ln -sf /usr/include/vulkan /usr/include/vk_video "$headers_dir/include"
export VULKAN_SDK="$headers_dir"

for platform in "$@"; do
    echo "== $platform"
    "test_$platform"
done
