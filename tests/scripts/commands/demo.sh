#!/usr/bin/env bash
# Run a synchronization2 program and a Vulkan 1.3 program on old drivers, without the layer and with it
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"

tree="$build_root/test"

# expect_refusal REASON COMMAND...: the command fails, and gives that reason.
expect_refusal() {
    local refusal
    printf '\nWithout the layer\n'
    refusal="$("${@:2}")" && fail "the program ran, so this driver lacks nothing"
    echo "$refusal"
    [[ "$refusal" == *"$1"* ]] || fail "the program failed, but did not say: $1"
}

# In a subshell, so that the second act does not inherit its driver.
synchronization2_on_vulkan_1_0() (
    local demo="$tree/tests/demo/sync2-demo" picture="$build_root/demo.png" driver
    if fetch_old_lavapipe; then
        driver="$old_lavapipe_dir/icd.json"
        export LD_LIBRARY_PATH="$old_lavapipe_dir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
    else
        driver="$tree/drivers/sync2_aged_icd.json"
        export SYNC2_AGED_VERSION=1.0
    fi
    export VK_ICD_FILENAMES="$driver" VK_DRIVER_FILES="$driver" VK_LAYER_PATH="$tree/layer"
    rm -f "$picture"

    printf '\n1. A synchronization2 program on a Vulkan 1.0 driver\n'
    expect_refusal "vkCreateDevice gave VK_ERROR_EXTENSION_NOT_PRESENT" "$demo" --without-layer "$picture"
    printf '\nWith the layer\n'
    "$demo" "$picture"
)

# The program sets `provide` itself. sync2-run supplies the driver, and counts the layer's work.
vulkan_1_3_on_a_phones_driver() {
    local demo="$tree/tests/demo/vulkan_1_3/sync2-demo-1.3" picture="$build_root/demo-1.3.png"
    local run=("$tree/tools/sync2-run" --legacy adreno-6xx)
    rm -f "$picture"

    printf '\n2. A Vulkan 1.3 program on lavapipe, cut down to what an Adreno 6xx offers\n'
    expect_refusal "needs Vulkan 1.3" "${run[@]}" --without-layer -- "$demo" --without-layer "$picture"
    printf '\nWith the layer\n'
    "${run[@]}" -- "$demo" "$picture"
}

(($# == 0)) || fail "demo takes no arguments"
require_test_packages
echo "Building in $tree"
quietly configure test
quietly build test sync2_demo sync2_demo_1_3 sync2_layer sync2_legacy_driver

# An installed copy of the layer could be implicit, and would help the runs without it.
export VK_INSTANCE_LAYERS='' VK_LOADER_LAYERS_DISABLE='~implicit~'
synchronization2_on_vulkan_1_0
vulkan_1_3_on_a_phones_driver
