# shellcheck shell=bash
# ./dev test --gpu: the cases that need a driver, on the machine's own. Source this after common.sh.
# shellcheck source=src/tools/sync2-run/manifests.sh
source "${project_dir:?}/src/tools/sync2-run/manifests.sh"

# The manifests that the loader would read, one on each line.
driver_manifests() {
    local places place
    IFS=: read -r -a places <<<"${VK_DRIVER_FILES:-${VK_ICD_FILENAMES:-$(loader_folders icd.d)}}"
    for place in "${places[@]}"; do
        [[ ! -e "$place" ]] || find -L "$place" -maxdepth 1 -type f -name '*.json' | sort
    done
}

# describe_driver MANIFEST: what vulkaninfo says, with no layer. Fails if that driver has no device here.
describe_driver() {
    env -u DISPLAY -u WAYLAND_DISPLAY VK_DRIVER_FILES="$1" VK_ICD_FILENAMES="$1" VK_INSTANCE_LAYERS= \
        VK_LOADER_LAYERS_DISABLE='~implicit~' DISABLE_SYNC2_COMPAT=1 timeout 60 vulkaninfo 2>/dev/null
}

# The first driver that has hardware here, or else the first that works.
find_own_driver() {
    local manifest type software=''
    while IFS= read -r manifest; do
        type="$(describe_driver "$manifest" </dev/null | awk '$1 == "deviceType" && !n++ { print $3 }')" || continue
        if [[ "$type" != *_CPU ]]; then
            echo "$manifest"
            return
        fi
        software="${software:-$manifest}"
    done < <(driver_manifests)
    [[ -n "$software" ]] || fail "no Vulkan driver finds a device on this machine"
    echo "dev: no driver finds a GPU, so a software rasterizer stands in" >&2
    echo "$software"
}

# test_on_gpu MANIFEST|'' [CTEST_OPTION...]
test_on_gpu() {
    local manifest="$1" tree="${build_root:?}/test" report=(python3 -B "$project_dir/tests/scripts/gpu_report.py")
    require_test_packages vulkan-tools
    [[ -n "$manifest" ]] || manifest="$(find_own_driver)"
    [[ -f "$manifest" ]] || fail "--gpu= takes the path of a driver's JSON manifest, not '$manifest'"
    [[ "$manifest" == /* ]] || manifest="$PWD/$manifest"

    local library facts version has_synchronization2
    library="$(library_of "$manifest")"
    mkdir -p "$tree"
    describe_driver "$manifest" >"$tree/vulkaninfo.txt" || fail "the driver of $manifest finds no device"
    facts="$("${report[@]}" facts "$tree/vulkaninfo.txt")"
    read -r version has_synchronization2 <<<"$facts"

    configure test -DSYNC2_TEST_GPU_MANIFEST="$manifest" -DSYNC2_TEST_GPU_LIBRARY="$library" \
        -DSYNC2_TEST_GPU_VERSION="$version" -DSYNC2_TEST_GPU_HAS_SYNCHRONIZATION2="$has_synchronization2" \
        -DSYNC2_TEST_GPU_HAS_DISPLAY="${DISPLAY:+ON}" --no-warn-unused-cli
    build test gpu_tests

    # A real driver may lack what a case needs, so skips are counted and do not fail the run.
    local status=0 whole_output=10000000
    rm -f "$tree/gpu.xml"
    ctest --test-dir "$tree" -L '^gpu$' --parallel "${jobs:?}" --no-tests=error --timeout 600 --output-junit gpu.xml \
        --test-output-size-passed "$whole_output" --test-output-size-failed "$whole_output" "${@:2}" || status=$?
    grep -qs '<testcase' "$tree/gpu.xml" || return "$status"
    echo
    "${report[@]}" report "$tree/vulkaninfo.txt" "$tree/gpu.xml" | tee "$tree/gpu-report.txt"
    echo
    echo "Please send us that report, also if all passed. It is in $tree/gpu-report.txt"
    return "$status"
}
