#!/usr/bin/env bash
# check-dialects.sh FOLDER: what can be checked for MSVC and macOS without either. FOLDER is for its own use.
set -euo pipefail
here="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"

# The 64-bit flags of Vulkan are const variables. GCC and clang take those for constants, and MSVC does not.
mkdir -p "$1"
cp -RL "${VULKAN_SDK:?}"/include/{vulkan,vk_video} "$1"
sed -i 's/^static const Vk/static volatile Vk/' "$1/vulkan/vulkan_core.h"

# Configuring writes the list of shims.
cmake -S "$here/../.." -B "$1/build" -G Ninja -DBUILD_TESTING=OFF >/dev/null

compile=(clang -fsyntax-only -std=c11 -pedantic-errors -Werror -Wvla -isystem "$1" -I . -I include
    -I "$1/build/src/shims"
    -DVK_NO_PROTOTYPES -DSYNC2_{LAYER_NAME,PROJECT_NAME,VERSION,DESCRIPTION}'=""')

# compile_each OPTION...: the files that standard input names.
compile_each() {
    xargs -n 20 -P "$(getconf _NPROCESSORS_ONLN)" "${compile[@]}" "$@"
}

# The tools are for POSIX systems alone.
cd "$here/../../src"
mapfile -t sources < <(find . -name '*.c' -not -path './tools/*')

# Clang poses as MSVC here, and so takes the other half of compiler.h. MinGW compiles what needs windows.h.
grep -L '<windows.h>' "${sources[@]}" | compile_each --target=aarch64-pc-windows-msvc -ffreestanding -nostdlibinc \
    -isystem "$here/android/ndk/include"

# The branches for a POSIX system that is not Linux.
grep -lE '__linux__|_WIN32' "${sources[@]}" | compile_each -U__linux__

if grep -rnE '__(attribute__|builtin|typeof|asm|extension__)' --exclude=compiler.h --exclude-dir=tools .; then
    echo "FAILED: an extension of GCC belongs in support/compiler.h" >&2
    exit 1
fi
echo "The sources are ISO C11, with MSVC's spellings too."
