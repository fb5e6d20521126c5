#include "translate/grouping.h"

#include <string.h>

#include "support/handle_map.h"
#include "support/hash.h"

/* Open addressing. A slot holds an index plus one, or zero. */
struct index_table {
    uint32_t *slots;
    unsigned bits;
    uint32_t last_index;
};

static struct index_table empty_table(uint32_t *slots, const struct plan *plan)
{
    unsigned bits = 1;
    while (1U << (bits - 1) < (uint32_t)(plan->end - plan->barriers))
        bits++;
    memset(slots, 0, sizeof(*slots) << bits);
    return (struct index_table){slots, bits, (1U << bits) - 1};
}

static uint64_t key_of(struct stage_pair stages)
{
    return (uint64_t)stages.dst << 32 | stages.src;
}

/* The slot for the newest group with these stages. */
static uint32_t *find_group(struct index_table table, const struct barrier_group *groups, uint64_t key)
{
    for (uint32_t index = hash_to_bits(key, table.bits);; index++) {
        uint32_t *slot = &table.slots[index & table.last_index];
        if (!*slot || key_of(groups[*slot - 1].stages) == key)
            return slot;
    }
}

/* The slot for the barrier that puts `image` into `layout` in the latest call. */
static uint32_t *find_transition(struct index_table table, const struct plan *plan, VkImage image,
                                 VkImageLayout layout)
{
    for (uint32_t index = hash_to_bits(HANDLE_KEY(image) ^ (uint64_t)layout << 32, table.bits);; index++) {
        uint32_t *slot = &table.slots[index & table.last_index];
        const VkImageMemoryBarrier2 *known = *slot ? plan->barriers[*slot - 1].given : NULL;
        if (!known || (known->image == image && known->newLayout == layout))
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
static NEVER_INLINE bool overtakes(struct transitions *transitions, const struct plan *plan,
                                   const struct planned_barrier *barrier, uint32_t group)
{
    if (!transitions->known)
        transitions->table = empty_table(transitions->table.slots, plan);
    for (const struct planned_barrier *earlier = plan->barriers + transitions->known; earlier < barrier;
         earlier++) {
        transitions->known++;
        if (earlier->form != FORM_IMAGE)
            continue;
        const VkImageMemoryBarrier2 *image = earlier->given;
        uint32_t *slot = find_transition(transitions->table, plan, image->image, image->newLayout);
        if (!*slot || plan->barriers[*slot - 1].group < earlier->group)
            *slot = transitions->known;
    }
    const VkImageMemoryBarrier2 *image = barrier->given;
    uint32_t continued = *find_transition(transitions->table, plan, image->image, image->oldLayout);
    return continued && plan->barriers[continued - 1].group > group;
}

uint32_t sync2_group_barriers(struct plan *plan, struct barrier_group *groups, uint32_t *slots)
{
    struct index_table by_stages = empty_table(slots, plan);
    struct transitions transitions = {.table.slots = slots + by_stages.last_index + 1};
    uint32_t group_count = 0;

    for (struct planned_barrier *barrier = plan->barriers, *end = plan->end; barrier < end; barrier++) {
        if (barrier->form == FORM_OMITTED)
            continue;
        struct stage_pair stages = legal_stage_pair(barrier->stages);
        uint32_t *slot = find_group(by_stages, groups, key_of(stages));
        if (!*slot || (*slot < group_count && barrier->form == FORM_IMAGE &&
                       overtakes(&transitions, plan, barrier, *slot - 1))) {
            begin_group(&groups[group_count++], stages);
            *slot = group_count;
        }
        barrier->group = *slot - 1;
        add_to_group(&groups[*slot - 1], barrier);
    }
    return group_count;
}
