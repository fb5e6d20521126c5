# shellcheck shell=bash disable=SC2154 # The parts share the run_* variables.
# What is said when the program has ended.

start_logs() {
    export SYNC2_COMPAT_CALL_LOG="$run_scratch/calls" SYNC2_COMPAT_WORK_LOG="$run_scratch/work"
    export SYNC2_COMPAT_DIAGNOSIS_LOG="$run_scratch/diagnosis"
    touch "$run_scratch"/{calls,work,diagnosis}
}

# tally TITLE FILE: how many lines FILE has, and how often each occurs.
tally() {
    say "$1: $(($(wc -l <"$2")))"
    LC_ALL=C sort "$2" | uniq -c | LC_ALL=C sort -k1,1nr -k2 | awk '{ printf "sync2-run: %10d  %s\n", $1, $2 }' >&2
}

# Scripts take a row that begins with a number for a translated call or an error, so these rows end with it.
tally_work() {
    say "other work of the layer: $(($(wc -l <"$run_scratch/work")))"
    LC_ALL=C sort "$run_scratch/work" | uniq -c |
        awk -F '\t' '{ split($1, head, " "); printf "sync2-run:   %s, %s: %d\n", head[2], $2, head[1] }' >&2
}

layer_has_worked() {
    [[ -s "$run_scratch/calls" || -s "$run_scratch/work" ]]
}

# diagnosis_has KIND [TEXT]: whether a line of that kind holds the text.
diagnosis_has() {
    grep -q "^$1"$'\t'".*${2-}" "$run_scratch/diagnosis"
}

explain_idleness() {
    if [[ -s "$run_scratch/diagnosis" ]] && ! diagnosis_has device; then
        say "the program created no device, so this run did not exercise the layer"
    elif [[ -n "$run_legacy$run_force" ]] && ! diagnosis_has device native; then
        say "the program made no synchronization2 call, so this run did not exercise the layer"
    else
        say "the program made no synchronization2 call, or the driver took them itself (see --force)"
    fi
}

# A program does not say which extension it misses in a list, so what it may have missed counts too.
advise() {
    if diagnosis_has wish 'provide = vulkan_1_3'; then
        say "try --provide vulkan_1_3"
    elif diagnosis_has wish 'provide = extensions'; then
        say "try --provide extensions"
    elif diagnosis_has fact 'provide = extensions'; then
        say "if the program needs one of those extensions, try --provide extensions"
    elif diagnosis_has fact 'provide = vulkan_1_3'; then
        say "if the program needs Vulkan 1.3, try --provide vulkan_1_3"
    else
        say "no value of --provide would add anything"
    fi
    if diagnosis_has fact 'asks for Vulkan 1\.[012], and provide is vulkan_1_3'; then
        say "the commands of Vulkan 1.3 are null unless the program asks for that version in VkApplicationInfo"
    fi
}

show_diagnosis() {
    if [[ ! -s "$run_scratch/diagnosis" ]]; then
        say "no Vulkan instance was created with the layer"
        return
    fi
    say "what the program asked for, and what it found:"
    awk -F '\t' '$1 != "device" && !seen[$2]++ { sub(/provide = /, "--provide ", $2); print "sync2-run:   " $2 }' \
        "$run_scratch/diagnosis" >&2
    advise
}

summarise_layer() {
    tally "translated calls" "$run_scratch/calls"
    [[ ! -s "$run_scratch/work" ]] || tally_work
    layer_has_worked || explain_idleness
    if ((run_status != 0)) || ! diagnosis_has device; then
        show_diagnosis
    fi
}

# Fails if there were errors, or if calls went unchecked.
summarise_validation() {
    if [[ ! -s "$run_scratch/headings" ]]; then
        say "the validation layer never started, so nothing was checked"
        layer_has_worked && return 1
        return 0
    fi
    LC_ALL=C sed -n 's/.*Validation Error: \[ \([^ ]*\) \].*/\1/p' "$run_scratch/headings" >"$run_scratch/errors"
    tally "validation errors" "$run_scratch/errors"
    [[ ! -s "$run_scratch/errors" ]]
}
