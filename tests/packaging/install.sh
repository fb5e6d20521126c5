#!/usr/bin/env bash
# Builds and installs as a user would, outside the checkout, then moves the result and deletes the build.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

remove() {
    [[ "$work" != */sync2-packaging.* ]] || rm -rf "$work"
    rm -f outside
}

# The working tree as a repository of its own, so that uncommitted changes are tested too.
make_repository() {
    mkdir repository
    cp -R "$here"/../../{CMakeLists.txt,LICENSE,cmake,manifest,src} repository
    git -C repository init --quiet --initial-branch=main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --no-gpg-sign -m Snapshot
}

install_and_move() {
    remove
    work="$(mktemp -d "${TMPDIR:-/tmp}/sync2-packaging.XXXXXX")"
    ln -s "$work" outside
    cd "$work"
    mkdir empty
    make_repository
    git clone --quiet repository source
    unset CFLAGS LDFLAGS
    export CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-2}"

    cmake -S source -B build -DBUILD_TESTING=OFF -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build build
    cmake --install build --prefix "$work/first"
    mv first "moved tree"
    cpack --config build/CPackConfig.cmake -B packages

    # One more build, with each option the other way round.
    cmake build -DSYNC2_COMPAT_EXTRAS=OFF -DSYNC2_COMPAT_KHRONOS_NAME=ON -DSYNC2_COMPAT_LEGACY_DRIVER=ON
    cmake --build build
    cmake --install build --prefix "$work/khronos" --component layer
    cmake --install build --prefix "$work/legacy" --component legacy_driver
    rm -rf build source
}

"$test_name"
