#!/usr/bin/env bash
# Build and run the tests; arguments go to ctest (-L unit, -R NAME). First --gpu[=MANIFEST]: on your own driver
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"
# shellcheck source=tests/scripts/gpu.sh
source "$project_dir/tests/scripts/gpu.sh"

if [[ "${1-}" =~ ^--gpu(=(.*))?$ ]]; then
    test_on_gpu "${BASH_REMATCH[2]}" "${@:2}"
    exit
fi

require_test_packages
fetch_old_lavapipe || old_lavapipe_dir=
fetch_swiftshader || swiftshader_dir=

configure test -DSYNC2_TEST_OLD_LAVAPIPE_DIR="$old_lavapipe_dir" -DSYNC2_TEST_SWIFTSHADER_DIR="$swiftshader_dir" \
    -U 'SYNC2_TEST_GPU_*' --no-warn-unused-cli
build test
run_ctest test "$@"
