#include "shims/spirv/lowering/instructions.h"

#include "support/compiler.h"

struct opcode_run {
    uint16_t first, last;
    uint8_t traits;
};

#include "shims/spirv/lowering/traits.inc"

uint32_t sync2_spirv_traits(uint32_t opcode)
{
    if (opcode < COUNT_OF(core_traits))
        return core_traits[opcode];
    size_t low = 0, high = COUNT_OF(extension_runs);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (opcode < extension_runs[middle].first)
            high = middle;
        else if (opcode > extension_runs[middle].last)
            low = middle + 1;
        else
            return extension_runs[middle].traits;
    }
    return 0;
}

bool sync2_spirv_text_begins(const uint32_t *instruction, uint32_t index, const char *text, size_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        if ((word_of(instruction, index + i / 4) >> i % 4 * 8 & 0xff) != (unsigned char)text[i])
            return false;
    }
    return true;
}

uint32_t sync2_spirv_skip_text(const uint32_t *instruction, uint32_t index)
{
    /* A string is padded with zeros, so only its last word has an empty top byte. */
    while (word_of(instruction, index) >> 24)
        index++;
    return index < length_of(instruction) ? index + 1 : length_of(instruction);
}
