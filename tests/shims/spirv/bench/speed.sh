#!/usr/bin/env bash
# Prints the lowering's speed, and its instructions per byte; for the given modules, or else the generated ones.
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../../scripts/common.sh"

require_test_packages valgrind
quietly configure bench -DCMAKE_BUILD_TYPE=Release
quietly build bench spirv_speed

tree="$build_root/bench/tests/shims/spirv"
(($#)) || set -- "$tree"/corpus/modules/glsl-*.spv
"$tree/bench/spirv_speed" 200 "$@"
valgrind --tool=callgrind --toggle-collect=sync2_spirv_lower --callgrind-out-file=/dev/null \
    "$tree/bench/spirv_speed" 1 "$@" 2>&1 |
    awk '/ bytes at / { bytes = $1 } /Collected/ { printf "%.1f instructions per byte\n", $NF / bytes }'
