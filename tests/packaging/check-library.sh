#!/usr/bin/env bash
# check-library.sh LIBRARY NEEDED...: the stripped layer exports the loaders' entry points and
# nothing else, and needs exactly the given libraries.
set -euo pipefail
# shellcheck source=tests/packaging/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/expect.sh"

library="$1"
size="$(stat -c %s "$library")"
if [[ "$library" == *.dll ]]; then
    headers="$(x86_64-w64-mingw32-objdump -p "$library")"
    exports="$(sed -n '/Name Pointer\] Table/,/^$/s/^\s*\[ *[0-9]*\] //p' <<<"$headers")"
    needed="$(sed -n 's/^\s*DLL Name: //p' <<<"$headers")"
else
    exports="$(readelf -W --dyn-syms "$library" | awk '$1 ~ /^[0-9]+:$/ && $5 != "LOCAL" && $7 != "UND" { print $8 }')"
    needed="$(readelf -d "$library" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p')"
fi

expect_words "the exports of $library" "$exports" vkGet{Instance,Device}ProcAddr \
    vkEnumerate{Instance,Device}{Layer,Extension}Properties vkNegotiateLoaderLayerInterfaceVersion
expect_words "the libraries that $library needs" "$needed" "${@:2}"
echo "$library: $size bytes, 7 exports, needs ${*:2}"
