#!/usr/bin/env bash
# Each way of linking the translation into a program, which then runs with no layer.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# A program's own names, and the loader's, cannot clash with the library's.
symbols() {
    expect_words "the names without our prefix" \
        "$(nm --defined-only --extern-only "$installed/lib/libsync2_compat.a" | awk 'NF == 3 && $3 !~ /^sync2_/ { print $3 }')" \
        sync2CompatWrap
}

# consume CMAKE_OPTION...
consume() {
    local build="$work/$test_name" language
    cmake -S "$here/consumer" -B "$build" -G Ninja -DWAY="$test_name" "$@"
    cmake --build "$build" --parallel 2 --target consumer_c consumer_cpp
    for language in c cpp; do
        expect_translation "$build/consumer_$language"
    done
    expect_translation VK_ICD_FILENAMES=none "$build/consumer_c" "$legacy_driver/libsync2_aged_driver.so"
}

find_package() {
    consume -DCMAKE_PREFIX_PATH="$installed"
}

pkg_config() {
    PKG_CONFIG_PATH="$installed/lib/pkgconfig" consume
}

fetch_content() {
    consume -DREPOSITORY="file://$work/repository"
    cmake --install "$work/$test_name" --prefix "$work/consumer-prefix"
    [[ ! -e "$work/consumer-prefix" ]] || fail "the consumer's install got files of ours"
}

"$test_name"
