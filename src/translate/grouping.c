#include "translate/grouping.h"

#include <string.h>

#include "support/handle_map.h"
#include "support/hash.h"

/* Open addressing. A slot holds an index plus one, or zero. */
struct index_table {
    uint32_t *slots;
    unsigned bits;
};

static struct index_table empty_table(uint32_t *slots, uint32_t entries)
{
    unsigned bits = 1;
    while (1U << (bits - 1) < entries)
        bits++;
    memset(slots, 0, sizeof(*slots) << bits);
    return (struct index_table){slots, bits};
}

static uint32_t *slot_at(struct index_table table, uint32_t index)
{
    return &table.slots[index & ((1U << table.bits) - 1)];
}

/* The slot for the newest group with these stages. */
static uint32_t *find_group(struct index_table table, const struct barrier_group *groups,
                            struct stage_pair stages)
{
    for (uint32_t index = hash_to_bits((uint64_t)stages.dst << 32 | stages.src, table.bits);; index++) {
        uint32_t *slot = slot_at(table, index);
        if (!*slot ||
            (groups[*slot - 1].stages.src == stages.src && groups[*slot - 1].stages.dst == stages.dst))
            return slot;
    }
}

/* The slot for the barrier that puts `image` into `layout` in the latest call. */
static uint32_t *find_transition(struct index_table table, const struct plan *plan, VkImage image,
                                 VkImageLayout layout)
{
    for (uint32_t index = hash_to_bits(HANDLE_KEY(image) ^ (uint64_t)layout << 32, table.bits);; index++) {
        uint32_t *slot = slot_at(table, index);
        if (!*slot || (planned_image(plan, *slot - 1)->image == image &&
                       planned_image(plan, *slot - 1)->newLayout == layout))
            return slot;
    }
}

/* The transitions among the first `known` barriers. Most dependencies never need them, so it fills on demand.
 */
struct transitions {
    struct index_table table;
    uint32_t known;
};

/* Whether the barrier would overtake the transition that it continues, were it to join this earlier group. */
static bool overtakes(struct transitions *transitions, const struct plan *plan, uint32_t index,
                      uint32_t group)
{
    if (!transitions->known)
        transitions->table = empty_table(transitions->table.slots, plan->dependency->imageMemoryBarrierCount);
    for (; transitions->known < index; transitions->known++) {
        const struct planned_barrier *earlier = &plan->barriers[transitions->known];
        if (earlier->form != FORM_IMAGE)
            continue;
        const VkImageMemoryBarrier2 *image = planned_image(plan, transitions->known);
        uint32_t *slot = find_transition(transitions->table, plan, image->image, image->newLayout);
        if (!*slot || plan->barriers[*slot - 1].group < earlier->group)
            *slot = transitions->known + 1;
    }
    const VkImageMemoryBarrier2 *image = planned_image(plan, index);
    uint32_t continued = *find_transition(transitions->table, plan, image->image, image->oldLayout);
    return continued && plan->barriers[continued - 1].group > group;
}

uint32_t sync2_group_barriers(struct plan *plan, struct barrier_group *groups, uint32_t *slots)
{
    struct index_table by_stages = empty_table(slots, plan->count);
    struct transitions transitions = {.table.slots = slots + ((size_t)1 << by_stages.bits)};
    uint32_t group_count = 0;

    for (uint32_t index = 0; index < plan->count; index++) {
        struct planned_barrier *barrier = &plan->barriers[index];
        if (barrier->form == FORM_OMITTED)
            continue;
        struct stage_pair stages = legal_stage_pair(barrier->stages);
        uint32_t *slot = find_group(by_stages, groups, stages);
        if (!*slot || (*slot < group_count && barrier->form == FORM_IMAGE &&
                       overtakes(&transitions, plan, index, *slot - 1))) {
            groups[group_count++] = (struct barrier_group){.stages = stages};
            *slot = group_count;
        }
        barrier->group = *slot - 1;
        add_to_group(plan, &groups[barrier->group], index);
    }
    return group_count;
}
