# shellcheck shell=bash
# Judges the runs of an outside program under the layer. Needs $sync2_run, and a folder $logs.

failed_runs=0
# A pattern for the drivers that are tried, of those that a check names.
chosen_drivers='.*'

# A caller may set the next five for one program. A plain version always runs with the default `provide`.
provide=vulkan_1_3
# A pattern for the lines of output that are compared. The others may describe the driver.
compared_lines=''
# A pattern for what the program itself passes to a driver that does not offer it. The legacy driver lies below
# the layer and cannot tell whose such a leak is, and Debian 12's validation layer overlooks it.
own_leaks='^$'
# The name of an error that may occur only with the layer. The caller and docs/results.md say why.
excused_error=''
# The class that has all that the program uses, and leaves the layer nothing to count.
idle_on=''

# chosen DRIVERS: those that are tried, one on each line.
chosen() {
    tr -s ' ' '\n' <<<"$1" | grep . | grep -xE -- "$chosen_drivers" || true
}

# record LOG SYNC2_RUN_ARGUMENT...: keeps the output in LOG.out and LOG.err. Succeeds if the program did,
# whatever validation found.
record() {
    local status=0
    timeout --kill-after=10 300 "${sync2_run:?}" "${@:2}" >"$1.out" 2>"$1.err" </dev/null || status=$?
    # Newer validation layers name their log file, which is new each time, on the program's output.
    sed -i '/^Validation Layer Info - /d' "$1.out"
    ((status == 0 || status == 123))
}

# total TITLE LOG: that figure of the summary, if it is there.
total() {
    sed -n "s/^sync2-run: $1: //p" "$2.err"
}

work_of_layer() {
    total '\(translated calls\|other work of the layer\)' "$1" | awk '{ sum += $1 } END { print sum + 0 }'
}

# new_errors LOG OTHER_LOG...: the errors that occur in the first run and in none of the others. Hazards of a
# kind share one name, so more of them are new too. Other counts vary with the frames that a program gets to draw.
new_errors() {
    LC_ALL=C awk -v own_leaks="$own_leaks" -v excused="$excused_error" '
        FILENAME == ARGV[1] && /^Validation Error: \[ LEGACY-DRIVER-/ && $0 !~ own_leaks { with_layer[$4]++ }
        /^sync2-run: validation errors:/ { listing = FILENAME; next }
        listing == FILENAME && /^sync2-run: +[0-9]+  / && $3 !~ /^LEGACY-DRIVER-/ {
            if (FILENAME == ARGV[1]) with_layer[$3] = $2
            else if ($2 > without[$3]) without[$3] = $2
        }
        END {
            delete with_layer[excused]
            for (id in with_layer)
                if (!without[id] || (id ~ /^SYNC-HAZARD/ && with_layer[id] > without[id])) print id
        }' "${@/%/.err}" | sort | paste -s -d ' '
}

# find_fault NATIVE_LOG LOG DRIVER COMMAND...: prints what is wrong, or nothing.
find_fault() {
    local native="$1" log="$2" driver="$3" run=(--legacy "$3" -- "${@:4}")
    [[ "$driver" == 1.* ]] || run=(--provide "$provide" "${run[@]}")
    if ! record "$log" --validate "${run[@]}"; then
        echo "the program failed"
    elif [[ "$driver" != "$idle_on" && "$(work_of_layer "$log")" == 0 ]]; then
        echo "the layer did no work"
    elif ! cmp -s <(grep -aE -- "$compared_lines" "$native.out") <(grep -aE -- "$compared_lines" "$log.out"); then
        echo "the output differs from the native driver's"
    elif [[ -z "$(total 'validation errors' "$log")" ]]; then
        echo "validation did not run"
    elif [[ -n "$(new_errors "$log" "$native")" ]]; then
        # Some programs err only on an old driver. Above the layer, validation sees their own calls.
        record "$log.above" --validate-above "${run[@]}" || true
        [[ -n "$(new_errors "$log" "$native" "$log.above")" ]] || return 0
        # Debian 12's misses the hazards of dynamic rendering there. Without the layer, the program may fall
        # back to render passes and show them, or else fail, which does no harm.
        record "$log.alone" --validate --without-layer --legacy "$driver" -- "${@:4}" || true
        new_errors "$log" "$native" "$log.above" "$log.alone" | sed -n 's/./new validation error &/p'
    fi
}

# verdict ok|no|FAIL NAME DRIVER TEXT
verdict() {
    printf '%-5s %-44s %-13s %s\n' "$@"
    [[ "$1" != FAIL ]] || failed_runs=$((failed_runs + 1))
}

# check NAME DRIVERS PROOF COMMAND...: runs COMMAND natively, and under the layer on each of those versions or
# classes of the legacy driver. PROOF is a pattern in the output of a run that did its work.
check() {
    local name="$1" native="${logs:?}/$1.native" driver log fault
    [[ -n "$(chosen "$2")" ]] || return 0
    if ! record "$native" --validate --without-layer --driver lavapipe -- "${@:4}" ||
        ! grep -aqE -- "$3" "$native.out"; then
        verdict FAIL "$name" native "the program does not work on the native driver; see $native.*"
        return
    fi
    for driver in $(chosen "$2"); do
        log="$logs/$name.$driver"
        rm -f "$log".{above,alone}.{out,err}
        fault="$(find_fault "$native" "$log" "$driver" "${@:4}")"
        if [[ -n "$fault" ]]; then
            verdict FAIL "$name" "$driver" "$fault; see $log.*"
        else
            verdict ok "$name" "$driver" "$(printf '%6d calls translated, same output, %d validation errors accounted for' \
                "$(work_of_layer "$log")" "$(total 'validation errors' "$log")")"
        fi
    done
}

# check_lack NAME DRIVERS LACK SIGN COMMAND...: the program needs LACK, which those drivers do not have and the
# layer does not provide. SIGN is a pattern in the output of a run that misses it.
check_lack() {
    local driver log
    for driver in $(chosen "$2"); do
        log="${logs:?}/$1.$driver"
        record "$log" --validate --legacy "$driver" --provide "$provide" -- "${@:5}" || true
        if grep -aqE -- "$4" "$log.out" "$log.err"; then
            verdict no "$1" "$driver" "it needs $3"
        else
            verdict FAIL "$1" "$driver" "it was expected to miss $3; see $log.*"
        fi
    done
}
