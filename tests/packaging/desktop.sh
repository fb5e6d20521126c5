#!/usr/bin/env bash
# Each way of putting the installed layer under a program.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

explicit_dir="$installed/share/vulkan/explicit_layer.d"
asks_for_layer=("$demo" "$work/$test_name.png")
unmodified=("$demo" --without-layer "$work/$test_name.png")

expect_every_file() {
    expect_words "the files of $1" "$(cd "$1" && find . -type f -printf '%P\n')" \
        bin/sync2-run include/sync2_compat.h "lib/lib$file_stem.so" lib/libsync2_compat.a \
        lib/pkgconfig/sync2-compat.pc lib/cmake/sync2-compat/VulkanHeaders.cmake \
        lib/cmake/sync2-compat/sync2-compat-{config,config-version,targets,targets-release}.cmake \
        share/doc/sync2-compat/LICENSE share/vulkan/{explicit,implicit}_layer.d/"$file_stem.json"
}

contents() {
    expect_every_file "$installed"
    if grep -rlF "$work" "$installed"; then
        fail "these files hold a path of the build"
    fi
}

# check_library TREE KIB: the size is that for gcc 12. Other compilers, and their newer headers, get a tenth more.
check_library() {
    local stripped="$work/$test_name.so"
    strip -o "$stripped" "$1/lib/lib$file_stem.so"
    bash "$here/check-library.sh" "$stripped" libc.so.6
    python3 "$here/unwind_tables.py" "$1/lib/lib$file_stem.so"
    local limit="$2"
    [[ "$("${CC:-cc}" -dumpversion)" == 12 ]] || limit=$((limit + limit / 10))
    (($(stat -c %s "$stripped") <= limit * 1024)) || fail "the library is larger than $limit KiB"
}

library() {
    check_library "$installed" 400
}

library_without_extras() {
    check_library "$work/khronos" 136
    local choices
    choices="$(python3 "$here/manifest_choices.py" "$work/khronos/share/vulkan/explicit_layer.d/$file_stem.json")"
    expect_words "the values of provide" "$(awk '$1 == "provide" { print $3 }' <<<"$choices")" synchronization2
}

manifest_entry_points() {
    python3 "$here/manifest_entry_points.py" "$explicit_dir/$file_stem.json" /usr/share/vulkan/registry/vk.xml
}

# Whatever vkconfig can write from the manifest, the layer accepts in silence.
manifest_settings() {
    local choices key variable value output
    choices="$(python3 "$here/manifest_choices.py" "$explicit_dir/$file_stem.json")"
    expect_words "the settings" "$(cut -d ' ' -f 1 <<<"$choices" | uniq)" provide force_enable merge_barriers log
    expect_words "the values of provide" "$(awk '$1 == "provide" { print $3 }' <<<"$choices")" \
        synchronization2 extensions vulkan_1_3
    while read -r key variable value; do
        echo "compat_synchronization2.$key = $value" >"$work/vk_layer_settings.txt"
        output="$(on_legacy_driver SYNC2_AGED_VERSION=1.1 VK_LAYER_SETTINGS_PATH="$work" \
            VK_LAYER_PATH="$explicit_dir" "${asks_for_layer[@]}")"
        [[ "$output" != *warning* ]] || fail "$key = $value: $output"
    done <<<"$choices"
    for variable in $(cut -d ' ' -f 2 <<<"$choices" | uniq); do
        output="$(on_legacy_driver "$variable=nonsense" VK_LAYER_PATH="$explicit_dir" "${asks_for_layer[@]}")"
        expect_text "$output" "(from $variable)"
    done
}

explicit() {
    expect_no_start "layer was not found" "${asks_for_layer[@]}"
    expect_translation VK_ADD_LAYER_PATH="$explicit_dir" "${asks_for_layer[@]}"
    expect_translation XDG_DATA_HOME="$installed/share" "${asks_for_layer[@]}"
    expect_translation XDG_DATA_HOME="$installed/share" DISABLE_SYNC2_COMPAT=1 "${asks_for_layer[@]}"
    expect_translation XDG_DATA_HOME="$installed/share" VK_INSTANCE_LAYERS="$layer" "${unmodified[@]}"
    expect_translation XDG_DATA_HOME="$installed/share" VK_LOADER_LAYERS_ENABLE="$layer" "${unmodified[@]}"
}

