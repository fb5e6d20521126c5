#!/usr/bin/env bash
# Runs an unmodified program under the sync2-compat layer.
#
# Assigning to a variable that the caller exported would change it for the program. So every variable that
# is alive when the program starts is named run_*.
#
# The build puts each sourced part in the place of its line, so that one file is installed.
# shellcheck source-path=SCRIPTDIR
set -eo pipefail

readonly run_layer='@SYNC2_LAYER_NAME@'
readonly run_validation_layer=VK_LAYER_KHRONOS_validation
readonly run_status_validation_failed=123 run_status_cannot_run=125 run_status_not_found=127
readonly run_end_of_messages='sync2-run: end of messages'

say() {
    printf 'sync2-run: %s\n' "$*" >&2
}

fail() {
    say "$@"
    exit "$run_status_cannot_run"
}

make_scratch() {
    [[ -z "$run_scratch" ]] || return 0
    run_scratch="$(mktemp -d "${TMPDIR:-/tmp}/sync2-run.XXXXXX")" || fail "cannot make a temporary folder"
    [[ "$run_scratch" == /* ]] || run_scratch="$PWD/$run_scratch"
    trap 'rm -rf "$run_scratch"' EXIT
    [[ "$run_scratch" != *:* ]] || fail "the Vulkan loader cannot use a path with a colon: $run_scratch"
}

source options.sh
source manifests.sh
source driver.sh
source layers.sh
source validation.sh
source program.sh
source summary.sh

parse_arguments "$@"
run_scratch='' run_has_relay=''
stack_layers
[[ -z "$run_legacy$run_driver" ]] || choose_driver
[[ -z "$run_force" ]] || export VK_COMPAT_SYNCHRONIZATION2_FORCE_ENABLE=true
[[ -z "$run_provide" ]] || export VK_COMPAT_SYNCHRONIZATION2_PROVIDE="$run_provide"
[[ -z "$run_log" ]] || export VK_COMPAT_SYNCHRONIZATION2_LOG="$run_log"
[[ -n "$run_legacy$run_validate$run_scratch" ]] || exec -- "${run_command[@]}"

make_scratch
[[ -z "$run_legacy$run_validate" ]] || start_logs
[[ -z "$run_validate" ]] || start_validation
[[ -z "$run_validate" ]] || start_relay
run_and_wait
[[ -z "$run_validate" ]] || stop_validation
[[ -z "$run_legacy$run_validate" || -n "$run_without_layer" ]] || summarise_layer
if [[ -n "$run_validate" ]] && ! summarise_validation && ((run_status == 0)); then
    run_status="$run_status_validation_failed"
fi
exit "$run_status"
