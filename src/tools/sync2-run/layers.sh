# shellcheck shell=bash disable=SC2154 # The parts share the run_* variables.
# The order of the layers: ours on top, validation next, then those that the user names. --validate-above
# swaps the first two.

# Some loaders take that order from the list of names, and others from the search path. Within one folder of
# the path there is no order, and loaders before 1.3.207 take nothing but folders. So a manifest whose place
# matters needs a folder to itself. The oldest loaders lack VK_ADD_LAYER_PATH, so the whole path is spelled out.
stack_layers() {
    local usual_path="${VK_ADD_LAYER_PATH:+$VK_ADD_LAYER_PATH:}"
    usual_path+="$(loader_folders explicit_layer.d)"
    local path="${VK_LAYER_PATH:-$usual_path}" names='' name users_names manifest

    if [[ -n "$run_validate" ]]; then
        manifest="$(find_file "$path:$usual_path" VkLayer_khronos_validation.json)" ||
            fail "--validate needs the validation layer; install it (Debian: vulkan-validationlayers)"
        make_scratch
        copy_manifest "$manifest" "$run_scratch/validation"
        path="$run_scratch/validation:$path" names=":$run_validation_layer"
    fi
    IFS=: read -r -a users_names <<<"${VK_INSTANCE_LAYERS-}"
    for name in "${users_names[@]}"; do
        [[ -z "$name" || "$name" == "$run_layer" || "$names:" == *":$name:"* ]] || names+=":$name"
    done

    export VK_INSTANCE_LAYERS="${names#:}" VK_LAYER_PATH="$path"
    if [[ -n "$run_without_layer" ]]; then
        export DISABLE_SYNC2_COMPAT=1
    else
        add_our_layer
    fi
}

# Copies of our manifests are the last resort. They go when the program ends, and then the processes that a
# launcher has left behind cannot find the layer.
add_our_layer() {
    local manifest
    manifest="$(own_manifest '@layer_manifest_dir@/@SYNC2_MANIFEST_NAME@' 'install sync2-compat again')"
    local folder="${manifest%/*}"
    # A build for another architecture may have put its manifest beside ours.
    local ours=("$folder"/@SYNC2_LAYER_FILE_STEM@*.json) all=("$folder"/*.json)

    if ((${#all[@]} == ${#ours[@]})); then
        VK_LAYER_PATH="$folder:$VK_LAYER_PATH"
    elif [[ -z "$VK_INSTANCE_LAYERS${VK_LOADER_LAYERS_ENABLE-}" ]] && ! has_namesake "$folder"; then
        VK_LAYER_PATH+=":$folder"
    else
        make_scratch
        for manifest in "${ours[@]}"; do
            copy_manifest "$manifest" "$run_scratch/layer"
        done
        VK_LAYER_PATH="$run_scratch/layer:$VK_LAYER_PATH"
    fi
    VK_INSTANCE_LAYERS="$run_layer${VK_INSTANCE_LAYERS:+:$VK_INSTANCE_LAYERS}"
    [[ "$run_validate" != above ]] || sink_below_validation "${ours[@]}"
}

# sink_below_validation OUR_MANIFEST...: loader 1.3.239 places a layer where the path last shows it, and
# validation shows again in the system's folders. So ours must show once more, after those.
sink_below_validation() {
    local manifest
    for manifest in "$@"; do
        copy_manifest "$manifest" "$run_scratch/last"
    done
    VK_LAYER_PATH+=":$run_scratch/last"
    VK_INSTANCE_LAYERS="$run_validation_layer:$run_layer${VK_INSTANCE_LAYERS#*"$run_validation_layer"}"
}

# has_namesake OUR_FOLDER: whether the loader might find another layer of our name.
has_namesake() {
    local places place file
    IFS=: read -r -a places <<<"$VK_LAYER_PATH:$1"
    for place in "${places[@]}"; do
        for file in "$place" "$place"/*.json; do
            [[ -f "$file" ]] || continue
            [[ "${file%/*}" -ef "$1" && "${file##*/}" == @SYNC2_LAYER_FILE_STEM@* ]] && continue
            grep -qsF "\"$run_layer\"" "$file" && return
        done
    done
    return 1
}
