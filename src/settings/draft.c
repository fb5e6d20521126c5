#include "settings/draft.h"

#include <string.h>

/* The values of a setting, in the order of its enum. */
struct choices {
    const char *names[4];
    const char *in_words;
    unsigned fallback;
};

static const struct choices log_choices = {
    {"off", "error", "warn", "info"}, "off, error, warn or info", LOG_LEVEL_WARN};
static const struct choices provide_choices = {{"synchronization2", "extensions", "vulkan_1_3"},
                                               "synchronization2, extensions or vulkan_1_3",
                                               PROVIDE_SYNCHRONIZATION2};

const char *sync2_provide_name(enum provide provide)
{
    return provide_choices.names[provide];
}

const char *sync2_setting_key(enum setting setting)
{
    static const char keys[SETTING_COUNT][16] = {
        [SETTING_LOG] = "log",
        [SETTING_FORCE_ENABLE] = "force_enable",
        [SETTING_MERGE_BARRIERS] = "merge_barriers",
        [SETTING_PROVIDE] = "provide",
    };
    return keys[setting];
}

enum setting sync2_setting_find(struct span key)
{
    enum setting setting = 0;
    while (setting < SETTING_COUNT && !sync2_text_is(key, sync2_setting_key(setting)))
        setting++;
    return setting;
}

static struct draft_entry make_entry(struct span text, const char *source)
{
    struct draft_entry entry = {.source = source};
    size_t kept = text.length < sizeof(entry.text) ? text.length : sizeof(entry.text) - sizeof("...");
    memcpy(entry.text, text.start, kept);
    /* The dots also keep the start of a long value from passing for a good one. */
    if (kept < text.length)
        memcpy(entry.text + kept, "...", sizeof("..."));
    return entry;
}

void sync2_draft_offer(struct settings_draft *draft, enum setting setting, struct span value,
                       const char *source)
{
    value = sync2_text_trim(value);
    if (value.length && !draft->values[setting].source)
        draft->values[setting] = make_entry(value, source);
}

void sync2_draft_note_unknown(struct settings_draft *draft, struct span key, const char *source)
{
    struct draft_entry entry = make_entry(key, source);
    for (size_t i = 0; i < COUNT_OF(draft->unknown_keys); i++) {
        if (!draft->unknown_keys[i].source)
            draft->unknown_keys[i] = entry;
        if (!strcmp(draft->unknown_keys[i].text, entry.text))
            return;
    }
}

static void warn_of_value(const struct settings_draft *draft, enum setting setting, enum log_level threshold,
                          const char *choices, const char *fallback)
{
    const struct draft_entry *entry = &draft->values[setting];
    sync2_log(threshold, LOG_LEVEL_WARN, "%s must be %s, not \"%s\"; using %s (from %s)",
              sync2_setting_key(setting), choices, entry->text, fallback, entry->source);
}

/* The place of the setting's value among the names. */
static unsigned resolve_choice(const struct settings_draft *draft, enum setting setting,
                               enum log_level threshold, const struct choices *choices)
{
    const struct draft_entry *entry = &draft->values[setting];
    for (unsigned i = 0; i < COUNT_OF(choices->names) && choices->names[i]; i++) {
        if (sync2_text_is(to_span(entry->text), choices->names[i]))
            return i;
    }
    if (entry->source)
        warn_of_value(draft, setting, threshold, choices->in_words, choices->names[choices->fallback]);
    return choices->fallback;
}

/* Other layers take any decimal integer for a boolean. */
static bool parse_integer(const char *text, bool *is_nonzero)
{
    const char *digits = *text == '-' || *text == '+' ? text + 1 : text;
    *is_nonzero = digits[strspn(digits, "0")] != 0;
    return *digits && !digits[strspn(digits, "0123456789")];
}

static bool resolve_boolean(const struct settings_draft *draft, enum setting setting,
                            enum log_level threshold)
{
    const struct draft_entry *entry = &draft->values[setting];
    struct span text = to_span(entry->text);
    bool is_nonzero;
    if (parse_integer(entry->text, &is_nonzero))
        return is_nonzero;
    if (sync2_text_is(text, "true") || sync2_text_is(text, "on"))
        return true;
    if (entry->source && !sync2_text_is(text, "false") && !sync2_text_is(text, "off"))
        warn_of_value(draft, setting, threshold, "true or false", "false");
    return false;
}

struct settings sync2_draft_resolve(const struct settings_draft *draft)
{
    struct settings settings = {
        .log = (enum log_level)resolve_choice(draft, SETTING_LOG, LOG_LEVEL_WARN, &log_choices)};
    settings.provide = (enum provide)resolve_choice(draft, SETTING_PROVIDE, settings.log, &provide_choices);
    settings.force_enable = resolve_boolean(draft, SETTING_FORCE_ENABLE, settings.log);
    settings.merge_barriers = resolve_boolean(draft, SETTING_MERGE_BARRIERS, settings.log);
    for (size_t i = 0; i < COUNT_OF(draft->unknown_keys) && draft->unknown_keys[i].source; i++) {
        sync2_log(
            settings.log, LOG_LEVEL_WARN,
            "ignoring \"%s\": expected provide, force_enable, merge_barriers or log, = and a value (from %s)",
            draft->unknown_keys[i].text, draft->unknown_keys[i].source);
    }
    return settings;
}
