/* Text as people save or type it, reduced to the printable ASCII that settings are written in. */
#ifndef SYNC2_SETTINGS_TEXT_H
#define SYNC2_SETTINGS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Characters that need not end in a zero. */
struct span {
    const char *start;
    size_t length;
};

static inline struct span to_span(const char *text)
{
    return (struct span){text, strlen(text)};
}

/*
 * Rewrites UTF-8, UTF-16, UTF-32 or a code page in place. Every line break becomes \n, every space ' ', every
 * quotation mark '"', and what ASCII lacks '?'.
 */
struct span sync2_text_simplify(char *bytes, size_t size);

/* Simplified text without the spaces, line breaks and quotation marks around it. */
struct span sync2_text_trim(struct span text);

/* Returns what precedes the first `separator`, and leaves what follows it in `rest`. */
struct span sync2_text_split(struct span *rest, char separator);

/* Whether `text` is `lower_case_word`, in any case. */
bool sync2_text_is(struct span text, const char *lower_case_word);

#endif
