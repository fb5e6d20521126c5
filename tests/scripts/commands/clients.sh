#!/usr/bin/env bash
# Run outside programs through the layer; --every-class on all classes; --all also in a Debian 13 root
set -euo pipefail
# shellcheck source=tests/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
# shellcheck source=tests/scripts/drivers.sh
source "$project_dir/tests/scripts/drivers.sh"
# shellcheck source=tests/clients/compare.sh
source "$project_dir/tests/clients/compare.sh"
# shellcheck source=tests/clients/zink.sh
source "$project_dir/tests/clients/zink.sh"
# shellcheck source=tests/clients/ffmpeg.sh
source "$project_dir/tests/clients/ffmpeg.sh"
# shellcheck source=tests/clients/gstreamer.sh
source "$project_dir/tests/clients/gstreamer.sh"
# shellcheck source=tests/clients/mpv.sh
source "$project_dir/tests/clients/mpv.sh"
# shellcheck source=tests/clients/dxvk.sh
source "$project_dir/tests/clients/dxvk.sh"

tree="$build_root/test"
sync2_run="$tree/tools/sync2-run"
logs="$build_root/clients"

# Runs this command and the tests in a Debian 13 root, which mmdebstrap makes and then removes.
check_on_debian_13() {
    require_packages mmdebstrap debian-archive-keyring
    printf '\nDebian 13\n'
    # shellcheck disable=SC2016 # the hook's shell expands them
    local hook='mkdir "$1/project" && cd "$SYNC2_PROJECT" &&
        tar -c --exclude="./build" --exclude="./build-*" . | tar -x --no-same-owner -C "$1/project" &&
        { chroot "$1" env -i HOME=/root PATH=/usr/sbin:/usr/bin sh -c \
            "/project/dev clients --every-class && /project/dev test"
          status=$?
          chown -R "$SYNC2_OWNER" "$1/project/build/clients" && cp -a "$1/project/build/clients" "$SYNC2_LOGS"
          exit $status; }'
    rm -rf "$logs/debian-13"
    as_root env SYNC2_PROJECT="$project_dir" SYNC2_LOGS="$(realpath "$logs")/debian-13" \
        SYNC2_OWNER="$(id -u):$(id -g)" \
        mmdebstrap --variant=apt --format=null --customize-hook="$hook" trixie /dev/null "$(debian_mirror)"
}

[[ "$*" =~ ^(--every-class|--all)?$ ]] || fail "usage: ./dev clients [--every-class | --all]"
[[ -n "$*" ]] || chosen_drivers='1\.2|adreno-6xx|mali-valhall|powervr'
require_test_packages
quietly configure test
quietly build test sync2_layer sync2_legacy_driver sync2_quick_exit
mkdir -p "$logs"

check_zink
# Debian 12's versions of these are older than their use of synchronization2.
if [[ "$(this_release)" != bookworm ]]; then
    check_gstreamer
    check_ffmpeg
    check_mpv
    check_dxvk
fi
((failed_runs == 0)) || fail "$failed_runs of the runs failed"
[[ "$*" != --all ]] || check_on_debian_13
