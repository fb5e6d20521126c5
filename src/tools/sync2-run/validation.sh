# shellcheck shell=bash disable=SC2154 # The parts share the run_* variables.
# --validate: the settings of the validation layer, and the reader of its messages.

# The settings file that the layers would have read, as UTF-8.
users_settings() {
    local file="${VK_LAYER_SETTINGS_PATH:-.}"
    [[ -e "$file" ]] || file=.
    [[ ! -d "$file" ]] || file+=/vk_layer_settings.txt
    [[ -f "$file" ]] || return 0
    case "$(od -An -tx1 -N3 "$file" | tr -d ' ')" in
    fffe* | feff*) iconv -f UTF-16 -t UTF-8 "$file" ;;
    efbbbf) tail -c +4 "$file" ;;
    *) cat "$file" ;;
    esac
}

# joined_list enables|disables OURS: with the user's. Their list, even an empty one, would replace ours.
joined_list() {
    local variable
    {
        echo "$2"
        for variable in VK_{LAYER,KHRONOS_VALIDATION,VALIDATION}_"${1^^}"; do
            echo "${!variable-}"
        done
        LC_ALL=C sed -n "s/#.*//; s/^[[:space:]]*khronos_validation\\.$1[[:space:]]*=//p" \
            "$run_scratch/users_settings" | tail -n 1
    } | grep -o '[A-Z][A-Z0-9_]*' | paste -s -d , - | sed "s/^/khronos_validation.$1 = /"
}

# Validation writes to a pipe: it would truncate a file for each instance. Layers read one settings file
# only, so ours includes the user's, and of two equal keys the later one counts.
start_validation() {
    local overriding="${XDG_DATA_HOME:-$HOME/.local/share}/vulkan/settings.d/vk_layer_settings.txt"
    [[ ! -e "$overriding" ]] || fail "$overriding would override --validate; close vkconfig or remove the file"
    users_settings >"$run_scratch/users_settings" || fail "cannot read the layer settings file"
    {
        # Without this, newer versions leave what shaders read and write out of the synchronization checks.
        echo 'khronos_validation.syncval_shader_accesses_heuristic = true'
        echo 'khronos_validation.duplicate_message_limit = 0'
        cat "$run_scratch/users_settings"
        echo
        joined_list enables VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT
        # The cache would pass a shader that was once valid, on a driver that took a newer SPIR-V.
        joined_list disables VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT
        echo 'khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG'
        echo 'khronos_validation.report_flags = error,info'
        echo "khronos_validation.log_filename = $run_scratch/pipe"
    } >"$run_scratch/vk_layer_settings.txt"
    export VK_LAYER_SETTINGS_PATH="$run_scratch/vk_layer_settings.txt"
    # The legacy driver's reports are about the layer's output.
    [[ "$run_validate" == above ]] || export SYNC2_LEGACY_DRIVER_LOG="$run_scratch/pipe"
    unset VK_{KHRONOS_VALIDATION,VALIDATION,LAYER}_{ENABLES,DISABLES,DEBUG_ACTION,REPORT_FLAGS,LOG_FILENAME}

    # The reader holds the pipe open between instances. It keeps each message's heading, and shows the
    # errors. The information is asked for only because its greeting proves that validation is running.
    mkfifo "$run_scratch/pipe"
    exec 9<>"$run_scratch/pipe"
    (
        trap '' INT HUP TERM
        LC_ALL=C exec stdbuf -oL sed -n -e "/^$run_end_of_messages\$/q" \
            -e '/Validation [A-Za-z ]*: \[ /{' -e h -e "w $run_scratch/headings" -e '}' \
            -e x -e '/Validation Error: \[ /{' -e x -e p -e d -e '}' -e x
    ) <&9 >&2 &
    run_reader=$!
}

stop_validation() {
    printf '\n%s\n' "$run_end_of_messages" >&9
    wait "$run_reader" || fail "lost the validation messages"
}
