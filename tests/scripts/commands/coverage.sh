#!/usr/bin/env bash
# List the lines of src that no test runs, and fail if under 95% are covered; arguments go to gcovr
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/instrumented.sh
source "$project_dir/tests/scripts/instrumented.sh"

required_percent=95
tree="$build_root/coverage"

require_test_packages gcovr

configure_instrumented coverage "-O0 --coverage -fprofile-update=atomic"
find "$tree" -name '*.gcda' -delete
run_driverless_tests coverage

# Inline functions of src are compiled into the unit tests too.
gcovr --root "$project_dir" --filter "$project_dir/src/" -j "$jobs" --fail-under-line "$required_percent" "$@" \
    "$tree/src" "$tree/tests/unit" "$tree"/tests/shims/*/unit || fail "gcovr failed, or under $required_percent% of the lines are covered"
