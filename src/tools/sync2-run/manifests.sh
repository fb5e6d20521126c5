# shellcheck shell=bash
# Finding and reading the manifests of layers and drivers.

# loader_folders KIND: where the loader looks for manifests, separated by colons.
loader_folders() {
    local roots="${XDG_CONFIG_HOME:-$HOME/.config}:${XDG_CONFIG_DIRS:-/etc/xdg}:/etc"
    roots+=":${XDG_DATA_HOME:-$HOME/.local/share}:${XDG_DATA_DIRS:-/usr/local/share:/usr/share}"
    printf '%s\n' "${roots//:/"/vulkan/$1:"}/vulkan/$1"
}

# find_file PLACES NAME...: the first such file; a place is a folder or the file itself.
find_file() {
    local places place name
    IFS=: read -r -a places <<<"$1"
    for place in "${places[@]}"; do
        for name in "${@:2}"; do
            [[ "$place" == */"$name" ]] && name="$place" || name="$place/$name"
            [[ -f "$name" ]] && printf '%s\n' "$name" && return
        done
    done
    return 1
}

# library_path_in MANIFEST: as it is written there.
library_path_in() {
    sed -n 's/.*"library_path"[[:space:]]*:[[:space:]]*"\([^"]*\)".*/\1/p' "$1"
}

# library_of MANIFEST: its library as dlopen takes it.
library_of() {
    local library
    library="$(library_path_in "$1")"
    [[ -n "$library" ]] || fail "$1 is not a Vulkan manifest: it has no library_path"
    [[ "$library" == */* && "$library" != /* ]] && library="${1%/*}/$library"
    [[ "$library" != */* || -f "$library" ]] || fail "$library is missing; $1 names it"
    printf '%s\n' "$library"
}

# own_manifest PATH ADVICE: a manifest that comes with this script. The loader only skips a broken one.
own_manifest() {
    local script
    script="$(readlink -f "${BASH_SOURCE[0]}")"
    local manifest="${script%/*}/$1"
    [[ "$manifest" != *:* ]] || fail "the Vulkan loader cannot use a path with a colon: $manifest"
    [[ -f "$manifest" ]] || fail "$manifest is missing; $2"
    library_of "$manifest" >/dev/null || exit
    printf '%s\n' "$manifest"
}

# copy_manifest MANIFEST FOLDER: a library's path that starts at the manifest becomes absolute in the copy.
copy_manifest() {
    local text library origin="${1%/*}"
    text="$(<"$1")" library="$(library_path_in "$1")"
    if [[ "$library" == */* && "$library" != /* ]]; then
        [[ "$origin" == /* ]] || origin="$PWD/$origin"
        origin="${origin//\\/\\\\}" origin="${origin//\"/\\\"}"
        text="${text%%"\"$library\""*}\"$origin/$library\"${text#*"\"$library\""}"
    fi
    mkdir -p "$2"
    printf '%s\n' "$text" >"$2/${1##*/}"
}
