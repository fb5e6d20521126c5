#!/usr/bin/env bash
# Build and test for other platforms: dialects, android, aarch64, arm, windows, desktop; all unless some are named
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"
# shellcheck source=tests/scripts/loaders.sh
source "$project_dir/tests/scripts/loaders.sh"

platforms_dir="$project_dir/tests/platforms"
packaging_dir="$project_dir/tests/packaging"
cmocka_dir="$unpacked_dir/cmocka"
headers_dir="$unpacked_dir/vulkan-headers"
android_dir="$build_root/android-stand-in"

aarch64_packages="clang lld qemu-user libstdc++-12-dev-arm64-cross"
declare -A packages=(
    [dialects]="clang libc6-dev"
    [android]="$aarch64_packages llvm aapt zipalign apksigner android-framework-res openssl"
    [aarch64]="$aarch64_packages"
    [arm]="clang lld qemu-user libstdc++-12-dev-armhf-cross"
    [windows]="g++-mingw-w64-x86-64-win32 wine64"
    [desktop]="gcc-multilib dpkg-dev file mesa-vulkan-drivers vulkan-validationlayers"
)

# Beside the unit tests: those that pass handles and structs to the driver, whose sizes differ by platform.
linked_tests=(platforms.exceptions
    recorder.{barrier_layouts,descriptors,discovery,events,ownership,pipeline_barriers,queries,render_passes}
    recorder.{rendering,submit,core_versions.private_data,dynamic_rendering.framebuffers}
    recorder.{dynamic_state.states,timeline_semaphore.submits})
# Those that run under the loaders of Android and Windows.
loader_tests=(platforms.exceptions recorder.{pipeline_barriers,submit})

# configure_tests NAME CMAKE_OPTION...
configure_tests() {
    unpack_source "$(this_release)" cmocka "$cmocka_dir"
    configure "$@" --no-warn-unused-cli -DBUILD_TESTING=ON -DCMOCKA_SOURCE_DIR="$cmocka_dir" >/dev/null
}

# configure_qemu TRIPLE: optimising takes long, and for 64-bit ARM the optimised library of the APK runs too.
configure_qemu() {
    local build_type=Release
    [[ "$1" != aarch64-* ]] || build_type=None
    configure_tests "${1%%-*}" --toolchain "$platforms_dir/qemu.toolchain.cmake" -DTRIPLE="$1" \
        -DCMAKE_BUILD_TYPE="$build_type"
}

# run_tests NAME TEST...: builds and runs them. The test `unit` stands for all unit tests.
run_tests() {
    local tests=("${@:2}")
    local programs=("${tests[@]//./_}")
    quietly build "$1" "${programs[@]/#unit/unit_tests}"
    run_ctest "$1" -R "^($(IFS='|' && echo "${tests[*]}"))(\\.|$)"
}

test_dialects() {
    bash "$platforms_dir/check-dialects.sh" "$build_root/dialects"
}

test_android() {
    ANDROID_NDK_HOME="$platforms_dir/android/ndk" configure android-stand-in --preset android >/dev/null
    quietly build android-stand-in aar
    bash "$platforms_dir/android/check-archive.sh" "$android_dir"

    # The very library of the APK. glibc serves its calls; the empty stand-ins only satisfy the dynamic linker.
    build_android_loader
    configure_qemu aarch64-linux-gnu
    APP_LIBRARY_DIR="$android_dir/apk/lib/arm64-v8a" \
        QEMU_SET_ENV="LD_LIBRARY_PATH=$android_loader_dir:$android_dir/abi/arm64-v8a/stand-in" \
        run_tests aarch64 android.app.loader "${loader_tests[@]/%/.loader}"
}

# test_on_qemu TRIPLE
test_on_qemu() {
    local name="${1%%-*}"
    configure_qemu "$1"
    run_tests "$name" unit "${linked_tests[@]/%/.linked}"
    quietly build "$name" sync2_layer
    bash "$packaging_dir/check-library.sh" "$build_root/$name"/layer/*.so libc.so.6
    python3 "$packaging_dir/unwind_tables.py" "$build_root/$name"/layer/*.so
}

test_aarch64() {
    test_on_qemu aarch64-linux-gnu
}

test_arm() {
    test_on_qemu arm-linux-gnueabihf
}

test_windows() {
    local tree="$build_root/windows"
    build_windows_loader
    configure_tests windows --preset mingw -DCMAKE_CROSSCOMPILING_EMULATOR=/usr/lib/wine/wine64
    quietly build windows all sync2_probe sync2_recorder
    cmake --install "$tree" --prefix "$tree/installed" --strip >/dev/null
    bash "$packaging_dir/check-library.sh" "$tree"/installed/bin/*.dll ADVAPI32.dll KERNEL32.dll msvcrt.dll

    # Wine has a vulkan-1.dll of its own.
    export WINEDLLOVERRIDES='vulkan-1=n;mscoree,mshtml,winemenubuilder.exe='
    export WINEPREFIX="$build_root/wine" WINEDEBUG=-all WINEPATH="$windows_loader_dir;$tree/drivers"
    unset DISPLAY
    # One server for all tests; it leaves by itself a little after the last.
    mkdir -p "$WINEPREFIX"
    /usr/lib/wine/wineserver64 --persistent=10 >/dev/null 2>&1 || true
    /usr/lib/wine/wine64 wineboot --init >/dev/null 2>&1 || fail "Wine does not start"
    rm -f "$WINEPREFIX/drive_c/windows/system32/vulkan-1.dll"
    run_tests windows unit "${linked_tests[@]/%/.linked}" "${loader_tests[@]/%/.loader}"
    bash "$platforms_dir/check-windows-loader.sh" "$tree"
}

test_desktop() {
    local bits
    fetch_desktop_loaders
    for bits in 64 32; do
        quietly configure "desktop/$bits" -DCMAKE_C_FLAGS="-m$bits" -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF \
            -DSYNC2_COMPAT_LEGACY_DRIVER=ON
        quietly build "desktop/$bits"
        build_unoptimised "$platforms_dir/probe" "$build_root/desktop/probe$bits" -DCMAKE_C_FLAGS="-m$bits"
    done
    bash "$platforms_dir/check-desktop-loaders.sh" "$build_root/desktop" "$desktop_loaders_dir"
}

(($#)) || set -- dialects android aarch64 arm windows desktop
wanted=(cmake ninja-build binutils python3 xz-utils libvulkan-dev libvulkan-volk-dev)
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
    echo "== $platform (at $SECONDS s)"
    "test_$platform"
done
