# shellcheck shell=bash
# The Vulkan filters of FFmpeg 7.1, and libplacebo 7 through it. Source this after compare.sh.
# shellcheck disable=SC2034 # compare.sh reads the variables that it describes

# filter_command FILTERS: sets $command to one that sends ten frames through FILTERS and prints their checksums.
filter_command() {
    # hwupload lets go of a frame while the driver still reads it, so checksums vary on any driver. The loop
    # filter holds on to the frames.
    local frames=format=yuv420p,loop=loop=-1:size=10,trim=end_frame=10
    command=(ffmpeg -nostdin -loglevel error -init_hw_device vulkan -f lavfi -i testsrc2=size=320x240
        -vf "$frames,hwupload,$1,format=yuv420p" -f framemd5 -)
}

# check_filters NAME DRIVERS FILTERS
check_filters() {
    local command
    filter_command "$3"
    check "$1" "$2" '^0, +9, ' "${command[@]}"
}

check_ffmpeg() {
    require_packages ffmpeg
    local desktops='1.2 desktop-1.2 kepler' phones='adreno-6xx mali-bifrost mali-valhall' command
    local flip_blur=hflip_vulkan,gblur_vulkan
    local scale_transpose=scale_vulkan=w=160:h=120,transpose_vulkan,avgblur_vulkan
    local placebo_scale=libplacebo=w=480:h=360:upscaler=ewa_lanczos:deband=1
    # Without VK_EXT_external_memory_host, hwdownload copies the wrong way and gives blank frames on any
    # driver. No phone has that extension, so libplacebo downloads there.
    local download=libplacebo=format=yuv420p
    # These filters need only the names of Vulkan 1.3 there, and the layer does not count a name.
    local idle_on=kepler

    check_filters ffmpeg-flip-blur "$desktops" "$flip_blur,hwdownload"
    check_filters ffmpeg-scale-transpose "$desktops" "$scale_transpose,hwdownload"
    idle_on=''
    check_filters ffmpeg-flip-blur-libplacebo "$phones" "$flip_blur,$download"
    check_filters ffmpeg-scale-transpose-libplacebo "$phones powervr" "$scale_transpose,$download"
    check_filters libplacebo-scale "$desktops $phones powervr" "$placebo_scale:format=yuv420p"

    filter_command "$flip_blur,hwdownload"
    check_lack ffmpeg-flip-blur 'adreno-5xx powervr' 'buffer device address' bufferDeviceAddress "${command[@]}"
    filter_command "$download"
    check_lack libplacebo-scale adreno-5xx 'host query reset' 'feature: hostQueryReset' "${command[@]}"
}
