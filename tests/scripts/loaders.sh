# shellcheck shell=bash
# Vulkan loaders other than this machine's, from Debian's packages. Source this after common.sh and drivers.sh.

unpacked_dir="${build_root:?}/unpacked"
android_loader_dir="$unpacked_dir/android-loader/build"
# shellcheck disable=SC2034 # cross.sh uses it
windows_loader_dir="$unpacked_dir/windows-loader/build/loader"
desktop_loaders_dir="$unpacked_dir/desktop-loaders"

# unpack_source RELEASE PACKAGE FOLDER [MEMBER...]: makes FOLDER, unless it exists, from a source package.
unpack_source() {
    local release="$1" package="$2" folder="$3" work="$3.download"
    [[ -d "$folder" ]] && return
    echo "Unpacking from Debian $release: the source of $package"
    private_apt deb-src "$release" "$work" source --download-only "$package" >/dev/null ||
        fail "the source of $package cannot be had from this machine's mirror"
    mkdir -p "$work/source"
    tar -xf "$work/$package"_*.orig.tar.?z --strip-components=1 -C "$work/source" "${@:4}"
    mv "$work/source" "$folder"
    rm -rf "$work"
}

# build_unoptimised SOURCE BINARY CMAKE_OPTION...: builds a project whose compiling takes longer than its running.
build_unoptimised() {
    [[ -f "$2/build.ninja" ]] || quietly cmake -S "$1" -B "$2" -G Ninja -DCMAKE_BUILD_TYPE=None "${@:3}"
    quietly cmake --build "$2" --parallel "${jobs:?}"
}

# Gives $android_loader_dir/libvulkan.so: the loader of Android 14, for 64-bit ARM with glibc.
build_android_loader() {
    local aosp="$unpacked_dir/android-loader" platforms="${project_dir:?}/tests/platforms"
    unpack_source trixie android-platform-tools "$aosp" ./frameworks/native/vulkan
    build_unoptimised "$platforms/android/loader" "$android_loader_dir" -DAOSP_DIR="$aosp" \
        --toolchain "$platforms/qemu.toolchain.cmake" -DTRIPLE=aarch64-linux-gnu
}

# Gives $windows_loader_dir/vulkan-1.dll. Wine counts as elevated, so without LOADER_USE_UNSAFE_FILE_SEARCH the
# loader would ignore the variables that it heeds for an ordinary Windows user.
build_windows_loader() {
    local source="$unpacked_dir/windows-loader"
    unpack_source trixie vulkan-loader "$source"
    if [[ ! -d "$source/headers" ]]; then
        mkdir -p "$source/loader/generated"
        quietly python3 "$source/scripts/generate_source.py" "$source/vulkan-headers/registry"
        quietly cmake -S "$source/vulkan-headers" -B "$source/headers-build" -G Ninja \
            -DVULKAN_HEADERS_ENABLE_MODULE=OFF -DVULKAN_HEADERS_ENABLE_TESTS=OFF
        quietly cmake --install "$source/headers-build" --prefix "$source/headers"
    fi
    build_unoptimised "$source" "$source/build" --toolchain "$project_dir/cmake/mingw.toolchain.cmake" \
        -DVulkanHeaders_DIR="$source/headers/share/cmake/VulkanHeaders" -DLOADER_USE_UNSAFE_FILE_SEARCH=ON \
        -DUSE_GAS=OFF -DUSE_MASM=OFF -DCMAKE_C_FLAGS=-DNDEBUG -DCMAKE_SHARED_LINKER_FLAGS=-static
}

# fetch_loader RELEASE ARCHITECTURE: gives $desktop_loaders_dir/RELEASE-ARCHITECTURE/libvulkan.so.1.
fetch_loader() {
    local folder="$desktop_loaders_dir/$1-$2"
    [[ -d "$folder" ]] && return
    mkdir -p "$desktop_loaders_dir"
    printf 'APT::Architecture "%s";\n#clear APT::Architectures;\n' "$2" >"$folder.conf"
    APT_CONFIG="$folder.conf" unpack_libraries "$1" "$folder" 'libvulkan\.so\.1' libvulkan1 ||
        fail "the $2 loader of Debian $1 cannot be had from this machine's mirror"
}

# Those of Debian 11 (1.2.162) and Debian 12 (1.3.239), for both word sizes.
fetch_desktop_loaders() {
    local release architecture
    for release in bullseye bookworm; do
        for architecture in amd64 i386; do
            fetch_loader "$release" "$architecture"
        done
    done
}
