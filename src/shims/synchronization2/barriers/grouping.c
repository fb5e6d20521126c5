#include "shims/synchronization2/barriers/grouping.h"

#include <string.h>

#include "support/handle_map.h"
#include "support/hash.h"

/* Both tables use open addressing, and name a run by its index plus one so that zero is a free slot. */
struct transition {
    uint32_t run;
    uint32_t barrier;
};

/* The transitions of the runs before `unknown`. Most dependencies never need them, so it fills on demand. */
struct transitions {
    struct transition *slots;
    unsigned bits;
    const struct run *unknown;
};

static unsigned bits_for(uint32_t entries)
{
    unsigned bits = 1;
    while (1U << (bits - 1) < entries)
        bits++;
    return bits;
}

static uint32_t number_of(const struct plan *plan, const struct run *run)
{
    return (uint32_t)(run - plan->runs) + 1;
}

/* The slot for the barrier that puts `image` into `layout` in the latest call. */
static struct transition *find_transition(const struct transitions *table, const struct plan *plan,
                                          VkImage image, VkImageLayout layout)
{
    for (uint32_t index = hash_to_bits(HANDLE_KEY(image) ^ (uint64_t)layout << 32, table->bits);; index++) {
        struct transition *slot = &table->slots[index & ((1U << table->bits) - 1)];
        if (!slot->run)
            return slot;
        const VkImageMemoryBarrier *known = plan->runs[slot->run - 1].structs;
        if (known[slot->barrier].image == image && known[slot->barrier].newLayout == layout)
            return slot;
    }
}

static bool comes_after(const struct plan *plan, const struct transition *slot, const struct run *call)
{
    return slot->run && plan->runs[slot->run - 1].first_in_call > call;
}

static void note_transitions(struct transitions *table, const struct plan *plan, const struct run *end)
{
    if (!table->bits) {
        uint32_t count = 0;
        for (const struct run *run = plan->runs; run < plan->end; run++)
            count += run->count;
        table->bits = bits_for(count);
        memset(table->slots, 0, sizeof(*table->slots) << table->bits);
    }
    for (const struct run *run = table->unknown; run < end; run++) {
        const VkImageMemoryBarrier *images = run->structs;
        for (uint32_t i = 0; run->form == FORM_IMAGE && run->first_in_call && i < run->count; i++) {
            struct transition *slot = find_transition(table, plan, images[i].image, images[i].newLayout);
            if (!comes_after(plan, slot, run->first_in_call))
                *slot = (struct transition){number_of(plan, run), i};
        }
    }
    table->unknown = end;
}

/* Whether a barrier of the run would overtake the transition that it continues, were it to join this call. */
static bool overtakes(struct transitions *table, const struct plan *plan, const struct run *run,
                      const struct run *call)
{
    note_transitions(table, plan, run);
    const VkImageMemoryBarrier *images = run->structs;
    for (uint32_t i = 0; i < run->count; i++) {
        if (comes_after(plan, find_transition(table, plan, images[i].image, images[i].oldLayout), call))
            return true;
    }
    return false;
}

/* The slot for the latest run with these stages. */
static uint32_t *find_stages(uint32_t *slots, unsigned bits, const struct run *runs, uint64_t key)
{
    for (uint32_t index = hash_to_bits(key, bits);; index++) {
        uint32_t *slot = &slots[index & ((1U << bits) - 1)];
        if (!*slot || key_of_stages(runs[*slot - 1].stages) == key)
            return slot;
    }
}

void sync2_group_runs(struct plan *plan, void *memory)
{
    struct run *runs = plan->runs;
    uint32_t run_count = (uint32_t)(plan->end - runs);
    uint32_t *slots = memory;
    unsigned bits = bits_for(run_count);
    memset(slots, 0, sizeof(*slots) << bits);
    struct transitions transitions = {.slots = (struct transition *)(slots + (1U << bits)), .unknown = runs};
    const struct run *latest_call = NULL;

    for (uint32_t i = 0; i < run_count; i++) {
        struct run *run = &runs[i];
        if (!run->first_in_call)
            continue;
        run->stages = legal_stage_pair(run->stages);
        uint32_t *slot = find_stages(slots, bits, runs, key_of_stages(run->stages));
        struct run *previous = *slot ? &runs[*slot - 1] : NULL;
        *slot = i + 1;
        if (!previous || (run->form == FORM_IMAGE && previous->first_in_call != latest_call &&
                          overtakes(&transitions, plan, run, previous->first_in_call))) {
            latest_call = run;
        } else {
            previous->next_in_call = run;
            run->first_in_call = previous->first_in_call;
        }
    }
}
