# shellcheck shell=bash disable=SC2154 # The parts share the run_* variables.
# Running the program as a child, when something is left to do after it.

# Validation's lines and the program's meet on standard error, and the program may be halfway through one. So
# its output goes through a relay that writes whole lines. A terminal is left alone: programs treat it in a
# way of their own, and write to it line by line. The relay lives as long as any process that writes to it.
start_relay() {
    [[ ! -c /dev/fd/2 ]] || return 0
    mkfifo "$run_scratch/output" "$run_scratch/drained"
    (
        trap '' INT HUP TERM
        LC_ALL=C exec stdbuf -oL sed -n -e "/$run_end_of_messages\$/{" -e 's///' -e '/./p' -e 'w /dev/stderr' \
            -e d -e '}' -e p
    ) <"$run_scratch/output" >&2 2>"$run_scratch/drained" 9>&- &
    exec 8>"$run_scratch/output" 7<"$run_scratch/drained"
    run_has_relay=1
}

# Waits until the relay has passed on all that the program wrote.
drain_relay() {
    echo "$run_end_of_messages" >&8
    read -r -u 7 _ || true
    exec 7<&- 8>&-
}

# forward SIGNAL: one that comes just as the program starts is kept for it.
forward() {
    run_interrupted=1
    if [[ -z "$run_program" ]]; then
        run_early_signal="$1"
    else
        kill "-$1" "$run_program" 2>/dev/null || true
    fi
}

# In the background, because a shell runs its traps only between foreground commands.
run_and_wait() {
    run_program='' run_early_signal=''
    trap 'forward HUP' HUP
    trap 'forward INT' INT
    trap 'forward QUIT' QUIT
    trap 'forward TERM' TERM
    (
        trap - INT QUIT
        if [[ -n "$run_has_relay" ]]; then
            [[ ! /dev/fd/1 -ef /dev/fd/2 ]] || exec >&8
            exec 2>&8 7<&- 8>&-
        fi
        [[ -z "$run_validate" ]] || exec 9>&-
        exec -- "${run_command[@]}"
    ) <&0 &
    run_program=$!
    [[ -z "$run_early_signal" ]] || forward "$run_early_signal"
    local signal
    run_interrupted=1
    while [[ -n "$run_interrupted" ]]; do
        run_interrupted='' run_status=0
        wait "$run_program" 2>/dev/null || run_status=$?
    done
    [[ -z "$run_has_relay" ]] || drain_relay
    if ((run_status > 128)) && signal="$(kill -l "$run_status" 2>/dev/null)"; then
        say "the program ended with status $run_status, which stands for SIG$signal"
        [[ "$signal" != SEGV || -z "$run_legacy" ]] ||
            say "one cause is a call to a command that the driver lacks, whose address is null"
    fi
}
