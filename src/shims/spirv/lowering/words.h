/* A growing list of words. After a failure it ignores all writes, so that one check at the end is enough. */
#ifndef SYNC2_SPIRV_WORDS_H
#define SYNC2_SPIRV_WORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "support/compiler.h"
#include "support/memory.h"

struct words {
    const struct allocator *allocator;
    uint32_t *data;
    size_t count, capacity;
    bool exhausted;
};

/* Appends an instruction, given its opcode and at least one operand. */
#define EMIT(words, opcode, ...)                                     \
    sync2_spirv_emit(words, opcode, (const uint32_t[]){__VA_ARGS__}, \
                     sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

/* Makes room for `more` words. */
bool sync2_spirv_reserve(struct words *words, size_t more);

void sync2_spirv_append(struct words *words, const uint32_t *source, size_t count);
void sync2_spirv_append_word(struct words *words, uint32_t word);
void sync2_spirv_insert(struct words *words, size_t position, const struct words *inserted);

/* Returns the instruction's position. To lengthen it, append further operands and then close it. */
size_t sync2_spirv_emit(struct words *words, uint32_t opcode, const uint32_t *operands, size_t count);
void sync2_spirv_close(struct words *words, size_t position);

#endif
