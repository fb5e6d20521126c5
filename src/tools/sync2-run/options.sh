# shellcheck shell=bash disable=SC2034,SC2154 # The parts share the run_* variables.
# The command line.

readonly run_legacy_choices='1.0|1.0|everything that the rasterizer has, except synchronization2
1.1|1.1|the same
1.2|1.2|the same
@legacy_class_rows@'

usage() {
    cat <<'EOF'
Usage: sync2-run [OPTION]... [--] PROGRAM [ARGUMENT]...
Runs PROGRAM with the layer that gives VK_KHR_synchronization2 to drivers that lack it.

  --force           translate even if the driver has synchronization2
  --provide VALUE   what the layer adds where the driver lacks it: synchronization2 (the default),
                    extensions (also dynamic rendering, timeline semaphores and more) or vulkan_1_3
  --validate        put the validation layer, with its synchronization checks, below the layer
  --validate-above  put it above the layer instead, where it sees PROGRAM's own calls
  --log LEVEL       what the layer prints: off, error, warn or info
  --legacy CLASS    run on a software rasterizer that poses as a class of real drivers, or as a
                    Vulkan 1.0, 1.1 or 1.2 driver without synchronization2; --legacy list names them
  --driver DRIVER   run on lavapipe (the default with --legacy), on swiftshader, or on the driver
                    whose library or JSON manifest is at the path DRIVER
  --without-layer   leave the layer out, to see which errors PROGRAM causes by itself
  --help, --version

With --validate or --legacy, a summary on standard error counts the translated calls by command,
the layer's other work, and the validation errors by VUID. If PROGRAM failed or created no device,
it also says what PROGRAM asked for, what the device lacks, and which --provide value would help.

Exit status: PROGRAM's own; 123 if it succeeded but validation failed; 125 if sync2-run was misused
or lacks a part; 126 if PROGRAM cannot be executed; 127 if it was not found.
EOF
}

list_legacy_choices() {
    awk -F '|' '{ printf "%-13s Vulkan %s  %s\n", $1, $2, $3 }' <<<"$run_legacy_choices"
    cat <<'EOF'

A class shows the version and the extensions of such drivers, not their limits, formats or bugs.
The classes come from the reports of vulkan.gpuinfo.org (CC BY 4.0).
EOF
}

parse_arguments() {
    run_force='' run_validate='' run_log='' run_provide='' run_legacy='' run_driver='' run_without_layer=''
    while [[ "${1-}" == -* ]]; do
        [[ "$1" =~ ^--(log|provide|legacy|driver)= ]] && set -- "${1%%=*}" "${1#*=}" "${@:2}"
        case "$1" in
        --force) run_force=1 ;;
        --validate) run_validate=below ;;
        --validate-above) run_validate=above ;;
        --without-layer) run_without_layer=1 ;;
        --log | --provide | --legacy | --driver)
            [[ -n "${2-}" && "$2" != --* ]] || fail "$1 needs a value; see sync2-run --help"
            printf -v "run_${1#--}" %s "$2"
            shift
            ;;
        -h | --help) usage && exit ;;
        --version) echo 'sync2-run (sync2-compat) @PROJECT_VERSION@' && exit ;;
        --) shift && break ;;
        *) fail "unknown option '$1'; see sync2-run --help" ;;
        esac
        shift
    done
    [[ "$run_log" =~ ^(off|error|warn|info)?$ ]] || fail "--log takes off, error, warn or info, not '$run_log'"
    [[ "$run_provide" =~ ^(synchronization2|extensions|vulkan_1_3)?$ ]] ||
        fail "--provide takes synchronization2, extensions or vulkan_1_3, not '$run_provide'"
    [[ "$run_legacy" != list ]] || { list_legacy_choices && exit; }
    [[ -z "$run_legacy" || ("$run_legacy" != *'|'* && $'\n'"$run_legacy_choices" == *$'\n'"$run_legacy|"*) ]] ||
        fail "--legacy takes 1.0, 1.1, 1.2 or a class of --legacy list, not '$run_legacy'"
    [[ -z "$run_provide" || -z "$run_without_layer" ]] || fail "--provide contradicts --without-layer"
    [[ -z "$run_force" || -z "$run_without_layer" ]] || fail "--force contradicts --without-layer"
    (($#)) || fail "no program to run; see sync2-run --help"
    if [[ "$1" == */* && ! -e "$1" ]] || [[ "$1" != */* && -z "$(type -P -- "$1")" ]]; then
        say "program not found: $1"
        exit "$run_status_not_found"
    fi
    run_command=("$@")
}
