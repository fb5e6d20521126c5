/* libFuzzer target: any settings file gives a printable draft, and the same one when saved as UTF-16. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "settings/file.h"

static struct settings_draft parse(char *bytes, size_t size)
{
    struct settings_draft draft = {0};
    sync2_settings_file_parse(&draft, bytes, size, "the input");
    free(bytes);
    return draft;
}

static char *duplicate(const uint8_t *data, size_t size)
{
    char *copy = malloc(size ? size : 1);
    assert(copy);
    return memcpy(copy, data, size);
}

static struct settings_draft parse_as_utf16(const uint8_t *data, size_t size)
{
    char *copy = duplicate(data, size);
    struct span text = sync2_text_simplify(copy, size);
    char *wide = calloc(text.length + 1, 2);
    assert(wide);
    wide[0] = '\xFF';
    wide[1] = '\xFE';
    for (size_t i = 0; i < text.length; i++)
        wide[2 + 2 * i] = text.start[i];
    free(copy);
    return parse(wide, 2 + 2 * text.length);
}

static void check_entries(const struct draft_entry *entries, const struct draft_entry *twins, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        assert(memchr(entries[i].text, 0, sizeof(entries[i].text)));
        for (const char *character = entries[i].text; *character; character++)
            assert(*character >= ' ' && *character <= '~');
        assert(!strcmp(entries[i].text, twins[i].text));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct settings_draft draft = parse(duplicate(data, size), size);
    struct settings_draft twin = parse_as_utf16(data, size);
    check_entries(draft.values, twin.values, COUNT_OF(draft.values));
    check_entries(draft.unknown_keys, twin.unknown_keys, COUNT_OF(draft.unknown_keys));

    struct settings settings = sync2_draft_resolve(&draft);
    assert(!settings.force_enable || draft.values[SETTING_FORCE_ENABLE].source);
    return 0;
}
