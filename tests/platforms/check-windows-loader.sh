#!/usr/bin/env bash
# check-windows-loader.sh TREE: each way in which the Windows loader finds the layer of TREE/installed.
# Wine must be set up, with that loader in its path.
set -euo pipefail
# shellcheck source=tests/platforms/probe/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/probe/expect.sh"

readonly wine=/usr/lib/wine/wine64 key='HKLM\Software\Khronos\Vulkan' manifest=VkLayer_compat_synchronization2.json
probe=("$wine" "$1/tests/platforms/probe/sync2_probe.exe")
tree="Z:${1//\//\\}"
manifests="$tree\\installed\\share\\vulkan"

# Wine keeps VK_NAME from the program, and gives it WINEVK_NAME under that name.
export WINEVK_ICD_FILENAMES="$tree\\drivers\\sync2_recorder_icd.json"

# register KEY FOLDER
register() {
    "$wine" reg add "$key\\$1" /f /v "$manifests\\$2\\$manifest" /t REG_DWORD /d 0 >/dev/null
}
trap '"$wine" reg delete "$key" /f >/dev/null' EXIT

expect_verdict "no layer" "${probe[@]}" "$layer"
expect_verdict works WINEVK_ADD_LAYER_PATH="$manifests\\explicit_layer.d" "${probe[@]}" "$layer"

register ExplicitLayers explicit_layer.d
expect_verdict works "${probe[@]}" "$layer"

register ImplicitLayers implicit_layer.d
expect_verdict "no extension" "${probe[@]}"
expect_verdict works ENABLE_SYNC2_COMPAT=1 "${probe[@]}"
echo "The Windows loader finds the layer through a variable, and through the registry."
