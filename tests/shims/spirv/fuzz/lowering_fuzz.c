/* Whatever goes in, the lowering stays in bounds, and what comes out is a whole list of instructions. */
#include <stdlib.h>
#include <string.h>

#include "shims/spirv/lowering/module.h"

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void lower(const uint32_t *words, size_t count, uint32_t minor, uint32_t abilities)
{
    struct allocator heap = {0};
    struct spirv_result result =
        sync2_spirv_lower(words, count, (struct spirv_target){SPIRV_1(minor), abilities}, &heap);
    require((result.outcome == SPIRV_REFUSED) == (result.culprit && result.reason));
    require((result.outcome == SPIRV_LOWERED) == (result.words != NULL));
    if (!result.words)
        return;
    require(result.words[HEADER_VERSION] <= SPIRV_1(minor));
    FOR_EACH_INSTRUCTION(at, result.words + HEADER_LENGTH, result.words + result.count)
    require(instruction_fits(at, result.words + result.count));
    free(result.words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t count = size / sizeof(uint32_t);
    uint32_t *words = count ? malloc(count * sizeof(uint32_t)) : NULL;
    if (!words)
        return 0;
    memcpy(words, data, count * sizeof(uint32_t));
    /* The lowering ignores this word, so it can choose the second target while the seeds stay plain modules.
     */
    uint32_t choice = count > HEADER_GENERATOR ? words[HEADER_GENERATOR] : 0;
    lower(words, count, 3, 0);
    lower(words, count, 3 + (choice >> 30), ~choice & SPIRV_EVERY_ABILITY);
    free(words);
    return 0;
}
