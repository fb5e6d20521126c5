#!/usr/bin/env bash
# Run a synchronization2 program on a Vulkan 1.0 driver, without the layer and with it
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"

(($# == 0)) || fail "demo takes no arguments"
require_test_packages
tree="$build_root/test"
echo "Building in $tree"
quietly configure test
quietly build test sync2_demo sync2_layer sync2_aged

if fetch_old_lavapipe; then
    driver="$old_lavapipe_dir/icd.json"
    export LD_LIBRARY_PATH="$old_lavapipe_dir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
else
    driver="$tree/drivers/sync2_aged_icd.json"
    export SYNC2_AGED_VERSION=1.0
fi
# An installed copy of the layer could be implicit, and would help the first run.
export VK_ICD_FILENAMES="$driver" VK_DRIVER_FILES="$driver" VK_LAYER_PATH="$tree/layer"
export VK_INSTANCE_LAYERS='' VK_LOADER_LAYERS_DISABLE='~implicit~'
demo="$tree/tests/demo/sync2-demo"
picture="$build_root/demo.png"
rm -f "$picture"

printf '\nWithout the layer\n'
refusal="$("$demo" --without-layer "$picture")" && fail "the program ran, so this driver has synchronization2"
echo "$refusal"
[[ "$refusal" == *"vkCreateDevice gave VK_ERROR_EXTENSION_NOT_PRESENT"* ]] ||
    fail "the program failed, but not for lack of synchronization2"

printf '\nWith the layer\n'
"$demo" "$picture"
