# shellcheck shell=bash
# The Vulkan filters of FFmpeg 7.1, and libplacebo 7 through it. Source this after compare.sh.

# check_filters NAME FILTERS: sends ten frames through FILTERS and compares their checksums.
check_filters() {
    # hwupload lets go of a frame while the driver still reads it, so checksums vary on any driver. The loop
    # filter holds on to the frames.
    local frames=format=yuv420p,loop=loop=-1:size=10,trim=end_frame=10
    check "$1" 1.2 '^0, +9, ' ffmpeg -nostdin -loglevel error -init_hw_device vulkan \
        -f lavfi -i testsrc2=size=320x240 -vf "$frames,hwupload,$2,hwdownload,format=yuv420p" -f framemd5 -
}

check_ffmpeg() {
    require_packages ffmpeg
    check_filters ffmpeg-flip-blur hflip_vulkan,gblur_vulkan
    check_filters ffmpeg-scale-transpose scale_vulkan=w=160:h=120,transpose_vulkan,avgblur_vulkan
    check_filters libplacebo-scale libplacebo=w=480:h=360:upscaler=ewa_lanczos:deband=1
}
