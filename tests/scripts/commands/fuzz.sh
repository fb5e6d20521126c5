#!/usr/bin/env bash
# Fuzz the settings parser and the SPIR-V lowering, briefly and seeded; arguments go to libFuzzer (-runs=N -seed=0)
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

require_packages clang libclang-rt-dev libvulkan-dev python3 glslc spirv-tools

src="$project_dir/src"
tests="$project_dir/tests"
mkdir -p "$build_root/fuzz"
cd "$build_root/fuzz"

# compile NAME SOURCE...
compile() {
    clang -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I "$src" \
        "$src/support/memory.c" "${@:2}" -o "$1_fuzz"
}

# fuzz NAME ARGUMENT...
fuzz() {
    "./$1_fuzz" -seed=1 -len_control=0 -close_fd_mask=2 "${@:2}" 2>"$1.log" || fail "$(cat "$1.log")"
    echo "Fuzzing $1 found nothing. $(tail -n 1 "$1.log")"
}

compile settings "$src"/support/{environment,log}.c "$src"/settings/{draft,file,text}.c "$tests/fuzz/settings_fuzz.c"
fuzz settings -runs=50000 -max_len=512 -dict="$tests/fuzz/settings.dict" "$@"

# The seeds are the tests' modules, but for those that grow to megabytes.
python3 -B "$tests/shims/spirv/corpus/make_corpus.py" modules --count 20
find modules -type f \( ! -name '*.spv' -o -name '*long_array*' -o -name '*_copies*' \) -delete
compile spirv "$src"/shims/spirv/lowering/*.c "$tests/shims/spirv/fuzz/lowering_fuzz.c"
fuzz spirv -runs=50000 -max_len=8192 -timeout=20 modules "$@"
