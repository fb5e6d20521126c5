# shellcheck shell=bash
# Drivers that are unpacked from Debian packages instead of installed. Source this after common.sh.

old_lavapipe_dir="${build_root:?}/unpacked/lavapipe-20.3.5"
swiftshader_dir="$build_root/unpacked/swiftshader"

this_release() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# The mirror that this machine's own release comes from.
debian_mirror() {
    # shellcheck disable=SC2016 # apt expands these
    apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
        awk -v release="$(this_release)" '$1 == release && !found++ { print $2 }'
}

# private_apt deb|deb-src RELEASE FOLDER APT_ARGUMENT...: runs apt-get in FOLDER, on that release of Debian.
# Its state lies in FOLDER too, so the machine's own is untouched.
private_apt() {
    local type="$1" release="$2" folder="$3" mirror
    command -v apt-get >/dev/null && mirror="$(debian_mirror)" && [[ -n "$mirror" ]] || return
    mkdir -p "$folder"/{lists/partial,cache,none} || return
    echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg target=Packages,Sources]" \
        "$mirror $release main" >"$folder/sources.list"
    # The machine's update hooks maintain the machine's own caches.
    printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >"$folder/apt.conf"
    local apt=(apt-get -qq -c "$folder/apt.conf" -o "APT::Sandbox::User=$(id -un)" -o APT::Update::Error-Mode=any
        -o "Dir::Etc::SourceList=$folder/sources.list" -o "Dir::Etc::SourceParts=$folder/none"
        -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder/cache" -o Dir::State::Status=/dev/null)
    "${apt[@]}" update && (cd "$folder" && "${apt[@]}" "${@:4}")
}

# unpack_libraries RELEASE FOLDER REGEX PACKAGE...: makes FOLDER, unless it exists, from those files of the
# packages whose names match.
unpack_libraries() {
    local release="$1" folder="$2" pattern="$3" work package status=0
    [[ -d "$folder" ]] && return
    echo "Unpacking from Debian $release: ${*:4}"
    mkdir -p "${folder%/*}" && work="$(mktemp -d "$folder.XXXXXX")" || return
    if private_apt deb "$release" "$work" download "${@:4}"; then
        for package in "$work"/*.deb; do
            dpkg-deb -x "$package" "$work/root" || status=1
        done
        ((status == 0)) && mkdir "$work/kept" &&
            find "$work/root" -regextype posix-extended -regex ".*/($pattern)" -exec cp -L -t "$work/kept" {} + &&
            mv "$work/kept" "$folder"
    fi
    rm -rf "$work"
    [[ -d "$folder" ]]
}

# Debian 11's lavapipe: Vulkan 1.0, really without synchronization2. To use it, set
# LD_LIBRARY_PATH=$old_lavapipe_dir and VK_ICD_FILENAMES=$old_lavapipe_dir/icd.json.
fetch_old_lavapipe() {
    if ! unpack_libraries bullseye "$old_lavapipe_dir" 'libvulkan_lvp\.so|libLLVM-11\.so\.1|libffi\.so\.7' \
        mesa-vulkan-drivers libllvm11 libffi7; then
        echo "dev: lavapipe 20.3.5 cannot be had from this machine's mirror; the legacy driver stands in for it" >&2
        return 1
    fi
    echo '{"file_format_version": "1.0.0", "ICD": {"library_path": "./libvulkan_lvp.so", "api_version": "1.0.2"}}' \
        >"$old_lavapipe_dir/icd.json"
}

# Gives $swiftshader_dir/libvk_swiftshader.so.
fetch_swiftshader() {
    if ! unpack_libraries "$(this_release)" "$swiftshader_dir" 'libvk_swiftshader\.so' chromium-common; then
        echo "dev: SwiftShader cannot be had from this machine's mirror; the tests on it are left out" >&2
        return 1
    fi
}
