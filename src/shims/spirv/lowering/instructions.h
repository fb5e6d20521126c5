/*
 * Reading one instruction, given as a pointer to its first word. Nothing here reads past its stated length.
 */
#ifndef SYNC2_SPIRV_INSTRUCTIONS_H
#define SYNC2_SPIRV_INSTRUCTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "shims/spirv/lowering/grammar.h"

#define LONGEST_INSTRUCTION 0xffffu

/* The low bits of an opcode's traits. The high ones say which word holds its image operands, if any. */
enum opcode_trait {
    TRAIT_HAS_RESULT = 1,
    TRAIT_HAS_TYPE = 2,
    TRAIT_WRITES_MEMORY = 4,
    TRAIT_IN_PREAMBLE = 8, /* It stands before the types, constants and variables. */
};
#define TRAIT_IMAGE_OPERANDS_SHIFT 4

/* Zero for an opcode that is newer than the table. Such an instruction is copied as it is. */
uint32_t sync2_spirv_traits(uint32_t opcode);

/* Whether the string that starts at word `index` begins with the first `size` bytes of `text`. */
bool sync2_spirv_text_begins(const uint32_t *instruction, uint32_t index, const char *text, size_t size);

/* The index of the word behind the string that starts at word `index`. */
uint32_t sync2_spirv_skip_text(const uint32_t *instruction, uint32_t index);

static inline uint32_t opcode_of(const uint32_t *instruction)
{
    return instruction[0] & 0xffff;
}

static inline uint32_t length_of(const uint32_t *instruction)
{
    return instruction[0] >> 16;
}

/* A missing word reads as zero, which is never an id. */
static inline uint32_t word_of(const uint32_t *instruction, uint32_t index)
{
    return index < length_of(instruction) ? instruction[index] : 0;
}

/* Whether a whole instruction lies between `at` and `end`. */
static inline bool instruction_fits(const uint32_t *at, const uint32_t *end)
{
    return at < end && length_of(at) != 0 && length_of(at) <= (size_t)(end - at);
}

#endif
