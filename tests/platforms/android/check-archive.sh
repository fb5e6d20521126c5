#!/usr/bin/env bash
# check-archive.sh FOLDER: checks FOLDER/sync2-compat.aar, then an APK made from it as Gradle would.
set -euo pipefail
packaging="$(cd "$(dirname "${BASH_SOURCE[0]}")/../../packaging" && pwd)"
# shellcheck source=tests/packaging/expect.sh
source "$packaging/expect.sh"

readonly page_size=16384 layer=libVkLayer_compat_synchronization2.so
declare -A machines=([arm64-v8a]=AArch64 [armeabi-v7a]=ARM [x86_64]=X86-64 [x86]=80386)

check_library() {
    local abi="$1" library="jni/$1/$layer" alignment
    cmp "$library" "../jniLibs/$abi/$layer"
    bash "$packaging/check-library.sh" "$library" libc.so liblog.so
    python3 "$packaging/unwind_tables.py" "../abi/$abi/layer/$layer"
    expect_text "$(readelf -h "$library" | grep Machine)" "${machines[$abi]}"
    expect_text "$(readelf -d "$library")" "soname: [$layer]"
    for alignment in $(readelf -lW "$library" | awk '$1 == "LOAD" { print $NF }'); do
        ((alignment % page_size == 0)) || fail "$library has a segment aligned to $alignment"
    done
}

make_apk() {
    mv jni lib
    aapt package -M AndroidManifest.xml -I /usr/share/android-framework-res/framework-res.apk -F loose.apk
    aapt add -0 '' loose.apk lib/*/"$layer" >/dev/null
    zipalign "$page_size" loose.apk app.apk
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out certificate.pem 2>/dev/null
    openssl pkcs8 -topk8 -nocrypt -outform DER -in key.pem -out key.pk8
    apksigner sign --key key.pk8 --cert certificate.pem app.apk
    apksigner verify app.apk
}

# The loader maps the library straight from the APK, and silently passes over one that it cannot map.
check_apk_entry() {
    local entry="lib/$1/$layer" offset
    offset="$(zipalign -c -v 4 app.apk | awk -v entry="$entry" '$2 == entry { print $1 }')"
    ((${offset:?} % page_size == 0)) || fail "$entry starts at $offset, which is not on a page"
    cmp --bytes="$(stat -c %s "$entry")" --ignore-initial="$offset:0" app.apk "$entry" ||
        fail "$entry is not stored as it is"
}

rm -rf "$1/apk"
mkdir "$1/apk"
cd "$1/apk"
cmake -E tar xf ../sync2-compat.aar
expect_words "the AAR" "$(ls)" AndroidManifest.xml R.txt classes.jar jni
expect_words "the ABIs" "$(ls jni)" "${!machines[@]}"
for abi in "${!machines[@]}"; do
    check_library "$abi"
done

make_apk
expect_text "$(aapt dump badging app.apk)" "sdkVersion:'24'"
for abi in "${!machines[@]}"; do
    check_apk_entry "$abi"
done
echo "app.apk: signed, with every ABI stored on a 16 KB page"
