#!/usr/bin/env bash
# Fuzz the settings parser, briefly and seeded; arguments go to libFuzzer (-runs=-1 -seed=0: until stopped)
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

require_packages clang libclang-rt-dev libvulkan-dev

mkdir -p "$build_root/fuzz"
cd "$build_root/fuzz"
clang -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I "$project_dir/src" \
    "$project_dir"/src/support/{environment,log,memory,settings_*}.c "$project_dir/tests/fuzz/settings_fuzz.c" \
    -o settings_fuzz
./settings_fuzz -seed=1 -runs=50000 -max_len=512 -len_control=0 -close_fd_mask=2 \
    -dict="$project_dir/tests/fuzz/settings.dict" "$@" 2>log || fail "$(cat log)"
echo "Fuzzing found nothing. $(tail -n 1 log)"
