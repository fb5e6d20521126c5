# shellcheck shell=bash
# Zink, Mesa's OpenGL on Vulkan, under glmark2 and piglit. Source this after compare.sh and drivers.sh.
# shellcheck disable=SC2034 # compare.sh reads the variables that it describes

piglit_tests="${project_dir:?}/tests/clients/piglit-tests.txt"
zink=(env LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink)

# Installed, piglit takes 2 GB. Only the listed tests and their libraries are unpacked.
unpack_piglit() {
    [[ -d "$1" ]] && return
    echo "Unpacking from Debian: piglit"
    local wanted
    mapfile -t wanted < <(awk '!/^#/ { print "*/piglit/bin/" $2 }' "$piglit_tests")
    rm -rf "${1%-*}"-*
    private_apt deb "$(this_release)" "$1.new" download piglit
    dpkg-deb --fsys-tarfile "$1.new"/*.deb |
        tar -x -C "$1.new" --wildcards --transform 's|.*/piglit/|kept/|' '*/piglit/lib/*' "${wanted[@]}"
    mv "$1.new/kept" "$1"
    rm -rf "$1.new"
}

# The drivers that have what a test needs. On the others Zink skips it, or uses the extension all the same.
declare -A drivers_with=([desktop-features]='1.2 desktop-1.2 kepler' [conditional-rendering]='1.2 powervr kepler')
drivers_with[transform-feedback]="${drivers_with[desktop-features]} mali-bifrost mali-valhall"
drivers_with[nothing]="${drivers_with[transform-feedback]} adreno-6xx powervr"

# Zink 22.3's own errors in dynamic rendering, which validation 1.3.239 sees only once that is a render pass. It
# enables writes to an attachment in a read-only layout, or loads stencil that its barrier lets it only write.
declare -A error_of_zink_22=([fbo-depth-sample-compare]=VUID-vkCmdDraw-None-06886
    [fbo-stencil]=VUID-vkCmdDraw-None-06887 [fbo-depthtex]=SYNC-HAZARD-READ-AFTER-WRITE)

check_glmark2() {
    local glmark2=(xvfb-run -a "${zink[@]}" glmark2 --validate --off-screen) compared_lines='Validation:'
    check glmark2 "1.1 ${drivers_with[nothing]}" 'GL_RENDERER: +zink' "${glmark2[@]}"
    check_lack glmark2 adreno-5xx 'scalar block layout' 'scalarBlockLayout|scalar_block_layout' "${glmark2[@]}"
}

check_piglit() {
    local piglit need drivers test arguments compared_lines='^PIGLIT'
    # There a test that draws nothing needs nothing.
    local idle_on=kepler
    piglit="${build_root:?}/unpacked/piglit-$(this_release)$(cksum <"$piglit_tests" | cut -d ' ' -f 1)"
    unpack_piglit "$piglit"
    while read -r need test arguments; do
        drivers="${drivers_with[$need]}"
        if [[ "$(this_release)" == bookworm ]]; then
            local excused_error="${error_of_zink_22[$test]-}"
        else
            # In some tests, newer versions make no synchronization2 call.
            drivers="${drivers#1.2 }"
        fi
        # shellcheck disable=SC2086 # the arguments are words
        check "$test" "$drivers" '^PIGLIT: \{"result": "pass"' "${zink[@]}" \
            PIGLIT_PLATFORM=surfaceless_egl LD_LIBRARY_PATH="$piglit/lib" \
            LD_PRELOAD="${tree:?}/tests/clients/libsync2_quick_exit.so" "$piglit/bin/$test" $arguments -auto -fbo
    done < <(grep -v '^#' "$piglit_tests")
}

check_zink() {
    require_packages glmark2-x11 libgl1-mesa-dri libgl1 libegl1 libwaffle-1-0 libxkbcommon0 libwayland-client0 \
        libxcb-dri2-0
    # With this extension Zink 22.3 causes many validation errors by itself.
    local -x SYNC2_AGED_HIDE=VK_EXT_extended_dynamic_state3
    # Zink 22.3 sets these usage bits on any driver.
    local own_leaks='vkCreateBuffer is given .*_TRANSFORM_FEEDBACK_|vkCreateImage is given .*_FEEDBACK_LOOP_'
    # Zink 25 passes a vector to a shader that takes a shorter one. maintenance4 allows that, and the layer's
    # maintenance4 leaves it to the driver.
    local excused_error=VUID-RuntimeSpirv-maintenance4-06817
    check_glmark2
    check_piglit
}
