#!/usr/bin/env bash
# Run the tests under sanitizers: address (with undefined behaviour and leaks), thread; both unless one is named
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/instrumented.sh
source "$project_dir/tests/scripts/instrumented.sh"

random_devices=100

# gcc 12's sanitizers crash at random where a newer kernel places libraries with 32 bits of randomness.
if [[ -z "${SYNC2_FIXED_ADDRESSES:-}" ]] && setarch --addr-no-randomize true 2>/dev/null; then
    SYNC2_FIXED_ADDRESSES=1 exec setarch --addr-no-randomize bash "${BASH_SOURCE[0]}" "$@"
fi

check_address() {
    configure_instrumented asan "-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all"
    export ASAN_OPTIONS=detect_stack_use_after_return=1 UBSAN_OPTIONS=print_stacktrace=1
    run_driverless_tests asan
    quietly build asan property_model_linked
    quietly "$build_root/asan/tests/shims/synchronization2/property/property_model_linked" --devices "$random_devices"
    echo "Random commands passed on $random_devices devices."
}

check_thread() {
    configure_instrumented tsan "-Og -g1 -fsanitize=thread"
    quietly build tsan threaded_tests
    TSAN_OPTIONS=halt_on_error=1 run_ctest tsan -L threaded
}

(($#)) || set -- address thread
for sanitizer in "$@"; do
    declare -F "check_$sanitizer" >/dev/null || fail "unknown sanitizer '$sanitizer'; there are: address thread"
done
require_test_packages

for sanitizer in "$@"; do
    echo "== $sanitizer"
    "check_$sanitizer"
done
