# shellcheck shell=bash
# GStreamer 1.26's Vulkan elements. Source this after compare.sh.
# shellcheck disable=SC2034 # compare.sh reads the variables that it describes

check_gstreamer() {
    require_packages gstreamer1.0-tools gstreamer1.0-plugins-base gstreamer1.0-plugins-bad
    local classes='adreno-5xx adreno-6xx mali-bifrost mali-valhall powervr desktop-1.2 kepler'
    local provide idle_on=kepler
    for provide in synchronization2 vulkan_1_3; do
        check "gstreamer-$provide" "$classes" '^0:00:00.300000000 ' \
            gst-launch-1.0 -q videotestsrc num-buffers=10 pattern=ball ! \
            video/x-raw,format=NV12,width=320,height=240 ! vulkanupload ! vulkancolorconvert ! vulkandownload ! \
            video/x-raw,format=RGBA ! checksumsink
    done
}
