#include "shims/spirv/lowering/words.h"

#include <string.h>

bool sync2_spirv_reserve(struct words *words, size_t more)
{
    if (words->exhausted || more <= words->capacity - words->count)
        return !words->exhausted;
    /* A module's size and its growth are both limited, so that this cannot overflow. */
    size_t capacity = words->count + more + words->capacity / 2 + 64;
    uint32_t *data =
        sync2_allocate(words->allocator, capacity * sizeof(*data), VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
    if (!data) {
        words->exhausted = true;
        return false;
    }
    if (words->data) {
        memcpy(data, words->data, words->count * sizeof(*data));
        sync2_free(words->allocator, words->data);
    }
    words->data = data;
    words->capacity = capacity;
    return true;
}

void sync2_spirv_append(struct words *words, const uint32_t *source, size_t count)
{
    if (count == 0 || !sync2_spirv_reserve(words, count))
        return;
    memcpy(words->data + words->count, source, count * sizeof(*source));
    words->count += count;
}

void sync2_spirv_append_word(struct words *words, uint32_t word)
{
    sync2_spirv_append(words, &word, 1);
}

void sync2_spirv_insert(struct words *words, size_t position, const struct words *inserted)
{
    words->exhausted |= inserted->exhausted;
    if (inserted->count == 0 || !sync2_spirv_reserve(words, inserted->count))
        return;
    uint32_t *gap = words->data + position;
    memmove(gap + inserted->count, gap, (words->count - position) * sizeof(*gap));
    memcpy(gap, inserted->data, inserted->count * sizeof(*gap));
    words->count += inserted->count;
}

size_t sync2_spirv_emit(struct words *words, uint32_t opcode, const uint32_t *operands, size_t count)
{
    size_t position = words->count;
    sync2_spirv_append_word(words, (uint32_t)(count + 1) << 16 | opcode);
    sync2_spirv_append(words, operands, count);
    return position;
}

void sync2_spirv_close(struct words *words, size_t position)
{
    if (!words->exhausted)
        words->data[position] = (uint32_t)(words->count - position) << 16 | (words->data[position] & 0xffff);
}
