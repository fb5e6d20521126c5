# shellcheck shell=bash
# mpv 0.40, which draws with libplacebo. Source this after compare.sh.
# shellcheck disable=SC2034 # compare.sh reads the variables that it describes

check_mpv() {
    require_packages mpv
    # Validation 1.4.309 forgets that an image was acquired when a batch waits for a semaphore from before, as
    # emulated timelines do in order to reuse it.
    local excused_error=SYNC-HAZARD-WRITE-AFTER-PRESENT
    local picture="${logs:?}/mpv.png"
    # shellcheck disable=SC2016 # the inner shell expands them
    local play=(xvfb-run -a sh -c 'rm -f "$0" && "$@" >&2 && md5sum <"$0"' "$picture"
        mpv --no-config --msg-level=all=warn --vo=gpu-next --gpu-api=vulkan --gpu-context=x11vk --gpu-sw=yes
        --untimed --framedrop=no --keep-open --osc=no --osd-level=0 --geometry=480x360
        --script="${project_dir:?}/tests/clients/mpv.lua" --script-opts="picture=$picture"
        av://lavfi:testsrc2=size=320x240:duration=0.4)
    check mpv 'adreno-6xx mali-bifrost mali-valhall powervr desktop-1.2 kepler' '^[0-9a-f]{32} ' "${play[@]}"
    check_lack mpv adreno-5xx 'host query reset' 'feature: hostQueryReset' "${play[@]}"
}