implicit() {
    local found="XDG_DATA_HOME=$installed/share"
    expect_translation "$found" ENABLE_SYNC2_COMPAT=1 "${unmodified[@]}"
    expect_no_start EXTENSION_NOT_PRESENT "$found" "${unmodified[@]}"
    expect_no_start EXTENSION_NOT_PRESENT "$found" ENABLE_SYNC2_COMPAT=1 DISABLE_SYNC2_COMPAT=1 "${unmodified[@]}"
    on_legacy_driver "$found" ENABLE_SYNC2_COMPAT=1 "$every_extension" || fail "the loader refuses what we offer"
}

# Forced, so that a second copy in the chain would not step aside for the first.
explicit_and_implicit() {
    local both=(XDG_DATA_HOME="$installed/share" ENABLE_SYNC2_COMPAT=1 VK_SYNCHRONIZATION2_FORCE_ENABLE=true) once way
    once="$(translated_calls VK_LAYER_PATH="$explicit_dir" "${asks_for_layer[@]}")"
    for way in UNUSED=1 VK_INSTANCE_LAYERS="$layer" VK_LOADER_LAYERS_ENABLE="$layer" VK_LAYER_PATH="$explicit_dir"; do
        [[ "$(translated_calls "${both[@]}" "$way" "${asks_for_layer[@]}")" == "$once" ]] || fail "with $way"
    done
    [[ "$(translated_calls "${both[@]}" "$installed/bin/sync2-run" "${unmodified[@]}")" == "$once" ]] ||
        fail "with sync2-run"
}

runner() {
    expect_translation "$installed/bin/sync2-run" "${unmodified[@]}"
}

# ship TREE FOLDER: a program with the component `layer` beside it.
ship() {
    mkdir -p "$2/sync2-compat/lib"
    cp -R "$1/share" "$2/sync2-compat"
    cp "$1/lib/lib$file_stem.so" "$2/sync2-compat/lib"
    cp "$beside" "$2/game"
}

beside_a_program() {
    ship "$installed" "$work/my game"
    expect_translation "$work/my game/game" "$layer"
    expect_translation VK_LAYER_PATH="$work/empty" "$work/my game/game" "$layer"
    expect_translation VK_ADD_LAYER_PATH="$work/empty" "$work/my game/game" "$layer"
    expect_no_start "layer was not found" "$work/my game/game" VK_LAYER_KHRONOS_synchronization2
}

khronos_name() {
    ship "$work/khronos" "$work/old game"
    expect_translation "$work/old game/game" VK_LAYER_KHRONOS_synchronization2
    expect_no_start "layer was not found" "$work/old game/game" "$layer"
    expect_translation "$work/khronos/bin/sync2-run" "${unmodified[@]}"
}

archive() {
    mkdir -p "$work/archive"
    tar -xf "$work"/packages/*.tar.gz --strip-components=1 -C "$work/archive"
    expect_every_file "$work/archive"
    expect_translation "$work/archive/bin/sync2-run" "${unmodified[@]}"
}

# The consumers of linking.sh ask for the first release's version.
version() {
    local version
    version="$(sed -n 's/^project(sync2-compat VERSION \([0-9.]*\) .*/\1/p' "$work/repository/CMakeLists.txt")"
    expect_words sync2-run "$("$installed/bin/sync2-run" --version)" sync2-run "(sync2-compat)" "$version"
    expect_words pkg-config "$(PKG_CONFIG_PATH="$installed/lib/pkgconfig" pkg-config --modversion sync2-compat)" "$version"
    expect_words "the package" "$(dpkg-deb --field "$work"/packages/*.deb Version)" "$version"
    expect_text "$(ls "$work"/packages/*.tar.gz)" "/sync2-compat-$version-Linux-"
}

debian_package() {
    dpkg-deb --extract "$work"/packages/*.deb "$work/root"
    expect_words "the dependencies" "$(dpkg-deb --field "$work"/packages/*.deb Depends | sed 's/([^)]*)//g')" libc6
    expect_every_file "$work/root/usr"
    expect_translation XDG_DATA_DIRS="$work/root/usr/share:/usr/share" ENABLE_SYNC2_COMPAT=1 "${unmodified[@]}"
}

"$test_name"
