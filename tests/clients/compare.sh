# shellcheck shell=bash
# Judges one run of an outside program under the layer. Needs $sync2_run, and a folder $logs.

failed_runs=0

# record NAME KIND SYNC2_RUN_ARGUMENT...: keeps the output in $logs/NAME.KIND.{out,err}. Succeeds if the
# program did, whatever validation found.
record() {
    local log="${logs:?}/$1.$2" status=0
    timeout --kill-after=10 300 "${sync2_run:?}" --validate "${@:3}" >"$log.out" 2>"$log.err" </dev/null ||
        status=$?
    # Newer validation layers name their log file, which is new each time, on the program's output.
    sed -i '/^Validation Layer Info - /d' "$log.out"
    ((status == 0 || status == 123))
}

# total TITLE LOG: that figure of the summary, if it is there.
total() {
    sed -n "s/^sync2-run: $1: //p" "$2"
}

# new_errors NAME: the VUIDs that occur with the layer and in no run without it. Hazards of a kind share one
# name, so more of them are new too. Other counts vary with the number of frames that glmark2 gets to draw.
new_errors() {
    awk '/^sync2-run: validation errors:/ { listing = FILENAME; next }
         listing == FILENAME && /^sync2-run: +[0-9]+  / {
             if (FILENAME ~ /\.layer\.err$/) with_layer[$3] = $2
             else if ($2 > without[$3]) without[$3] = $2
         }
         END {
             for (id in with_layer)
                 if (!without[id] || (id ~ /^SYNC-HAZARD/ && with_layer[id] > without[id])) print id
         }' "$logs/$1".*.err
}

# find_fault NAME VERSION PROOF COMMAND...: prints what is wrong, or nothing.
find_fault() {
    local name="$1" version="$2" proof="$3" command=("${@:4}") log="$logs/$1"
    if ! record "$name" native --without-layer --driver lavapipe -- "${command[@]}" ||
        ! grep -qE -- "$proof" "$log.native.out"; then
        echo "the program does not work on the native driver"
    elif ! record "$name" layer --legacy "$version" -- "${command[@]}"; then
        echo "the program failed"
    elif [[ "$(total 'translated calls' "$log.layer.err")" != [1-9]* ]]; then
        echo "no call was translated"
    elif ! cmp -s "$log.native.out" "$log.layer.out"; then
        echo "the output differs from the native driver's"
    elif [[ -z "$(total 'validation errors' "$log.layer.err")" ]]; then
        echo "validation did not run"
    elif [[ -n "$(new_errors "$name")" ]]; then
        # Some programs err only on an old driver. They may well crash here: they have no synchronization2.
        record "$name" legacy --without-layer --legacy "$version" -- "${command[@]}" || true
        new_errors "$name" | sort | paste -s -d ' ' | sed -n 's/./new validation error &/p'
    fi
}

# check NAME VERSION PROOF COMMAND...: runs COMMAND natively, and under the layer on a driver of that
# VERSION. PROOF is a pattern in the output of a run that did its work.
check() {
    local fault log="$logs/$1"
    rm -f "$log".{native,layer,legacy}.{out,err}
    fault="$(find_fault "$@")"
    if [[ -n "$fault" ]]; then
        printf 'FAIL  %-44s %s; see %s.*\n' "$1" "$fault" "$log"
        failed_runs=$((failed_runs + 1))
    else
        printf 'ok    %-44s Vulkan %s %6d calls translated, same output, %d validation errors of its own\n' \
            "$1" "$2" "$(total 'translated calls' "$log.layer.err")" "$(total 'validation errors' "$log.layer.err")"
    fi
}
