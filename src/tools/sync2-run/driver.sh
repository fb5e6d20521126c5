# shellcheck shell=bash disable=SC2154 # The parts share the run_* variables.
# --legacy and --driver.

# The manifest or library that --driver names.
find_driver() {
    local machine pointer_size='@CMAKE_SIZEOF_VOID_P@'
    machine="$(uname -m)"
    [[ "$machine/$pointer_size" != x86_64/4 ]] || machine=i686
    case "${run_driver:-lavapipe}" in
    lavapipe)
        find_file "$(loader_folders icd.d)" "lvp_icd.$machine.json" lvp_icd.json ||
            fail "lavapipe not found; install it (Debian: mesa-vulkan-drivers) or give --driver PATH"
        ;;
    swiftshader)
        find_file "$(loader_folders icd.d):/usr/lib/chromium:/usr/lib64/chromium-browser:/opt/google/chrome" \
            vk_swiftshader_icd.json libvk_swiftshader.so ||
            fail "SwiftShader not found; install it (Debian: chromium-common) or give --driver PATH"
        ;;
    *)
        [[ -f "$run_driver" ]] || fail "--driver takes lavapipe, swiftshader or a file, not '$run_driver'"
        [[ "$run_driver" == /* ]] || printf '%s/' "$PWD"
        printf '%s\n' "$run_driver"
        ;;
    esac
}

choose_driver() {
    local manifest library
    manifest="$(find_driver)"
    library="$manifest"
    [[ "$manifest" != *.json ]] || library="$(library_of "$manifest")"
    if [[ -n "$run_legacy" ]]; then
        manifest="$(own_manifest '@legacy_driver_dir@/sync2_aged_icd.json' \
            '--legacy needs the legacy driver: build with -DSYNC2_COMPAT_LEGACY_DRIVER=ON')"
        export SYNC2_AGED_DRIVER="$library" SYNC2_AGED_VERSION="$run_legacy"
    elif [[ "$manifest" != *.json ]]; then
        make_scratch
        manifest="$run_scratch/driver.json"
        ln -s "$library" "$run_scratch/driver.so"
        echo '{"file_format_version": "1.0.0", "ICD": {"library_path": "./driver.so", "api_version": "1.3.0"}}' \
            >"$manifest"
    fi
    export VK_DRIVER_FILES="$manifest" VK_ICD_FILENAMES="$manifest"
}
