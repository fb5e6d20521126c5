# shellcheck shell=bash
# DXVK 2.6 under Wine, with the Direct3D 11 program of d3d11/client.c. Source this after compare.sh.

check_dxvk() {
    require_packages dxvk-wine64 wine64 gcc-mingw-w64-x86-64-win32
    local folder="${build_root:?}/dxvk" library
    mkdir -p "$folder"
    x86_64-w64-mingw32-gcc -o "$folder/client.exe" "${project_dir:?}/tests/clients/d3d11/client.c" \
        -ld3d11 -ld3dcompiler -ldxguid
    for library in d3d11 dxgi; do
        cp "/usr/lib/dxvk/wine64/$library.dll.so" "$folder/$library.dll"
    done

    # Without its debugger, Wine ends a program that crashes.
    local -x WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe=;d3d11,dxgi=n'
    local -x WINEPREFIX="$folder/wine" WINEDEBUG=-all DXVK_LOG_PATH=none DXVK_STATE_CACHE=0
    # Xvfb's RANDR gives a refresh rate of zero, by which DXVK divides. Wine's server must not outlive a run,
    # because its processes keep that run's display and driver.
    # shellcheck disable=SC2016 # the inner shell expands them
    local client=(xvfb-run -a -s '-screen 0 640x480x24 -extension RANDR' sh -c
        '/usr/lib/wine/wine64 "$0"; status=$?; /usr/lib/wine/wineserver64 -k; exit $status' "$folder/client.exe")

    check dxvk desktop-1.2 '^frame 3: [1-9]' "${client[@]}"
    check_lack dxvk kepler 'the Vulkan memory model' 'the feature vulkanMemoryModel' "${client[@]}"
    check_lack dxvk 'mali-bifrost mali-valhall' robustness2 'VK_EXT_robustness2 not supported' "${client[@]}"
    check_lack dxvk 'adreno-5xx adreno-6xx powervr' 'transform feedback and robustness2' \
        'Minimum required feature level .* not supported' "${client[@]}"
}
