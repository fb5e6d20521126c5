#!/usr/bin/env bash
# Check formatting, static analysis and compiler warnings; of the given files or folders, or of everything
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/instrumented.sh
source "$project_dir/tests/scripts/instrumented.sh"

require_test_packages clang clang-format clang-tidy shellcheck flake8 mypy mingw-w64-x86-64-dev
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

# strict_build COMPILER [CMAKE_OPTION...]
strict_build() {
    configure "lint-$1" -DCMAKE_C_COMPILER="$1" -DBUILD_TESTING=OFF -DSYNC2_COMPAT_LEGACY_DRIVER=ON \
        -DCMAKE_C_FLAGS="-Wall -Wextra -Wconversion -Werror" "${@:2}" && build "lint-$1"
}

# A source that the build does not compile takes its flags from a compile_flags.txt beside it, or else from
# the most similar source that it does.
tidy_one() {
    local database="$build_root/lint-tidy"
    [[ -f "${1%/*}/compile_flags.txt" ]] && database="${1%/*}"
    quietly clang-tidy --quiet -p "$database" --extra-arg=-fno-caret-diagnostics "$1"
}

tidy() {
    # Some sources include generated headers.
    quietly configure lint-tidy -DCMAKE_C_COMPILER=clang "$headers" && quietly build lint-tidy sync2_shaders || return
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
    # gcc gets the installed headers and clang newer ones, so that both sides of each #ifdef are checked.
    if fetch_newer_headers; then
        headers="-DVulkan_INCLUDE_DIR=$newer_headers_dir/include"
    else
        echo "dev: newer Vulkan headers cannot be had from this machine's mirror; what needs them is not checked" >&2
        headers=-UVulkan_INCLUDE_DIR
        mapfile -t c_sources < <(printf '%s\n' "${c_sources[@]}" | grep -v '/newer_commands_test\.c$')
    fi
    check gcc quietly strict_build gcc
    check clang quietly strict_build clang "$headers"
    check clang-tidy tidy "${c_sources[@]}"
fi

((${#failed[@]} == 0)) || fail "lint failed: ${failed[*]}"
echo "Lint passed."
