#include "settings/file.h"

#include <stdio.h>
#include <string.h>

#include "support/environment.h"

struct file_values {
    struct span ours[SETTING_COUNT];
    struct span khronos[SETTING_COUNT];
};

/* A line is `scope.key = value # comment`. A later line replaces an earlier one. */
static void parse_line(struct span line, struct file_values *values, struct settings_draft *draft,
                       const char *source)
{
    struct span rest = sync2_text_split(&line, '#');
    struct span scope = sync2_text_trim(sync2_text_split(&rest, '.'));
    bool is_ours = sync2_text_is(scope, OUR_SCOPE);
    if (!is_ours && !sync2_text_is(scope, KHRONOS_SCOPE))
        return;

    size_t assignment_length = rest.length;
    struct span key = sync2_text_split(&rest, '=');
    bool has_equals_sign = key.length < assignment_length;
    key = sync2_text_trim(key);
    enum setting setting = sync2_setting_find(key);
    if (setting < SETTING_COUNT && has_equals_sign)
        (is_ours ? values->ours : values->khronos)[setting] = rest;
    else if (is_ours)
        sync2_draft_note_unknown(draft, key, source);
}

void sync2_settings_file_parse(struct settings_draft *draft, char *bytes, size_t size, const char *source)
{
    struct file_values values = {0};
    for (struct span rest = sync2_text_simplify(bytes, size); rest.length;)
        parse_line(sync2_text_split(&rest, '\n'), &values, draft, source);
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
        sync2_draft_offer(draft, setting, values.ours[setting], source);
        sync2_draft_offer(draft, setting, values.khronos[setting], source);
    }
}

static FILE *open_file(const char *path)
{
    FILE *stream = fopen(path, "rb");
    /* A folder opens on some systems, and fails only when read. */
    if (stream && fgetc(stream) == EOF && ferror(stream)) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

static FILE *open_file_or_folder(char *path, size_t capacity)
{
    FILE *stream = open_file(path);
    if (stream)
        return stream;
    size_t used = strlen(path);
    size_t added = (size_t)snprintf(path + used, capacity - used, "/" SETTINGS_FILE_NAME);
    return used + added < capacity ? open_file(path) : NULL;
}

/* The order is that of every other layer: vkconfig's file outranks the user's choice. */
static FILE *open_first_found(char *path, size_t capacity)
{
    FILE *stream = sync2_environment_vkconfig_file(path, capacity) ? open_file(path) : NULL;
    if (!stream && sync2_environment_settings_path(path, capacity))
        stream = open_file_or_folder(path, capacity);
    if (stream)
        return stream;
    memcpy(path, SETTINGS_FILE_NAME, sizeof(SETTINGS_FILE_NAME));
    return open_file(path);
}

static VkResult read_stream(FILE *stream, struct settings_file *file, struct settings_draft *draft,
                            const struct allocator *allocator)
{
    long size = fseek(stream, 0, SEEK_END) ? -1 : ftell(stream);
    if (size > SETTINGS_FILE_SIZE_LIMIT) {
        file->refusal = "is larger than 1 MiB";
    } else if (size < 0 || fseek(stream, 0, SEEK_SET)) {
        file->refusal = "is not a regular file";
    } else if (size > 0) {
        char *bytes = sync2_allocate(allocator, (size_t)size, VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
        if (!bytes)
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        sync2_settings_file_parse(draft, bytes, fread(bytes, 1, (size_t)size, stream), file->path);
        sync2_free(allocator, bytes);
    }
    return VK_SUCCESS;
}

VkResult sync2_settings_file_read(struct settings_file *file, struct settings_draft *draft,
                                  const struct allocator *allocator)
{
    file->refusal = NULL;
    FILE *stream = open_first_found(file->path, sizeof(file->path));
    if (!stream)
        return VK_SUCCESS;
    VkResult result = read_stream(stream, file, draft, allocator);
    fclose(stream);
    return result;
}
