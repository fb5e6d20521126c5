#!/usr/bin/env bash
# Measure the layer against hand-written legacy calls, and against any layers whose manifests are given
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

require_test_packages valgrind python3-matplotlib
quietly configure bench -DCMAKE_BUILD_TYPE=Release
quietly build bench sync2_bench

# Debian's matplotlib belongs to Debian's Python, which need not be the first on the path.
python="$(PATH="/usr/bin:$PATH" command -v python3)"
"$python" -B "$project_dir/tests/bench/report.py" --build "$build_root/bench" "$@"
