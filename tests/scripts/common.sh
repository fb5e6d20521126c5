# shellcheck shell=bash
# What every ./dev command shares: the project's folders, its packages and its CMake builds.

project_dir="$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)"
build_root="${SYNC2_BUILD_ROOT:-$project_dir/build}"
jobs="${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"

fail() {
    echo "dev: $*" >&2
    exit 1
}

# quietly COMMAND...: shows the output only on failure.
quietly() {
    local output
    output="$("$@" 2>&1)" || {
        echo "$output"
        return 1
    }
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        fail "run this as root, or install sudo: $*"
    fi
}

# require_packages PACKAGE...: installs those that are missing.
require_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -n "${SYNC2_HAVE_PACKAGES:-}" ]] && return
        fail "this is not a Debian system. Install your system's equivalents of: $*" \
            $'\n'"Then run the command again with SYNC2_HAVE_PACKAGES=1."
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}"
    as_root apt-get -qq update
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}" >/dev/null
}

# What configuring with BUILD_TESTING=ON needs.
# shellcheck disable=SC2120 # further packages are optional
require_test_packages() {
    require_packages gcc g++ libc6-dev cmake ninja-build make git pkgconf python3 binutils file dpkg-dev \
        libvulkan-dev libvulkan-volk-dev vulkan-validationlayers mesa-vulkan-drivers \
        libcmocka-dev glslang-tools glslc spirv-tools spirv-headers libpng-dev libxcb1-dev xvfb xauth valgrind "$@"
}

# configure NAME [CMAKE_OPTION...]: configures the project in $build_root/NAME.
configure() {
    cmake -S "$project_dir" -B "$build_root/$1" -G Ninja --log-level=WARNING \
        -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${@:2}"
}

# build NAME [TARGET...]: builds $build_root/NAME.
build() {
    local targets=("${@:2}")
    cmake --build "$build_root/$1" --parallel "$jobs" --target "${targets[@]:-all}"
}

# run_ctest NAME [CTEST_OPTION...]: runs the tests of $build_root/NAME. A skip, of a whole test or of one
# cmocka case, fails the run unless an expected-skips.txt names it. CTest's verdict is held back to the end.
run_ctest() {
    local tree="$build_root/$1" verdict='^[0-9]*% tests passed' status=0 name reason unexpected=()
    set -o pipefail
    ctest --test-dir "$tree" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 600 \
        --output-log "$tree/ctest.log" "${@:2}" | sed -u "/$verdict/d" || status=$?
    grep -aq "$verdict" "$tree/ctest.log" || return "$status"

    local -A expected=()
    for name in $(skipped_tests "$tree"); do
        if reason="$(expected_skip_reason "$name")"; then
            expected["${name%%:*}: $reason"]+=.
        else
            unexpected+=("$name")
        fi
    done
    for reason in "${!expected[@]}"; do
        echo "Skipped as expected, ${#expected[$reason]} in $reason"
    done | sort -k 6
    grep -a "$verdict" "$tree/ctest.log" | tail -n 1
    ((${#unexpected[@]} == 0)) || fail "unexpected skips: ${unexpected[*]}"
    return "$status"
}

# skipped_tests TREE: prints TEST or TEST:CASE for each skip of the last run.
skipped_tests() {
    {
        sed -nE 's/^\s*[0-9]+ - (\S+) \((Skipped|Disabled)\).*/\1/p' "$1/ctest.log"
        awk '/^[0-9]+\/[0-9]+ Test: / { test = $3 }
             /^\[  SKIPPED \] [^ ]+$/ { print test ":" $4 }
             /^OK \(.*skipped=/ { print test ":unittest" }' "$1/Testing/Temporary/LastTest.log"
    } | sort -u
}

expected_skip_reason() {
    local pattern reason
    while read -r pattern reason; do
        # shellcheck disable=SC2053 # the pattern is a glob
        if [[ "$pattern" != \#* && "$1" == $pattern ]]; then
            echo "$reason"
            return
        fi
    done < <(find "$project_dir/tests" -name expected-skips.txt -exec cat {} +)
    return 1
}
