# shellcheck shell=bash
# Zink, Mesa's OpenGL on Vulkan, under glmark2 and piglit. Source this after compare.sh and drivers.sh.

piglit_tests="${project_dir:?}/tests/clients/piglit-tests.txt"
zink=(env LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink)

# Installed, piglit takes 2 GB. Only the listed tests and their libraries are unpacked.
unpack_piglit() {
    [[ -d "$1" ]] && return
    echo "Unpacking from Debian: piglit"
    local wanted
    mapfile -t wanted < <(sed 's/ .*//; s|^|*/piglit/bin/|' "$piglit_tests")
    rm -rf "${1%-*}"-*
    private_apt deb "$(this_release)" "$1.new" download piglit
    dpkg-deb --fsys-tarfile "$1.new"/*.deb |
        tar -x -C "$1.new" --wildcards --transform 's|.*/piglit/|kept/|' '*/piglit/lib/*' "${wanted[@]}"
    mv "$1.new/kept" "$1"
    rm -rf "$1.new"
}

check_zink() {
    require_packages glmark2-x11 libgl1-mesa-dri libgl1 libegl1 libwaffle-1-0 libxkbcommon0 libwayland-client0
    local piglit version test arguments
    piglit="${build_root:?}/unpacked/piglit-$(cksum <"$piglit_tests" | cut -d ' ' -f 1)"
    unpack_piglit "$piglit"

    # With this extension Zink 22.3 causes many validation errors by itself.
    local -x SYNC2_AGED_HIDE=VK_EXT_extended_dynamic_state3
    for version in 1.1 1.2; do
        check "glmark2-$version" "$version" 'GL_RENDERER: +zink' \
            xvfb-run -a "${zink[@]}" glmark2 --validate --off-screen
    done
    while read -r test arguments; do
        # shellcheck disable=SC2086 # the arguments are words
        check "$test" 1.2 '^PIGLIT: \{"result": "pass"' "${zink[@]}" PIGLIT_PLATFORM=surfaceless_egl \
            LD_LIBRARY_PATH="$piglit/lib" LD_PRELOAD="${tree:?}/tests/clients/libsync2_quick_exit.so" \
            "$piglit/bin/$test" $arguments -auto -fbo
    done <"$piglit_tests"
}
