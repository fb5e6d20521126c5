#!/usr/bin/env bash
# Check formatting, static analysis and compiler warnings; of the given files or folders, or of everything
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

require_test_packages clang clang-format clang-tidy shellcheck flake8 mypy
cd "$project_dir"

c_files=() c_sources=() scripts=() python_files=() failed=()
while IFS= read -r -d '' file; do
    [[ -f "$file" ]] || continue
    case "$file" in
    *.c) c_files+=("$file") c_sources+=("$file") ;;
    *.h | *.cpp) c_files+=("$file") ;;
    *.py) python_files+=("$file") ;;
    *.sh) scripts+=("$file") ;;
    *) head -n 1 "$file" | grep -aqE '^#!.*\b(ba)?sh\b' && scripts+=("$file") ;;
    esac
done < <(git ls-files -z --cached --others --exclude-standard -- "$@")

# check NAME COMMAND...: goes on after a failure, so that one run shows everything.
check() {
    echo "== $1"
    "${@:2}" || failed+=("$1")
}

strict_build() {
    configure "lint-$1" -DCMAKE_C_COMPILER="$1" -DBUILD_TESTING=OFF -DSYNC2_COMPAT_LEGACY_DRIVER=ON \
        -DCMAKE_C_FLAGS="-Wall -Wextra -Wconversion -Werror" && build "lint-$1"
}

# A source that the build does not compile takes its flags from a compile_flags.txt beside it, or else from
# the most similar source that it does.
tidy_one() {
    local database="$build_root/test"
    [[ -f "${1%/*}/compile_flags.txt" ]] && database="${1%/*}"
    quietly clang-tidy --quiet -p "$database" --extra-arg=-fno-caret-diagnostics "$1"
}

tidy() {
    # Some sources include generated headers.
    quietly configure test && quietly build test sync2_shaders || return
    export -f tidy_one quietly
    export build_root
    # shellcheck disable=SC2016 # the inner shell expands it
    printf '%s\0' "$@" | xargs -0 -n 1 -P "$jobs" bash -c 'tidy_one "$1"' tidy |
        awk '/: error: / { repeated = seen[$0]++ } !repeated' # a header's findings come with each includer
}

((${#c_files[@]} == 0)) || check clang-format clang-format --dry-run --Werror "${c_files[@]}"
((${#scripts[@]} == 0)) || check shellcheck shellcheck --external-sources "${scripts[@]}"
if ((${#python_files[@]})); then
    check flake8 flake8 --max-line-length 110 "${python_files[@]}"
    check mypy mypy --strict --cache-dir "$build_root/mypy" "${python_files[@]}"
fi
if ((${#c_sources[@]})); then
    check gcc quietly strict_build gcc
    check clang quietly strict_build clang
    check clang-tidy tidy "${c_sources[@]}"
fi

((${#failed[@]} == 0)) || fail "lint failed: ${failed[*]}"
echo "Lint passed."
