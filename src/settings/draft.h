/* Settings as their sources spell them. They are judged last, when the log level for complaints is known. */
#ifndef SYNC2_SETTINGS_DRAFT_H
#define SYNC2_SETTINGS_DRAFT_H

#include "settings/settings.h"
#include "settings/text.h"

/* What precedes a key. The Khronos layer's keys are read too, but unknown ones are not ours to judge. */
#define OUR_SCOPE "compat_synchronization2"
#define KHRONOS_SCOPE "khronos_synchronization2"

enum setting {
    SETTING_LOG,
    SETTING_FORCE_ENABLE,
    SETTING_MERGE_BARRIERS,
    SETTING_PROVIDE,
    SETTING_COUNT
};

struct draft_entry {
    /* Null while the entry is unused. It must outlive the draft. */
    const char *source;
    char text[48];
};

struct settings_draft {
    struct draft_entry values[SETTING_COUNT];
    /* Further ones go unreported, so that no file floods the log. */
    struct draft_entry unknown_keys[8];
};

const char *sync2_setting_key(enum setting setting);

/* SETTING_COUNT for an unknown key. */
enum setting sync2_setting_find(struct span key);

/* The first value that is not empty stands. */
void sync2_draft_offer(struct settings_draft *draft, enum setting setting, struct span value,
                       const char *source);

void sync2_draft_note_unknown(struct settings_draft *draft, struct span key, const char *source);

/* Warns of each unknown key and each bad value; the latter gives the default. */
struct settings sync2_draft_resolve(const struct settings_draft *draft);

#endif
