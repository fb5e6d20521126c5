#!/usr/bin/env bash
# check-library.sh LIBRARY NEEDED...: the layer exports the loaders' entry points and
# nothing else, needs exactly the given libraries, and has the linker's default hardening.
set -euo pipefail
# shellcheck source=tests/packaging/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/expect.sh"

check_elf_hardening() {
    local segments
    segments="$(readelf -lW "$library")"
    expect_text "$segments" GNU_RELRO
    grep -q 'GNU_STACK.* RW ' <<<"$segments" || fail "$library asks for an executable stack"
    ! grep -q 'LOAD.* RWE ' <<<"$segments" || fail "$library has code that can be written"
    [[ "$(readelf -d "$library")" != *TEXTREL* ]] || fail "$library has relocations in its code"
    # Only on x86 do all linkers keep the code apart from the headers and tables by default.
    if [[ "$(readelf -h "$library")" =~ X86-64|80386 ]] && grep -Eq 'LOAD +0x0+ .* R E ' <<<"$segments"; then
        fail "the headers of $library are executable"
    fi
}

library="$1"
size="$(stat -c %s "$library")"
if [[ "$library" == *.dll ]]; then
    headers="$(x86_64-w64-mingw32-objdump -p "$library")"
    exports="$(sed -n '/Name Pointer\] Table/,/^$/s/^\s*\[ *[0-9]*\] //p' <<<"$headers")"
    needed="$(sed -n 's/^\s*DLL Name: //p' <<<"$headers")"
    for feature in DYNAMIC_BASE HIGH_ENTROPY_VA NX_COMPAT; do
        expect_text "$headers" "$feature"
    done
else
    check_elf_hardening
    exports="$(readelf -W --dyn-syms "$library" | awk '$1 ~ /^[0-9]+:$/ && $5 != "LOCAL" && $7 != "UND" { print $8 }')"
    needed="$(readelf -d "$library" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p')"
fi

expect_words "the exports of $library" "$exports" vkGet{Instance,Device}ProcAddr \
    vkEnumerate{Instance,Device}{Layer,Extension}Properties vkNegotiateLoaderLayerInterfaceVersion
expect_words "the libraries that $library needs" "$needed" "${@:2}"
echo "$library: $size bytes, 7 exports, needs ${*:2}"
