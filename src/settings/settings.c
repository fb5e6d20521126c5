#include "settings/settings.h"

#include <string.h>

#include "settings/extension.h"
#include "settings/file.h"
#include "support/environment.h"

#define OUR_LAYER "VK_LAYER_COMPAT_synchronization2"
#define KHRONOS_LAYER "VK_LAYER_KHRONOS_synchronization2"

/* `name` receives the variable or property that gave the value. */
static void offer_environment(struct settings_draft *draft, enum setting setting,
                              char name[SETTING_NAME_CAPACITY])
{
    /* After ours, the Khronos layer's own spellings in its own order. */
    static const char *const scopes[] = {OUR_SCOPE, KHRONOS_SCOPE,   "synchronization2",
                                         "",        "khronos_sync2", "sync2"};
    for (size_t i = 0; i < COUNT_OF(scopes) && !draft->values[setting].source; i++) {
        char value[128];
        if (sync2_environment_setting(scopes[i], sync2_setting_key(setting), name, value, sizeof(value)))
            sync2_draft_offer(draft, setting, sync2_text_simplify(value, strlen(value)), name);
    }
}

static const char *spell_value(const VkLayerSettingEXT *entry)
{
    if (!entry->valueCount || !entry->pValues)
        return "";
    if (entry->type == VK_LAYER_SETTING_TYPE_BOOL32_EXT)
        return *(const VkBool32 *)entry->pValues ? "true" : "false";
    if (entry->type != VK_LAYER_SETTING_TYPE_STRING_EXT)
        return "a value of a numeric type";
    const char *text = *(const char *const *)entry->pValues;
    return text ? text : "";
}

static void offer_entry(struct settings_draft *draft, const VkLayerSettingEXT *entry)
{
    if (!entry->pLayerName || !entry->pSettingName)
        return;
    bool is_ours = !strcmp(entry->pLayerName, OUR_LAYER);
    if (!is_ours && strcmp(entry->pLayerName, KHRONOS_LAYER) != 0)
        return;
    struct span key = to_span(entry->pSettingName);
    enum setting setting = sync2_setting_find(key);
    if (setting < SETTING_COUNT)
        sync2_draft_offer(draft, setting, to_span(spell_value(entry)), VK_EXT_LAYER_SETTINGS_EXTENSION_NAME);
    else if (is_ours)
        sync2_draft_note_unknown(draft, key, VK_EXT_LAYER_SETTINGS_EXTENSION_NAME);
}

static void offer_chain(struct settings_draft *draft, const VkBaseInStructure *chain)
{
    for (; chain; chain = chain->pNext) {
        if (chain->sType != VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT)
            continue;
        const VkLayerSettingsCreateInfoEXT *info = (const VkLayerSettingsCreateInfoEXT *)chain;
        for (uint32_t i = 0; i < info->settingCount; i++)
            offer_entry(draft, &info->pSettings[i]);
    }
}

VkResult sync2_settings_load(struct settings *settings, const void *instance_chain,
                             const struct allocator *allocator)
{
    struct settings_draft draft = {0};
    char variable_names[SETTING_COUNT][SETTING_NAME_CAPACITY];
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
        offer_environment(&draft, setting, variable_names[setting]);

    struct settings_file file;
    VkResult result = sync2_settings_file_read(&file, &draft, allocator);
    if (result != VK_SUCCESS)
        return result;
    offer_chain(&draft, instance_chain);

    *settings = sync2_draft_resolve(&draft);
    if (file.refusal)
        sync2_log(settings->log, LOG_LEVEL_WARN, "ignoring a settings file that %s: %s", file.refusal,
                  file.path);
    return VK_SUCCESS;
}
