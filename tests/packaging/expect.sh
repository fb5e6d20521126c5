# shellcheck shell=bash
# Assertions for the shell tests of what is shipped.

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# expect_words WHAT TEXT WORD...: TEXT holds exactly these words, in any order.
expect_words() {
    local actual expected
    actual="$(xargs -n 1 <<<"$2" | sort | xargs)"
    expected="$(printf '%s\n' "${@:3}" | sort | xargs)"
    [[ "$actual" == "$expected" ]] || fail "$1: expected '$expected', got '$actual'"
}

# expect_text TEXT PART
expect_text() {
    [[ "$1" == *"$2"* ]] || fail "expected '$2' in: $1"
}
