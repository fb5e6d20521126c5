#!/usr/bin/env bash
# make-libraries.sh TRIPLE FOLDER: libraries to link against, with one empty symbol for each prototype.
set -euo pipefail

here="$(dirname "${BASH_SOURCE[0]}")"
clang=(clang "--target=$1" -fPIC -fno-builtin -funwind-tables -nostdlibinc -isystem "$here/include")
folder="$2"

# stub NAME HEADER...
stub() {
    sed -nE 's/^[a-zA-Z_][^(]*[ *](\w+)\(.*/void \1(void) {}/p' "${@:2}" |
        "${clang[@]}" -w -shared -nostdlib -fuse-ld=lld "-Wl,-soname,$1" -x c - -o "$folder/$1"
}

mkdir -p "$folder"
stub libc.so "$here"/include/*.h "$here"/include/sys/*.h
stub liblog.so "$here/include/android/log.h"
"${clang[@]}" -O2 -c "$here/builtins.c" -o "$folder/builtins.o"
ar rcs "$folder/libbuiltins.a" "$folder/builtins.o"
