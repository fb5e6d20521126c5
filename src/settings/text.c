#include "settings/text.h"

#include <stdint.h>

#include "support/compiler.h"

enum encoding {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
};

/* UTF-32 passes for UTF-16, since zeros are dropped. So does UTF-16 appended to a UTF-8 file for UTF-8. */
static enum encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return ENCODING_BYTES;
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || bytes[0] == 0)
        return ENCODING_UTF16_BIG;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || bytes[1] == 0)
        return ENCODING_UTF16_LITTLE;
    return ENCODING_BYTES;
}

static bool continues_utf8(const uint8_t *bytes, size_t size, size_t index)
{
    return index < size && (bytes[index] & 0xC0) == 0x80;
}

/* Reads the character at `*position` and moves on. A byte that starts no UTF-8 sequence is a code page's. */
static unsigned read_character(const uint8_t *bytes, size_t size, size_t *position, enum encoding encoding)
{
    unsigned code = bytes[(*position)++];
    if (encoding != ENCODING_BYTES) {
        unsigned second = *position < size ? bytes[(*position)++] : 0;
        return encoding == ENCODING_UTF16_BIG ? code << 8 | second : second << 8 | code;
    }
    if (code < 0xC2 || code > 0xEF || !continues_utf8(bytes, size, *position))
        return code;
    bool has_three_bytes = code >= 0xE0;
    code = (code & 0x1F) << 6 | (bytes[(*position)++] & 0x3FU);
    if (has_three_bytes && continues_utf8(bytes, size, *position))
        code = code << 6 | (bytes[(*position)++] & 0x3FU);
    return code;
}

/* Zero for a character that is dropped. */
static char to_ascii(unsigned code)
{
    static const struct {
        uint16_t first, last;
        char ascii;
    } lookalikes[] = {
        {0x0000, 0x0000, 0},   /* the other half of a wide character */
        {0x001A, 0x001A, 0},   /* DOS's end of file */
        {0x200B, 0x200F, 0},   /* zero-width marks */
        {0xFEFF, 0xFEFF, 0},   /* byte order mark */
        {'\n', '\r', '\n'},    /* line and page breaks */
        {'\t', '\t', ' '},     /* tab */
        {0x00A0, 0x00A0, ' '}, /* no-break space */
        {0x2000, 0x200A, ' '}, /* typographic spaces */
        {0x202F, 0x202F, ' '}, /* narrow no-break space */
        {0x3000, 0x3000, ' '}, /* ideographic space */
        {'\'', '\'', '"'},     /* single quote */
        {0x0091, 0x0094, '"'}, /* curly quotes of Windows-1252 */
        {0x2018, 0x201F, '"'}, /* curly quotes */
    };
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (code >= lookalikes[i].first && code <= lookalikes[i].last)
            return lookalikes[i].ascii;
    }
    return (char)(code >= ' ' && code <= '~' ? code : '?');
}

struct span sync2_text_simplify(char *bytes, size_t size)
{
    const uint8_t *input = (const uint8_t *)bytes;
    enum encoding encoding = detect_encoding(input, size);
    size_t length = 0;
    for (size_t position = 0; position < size;) {
        char ascii = to_ascii(read_character(input, size, &position, encoding));
        if (ascii)
            bytes[length++] = ascii;
    }
    return (struct span){bytes, length};
}

static bool is_padding(char character)
{
    return character == ' ' || character == '\n' || character == '"';
}

struct span sync2_text_trim(struct span text)
{
    while (text.length && is_padding(text.start[text.length - 1]))
        text.length--;
    while (text.length && is_padding(text.start[0]))
        text = (struct span){text.start + 1, text.length - 1};
    return text;
}

struct span sync2_text_split(struct span *rest, char separator)
{
    struct span head = {rest->start, 0};
    while (head.length < rest->length && head.start[head.length] != separator)
        head.length++;
    size_t taken = head.length < rest->length ? head.length + 1 : head.length;
    *rest = (struct span){rest->start + taken, rest->length - taken};
    return head;
}

bool sync2_text_is(struct span text, const char *lower_case_word)
{
    for (size_t i = 0; i < text.length; i++) {
        char letter = text.start[i];
        int lower_case = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
        if (!lower_case_word[i] || lower_case != lower_case_word[i])
            return false;
    }
    return !lower_case_word[text.length];
}
