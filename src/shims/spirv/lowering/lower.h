/* Rewrites a SPIR-V module so that an older driver takes it. Words in, words out: no device, no state. */
#ifndef SYNC2_SPIRV_LOWER_H
#define SYNC2_SPIRV_LOWER_H

#include <stdint.h>

#include "support/memory.h"

/* A version as a module's header holds it. */
#define SPIRV_1(minor) (0x10000u | (uint32_t)(minor) << 8)

/* What a module may use on the device below. */
enum spirv_ability {
    SPIRV_FLOAT_CONTROLS = 1 << 0,
    SPIRV_8BIT_STORAGE = 1 << 1,
    SPIRV_DESCRIPTOR_INDEXING = 1 << 2,
    SPIRV_VIEWPORT_INDEX_LAYER = 1 << 3,
    SPIRV_MEMORY_MODEL = 1 << 4,
    SPIRV_BUFFER_ADDRESS_KHR = 1 << 5,
    SPIRV_BUFFER_ADDRESS_EXT = 1 << 6,
    SPIRV_DOT_PRODUCT = 1 << 7,
    SPIRV_DEMOTE = 1 << 8,
    SPIRV_TERMINATE = 1 << 9,
    SPIRV_NON_SEMANTIC = 1 << 10,
    SPIRV_LOCAL_SIZE_ID = 1 << 11,
    SPIRV_READ_WITHOUT_FORMAT = 1 << 12,
    SPIRV_WRITE_WITHOUT_FORMAT = 1 << 13,
    SPIRV_NEW_LANGUAGES = 1 << 14, /* In OpSource: those that were registered after HLSL. */
    SPIRV_EVERY_ABILITY = (1 << 15) - 1,
};

struct spirv_target {
    uint32_t version; /* 1.3 or later. */
    uint32_t abilities;
};

enum spirv_outcome {
    SPIRV_UNTOUCHED,
    SPIRV_LOWERED,
    SPIRV_REFUSED,
    SPIRV_OUT_OF_MEMORY,
};

struct spirv_result {
    enum spirv_outcome outcome;
    /* When lowered: the new module, which the caller frees. */
    uint32_t *words;
    size_t count;
    /* When refused: two parts of one sentence, such as "OpPtrDiff" and "needs SPIR-V 1.4". */
    const char *culprit, *reason;
};

/* `words` may hold anything. What is not SPIR-V at all is left for the driver to judge. */
struct spirv_result sync2_spirv_lower(const uint32_t *words, size_t count, struct spirv_target target,
                                      const struct allocator *allocator);

#endif
