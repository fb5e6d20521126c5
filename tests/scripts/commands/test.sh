#!/usr/bin/env bash
# Build and run the tests; arguments go to ctest (-L unit, -R NAME)
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"

require_test_packages
fetch_old_lavapipe || old_lavapipe_dir=
fetch_swiftshader || swiftshader_dir=

configure test -DSYNC2_TEST_OLD_LAVAPIPE_DIR="$old_lavapipe_dir" -DSYNC2_TEST_SWIFTSHADER_DIR="$swiftshader_dir" \
    --no-warn-unused-cli
build test
run_ctest test "$@"
