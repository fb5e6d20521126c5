# shellcheck shell=bash disable=SC2034 # the tests use these variables
# The frame of a packaging test: SCRIPT TEST DEMO BESIDE EVERY_EXTENSION, run in a folder of the build tree.
here="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"
# shellcheck source=tests/packaging/expect.sh
source "$here/expect.sh"

test_name="$1" demo="$2" beside="$3" every_extension="$4"
work="$(readlink outside || true)"
installed="$work/moved tree"
legacy_driver="$work/legacy/lib/sync2-compat"
readonly layer=VK_LAYER_COMPAT_synchronization2 file_stem=VkLayer_compat_synchronization2

# on_legacy_driver [NAME=VALUE...] COMMAND...: with no other variable, layer or settings file of this machine.
on_legacy_driver() {
    env -i -C "$work/empty" PATH="$PATH" HOME="$work/empty" XDG_DATA_DIRS="$work/empty:/usr/share" \
        VK_ICD_FILENAMES="$legacy_driver/sync2_aged_icd.json" SYNC2_AGED_VERSION=1.0 "$@" 2>&1
}

# translated_calls [NAME=VALUE...] COMMAND...: the demo's work succeeds with the layer on its device once.
# Prints the calls that were translated.
translated_calls() {
    local calls="$work/$test_name.calls" output
    : >"$calls"
    output="$(on_legacy_driver SYNC2_COMPAT_CALL_LOG="$calls" VK_SYNCHRONIZATION2_LOG=info "$@")" ||
        fail "$*: $output"
    [[ "$(grep -cE '^sync2-compat: .*: (translating|stepping aside): ' <<<"$output")" == 1 ]] ||
        fail "expected one decision of the layer: $output"
    grep -q vkQueueSubmit2 "$calls" || fail "$*: no submit was translated"
    cat "$calls"
}

expect_translation() {
    translated_calls "$@" >/dev/null
}

# expect_no_start ERROR [NAME=VALUE...] COMMAND...
expect_no_start() {
    local output
    if output="$(on_legacy_driver "${@:2}")"; then
        fail "${*:2} ran without the layer: $output"
    fi
    expect_text "$output" "$1"
}
