# shellcheck shell=bash
# What the checks under other loaders share.
# shellcheck source=tests/packaging/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../packaging/expect.sh"

# shellcheck disable=SC2034 # the checks use it
readonly layer=VK_LAYER_COMPAT_synchronization2

# The machine's own choices of layers and settings stay out.
unset "${!VK_@}" {ENABLE,DISABLE}_SYNC2_COMPAT

# expect_verdict VERDICT [NAME=VALUE...] COMMAND...: the command runs the probe, which prints VERDICT.
expect_verdict() {
    local output
    output="$(env "${@:2}" 2>&1 | tr -d '\r')" || true
    grep -qx "$1" <<<"$output" || fail "expected '$1' from ${*:2}: $output"
}
