#!/usr/bin/env bash
# check-desktop-loaders.sh TREES LOADERS: 64-bit and 32-bit programs under the loaders of Debian 11 and 12.
# TREES holds the builds 64, 32, probe64 and probe32; LOADERS holds a folder for each loader.
set -euo pipefail
# shellcheck source=tests/platforms/probe/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/probe/expect.sh"

trees="$1" loaders="$2" work="$1/work"
declare -A architectures=([64]=amd64 [32]=i386)

# choose RELEASE BITS PREFIX: from now on, `probe` has that word size, and runs on the recorder under that
# release's loader, which finds the layers of PREFIX.
choose() {
    probe="$trees/probe$2/sync2_probe" recorder="$trees/probe$2/drivers/sync2_recorder_icd.json"
    export LD_LIBRARY_PATH="$loaders/$1-${architectures[$2]}" VK_ICD_FILENAMES="$recorder" XDG_DATA_DIRS="$3/share"
}

# check_every_way RELEASE BITS PREFIX
check_every_way() {
    choose "$@"
    expect_verdict "no extension" "$probe"
    expect_verdict works "$probe" "$layer"
    expect_verdict works VK_INSTANCE_LAYERS="$layer" "$probe"
    expect_verdict works ENABLE_SYNC2_COMPAT=1 "$probe"
    expect_verdict works XDG_DATA_DIRS="$work" "$3/bin/sync2-run" "$probe"
}

# expect_summary SYNC2_RUN ARGUMENT...: prints what sync2-run said, which must count the probe's submit.
expect_summary() {
    local output
    output="$("$@" "$probe" 2>&1)" || fail "$*: $output"
    grep -Eq '^sync2-run: +1 +vkQueueSubmit2' <<<"$output" || fail "$*: no translated submit in: $output"
    echo "$output"
}

check_debian_11() {
    check_every_way bullseye 64 "$work/alone"
    local output
    output="$(XDG_DATA_DIRS=/usr/share expect_summary "$work/alone/bin/sync2-run" --legacy 1.1 --validate)"
    expect_text "$output" "validation errors: 0"
}

# So a layer that was built here loads on Debian 11.
check_glibc_version() {
    local newest
    newest="$(readelf -V "$1" | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)"
    printf '%s\n' "$newest" GLIBC_2.31 | sort -CV || fail "$1 needs $newest, and Debian 11 has 2.31"
}

# Without library_arch, the program would get the extension of the manifest, and null commands.
check_the_wrong_word_size() {
    choose bookworm 32 "$work/alone"
    expect_verdict "no layer" "$probe" "$layer"
    expect_verdict "no extension" ENABLE_SYNC2_COMPAT=1 "$probe"
    expect_verdict "no extension" "$work/alone/bin/sync2-run" "$probe"
}

check_one_prefix() {
    local shared
    cmake --install "$trees/64" --prefix "$work/both" >/dev/null
    cmake --install "$trees/32" --prefix "$work/both" >/dev/null
    shared="$(sort "$trees"/{64,32}/install_manifest.txt | uniq -d)"
    [[ -z "$shared" ]] || fail "both builds install $shared"
    check_every_way bookworm 64 "$work/both"
    check_every_way bookworm 32 "$work/both"
    expect_summary "$work/both/bin/sync2-run-32bit" --legacy 1.1 --driver "$recorder" >/dev/null
}

# dpkg refuses a file that two packages hold, and one package takes the place of another of its name.
check_packages() {
    local bits root="$work/root"
    mkdir -p "$root/var/lib/dpkg"
    for bits in 64 32; do
        cpack --config "$trees/$bits/CPackConfig.cmake" -G DEB -B "$work/packages" >"$work/log" 2>&1 ||
            fail "cpack: $(<"$work/log")"
    done
    PATH="$PATH:/usr/sbin:/sbin" dpkg --root "$root" --log /dev/null --force-not-root \
        --unpack "$work"/packages/*.deb >"$work/log" 2>&1 || fail "dpkg: $(<"$work/log")"
    expect_words "the packages" "$(dpkg-query --admindir "$root/var/lib/dpkg" --show | cut -f 1)" \
        sync2-compat sync2-compat-32bit
    check_every_way bookworm 64 "$root/usr"
    check_every_way bookworm 32 "$root/usr"
}

rm -rf "$work"
export XDG_{CONFIG_HOME,CONFIG_DIRS,DATA_HOME}="$work"
cmake --install "$trees/64" --prefix "$work/alone" >/dev/null
check_debian_11
check_glibc_version "$trees"/64/layer/*.so
check_glibc_version "$trees"/32/layer/*.so
check_the_wrong_word_size
check_one_prefix
check_packages
echo "The layer works under Debian 11's loader, and for both word sizes from one prefix and from two packages."
