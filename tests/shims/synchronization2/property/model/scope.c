#include "scope.h"

#define PSEUDO_STAGES (STAGE(TOP) | STAGE(BOTTOM) | STAGE(ALL_COMMANDS))
#define EVERY_STAGE (BIT(STAGE_COUNT) - 1)
#define EVERY_ACCESS (BIT(ACCESS_COUNT) - 1)

uint64_t usable_stages(const struct place *place)
{
    /* Nearly every question starts here, and nearly always about the same place. */
    static struct place last_place;
    static uint64_t last_answer;
    if (last_answer && place->capabilities == last_place.capabilities && place->queue == last_place.queue)
        return last_answer;

    uint64_t usable = 0;
    FOR_EACH_BIT(stage, EVERY_STAGE) {
        const struct stage_facts *facts = &stage_facts[stage];
        if (facts->name && within(facts->needs, place->capabilities) &&
            (!facts->queues || facts->queues & place->queue))
            usable |= BIT(stage);
    }
    last_place = *place;
    last_answer = usable;
    return usable;
}

uint64_t named_work(const struct place *place, uint64_t stages)
{
    const uint64_t usable = usable_stages(place);
    if (stages & STAGE(ALL_COMMANDS))
        stages |= usable & ~STAGE(HOST);
    uint64_t work = 0;
    FOR_EACH_BIT(stage, stages & usable & ~PSEUDO_STAGES)
        work |= stage_facts[stage].stands_for ? stage_facts[stage].stands_for : BIT(stage);
    return work & usable;
}

uint64_t ordered_work(const struct place *place, enum side side, uint64_t stages)
{
    if (stages & (side == SOURCE ? STAGE(BOTTOM) : STAGE(TOP)))
        stages |= STAGE(ALL_COMMANDS);
    const uint64_t named = named_work(place, stages);
    uint64_t ordered = named;
    for (uint32_t pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        uint64_t passed = 0;
        for (const uint8_t *stage = pipeline_orders[pipeline]; *stage; stage++) {
            if (side == SOURCE && named & BIT(*stage))
                ordered |= passed;
            if (side == DESTINATION && named & passed)
                ordered |= BIT(*stage);
            passed |= BIT(*stage);
        }
    }
    return ordered & usable_stages(place);
}

uint64_t graphics_stages(const struct place *place)
{
    const uint64_t drawing = named_work(place, STAGE(ALL_GRAPHICS));
    uint64_t stages = STAGE(TOP) | STAGE(BOTTOM);
    FOR_EACH_BIT(stage, usable_stages(place) & ~PSEUDO_STAGES) {
        if (within(named_work(place, BIT(stage)), drawing))
            stages |= BIT(stage);
    }
    return stages;
}

uint64_t spelled_stages(const struct place *place, uint64_t stages)
{
    if (stages & STAGE(TRANSFER))
        stages |= STAGE(STRUCTURE_COPY) & usable_stages(place);
    return stages;
}

static uint64_t performers_of(const struct place *place, uint32_t access)
{
    const struct access_facts *facts = &access_facts[access];
    if (facts->needs && !(facts->needs & place->capabilities))
        return 0;
    if (access == ACCESS_STRUCTURE_READ && !(place->capabilities & CAN(RAY_QUERY)))
        return STAGE(RAY_TRACING) | STAGE(STRUCTURE_BUILD) | STAGE(STRUCTURE_COPY); /* 06256, 06257 */
    return facts->performers;
}

static uint64_t performed_by(const struct place *place, uint64_t work)
{
    uint64_t accesses = 0;
    FOR_EACH_BIT(access, EVERY_ACCESS) {
        if (performers_of(place, access) & work)
            accesses |= BIT(access);
    }
    return accesses;
}

uint64_t usable_accesses(const struct place *place, uint64_t stages)
{
    /* 03900 and its siblings accept ALL_COMMANDS whatever the queue can do. */
    const struct place any_queue = {.capabilities = place->capabilities, .queue = ~0u};
    uint64_t usable = MEMORY_ACCESSES;
    FOR_EACH_BIT(stage, stages) {
        const uint64_t work = named_work(stage == STAGE_ALL_COMMANDS ? &any_queue : place, BIT(stage));
        FOR_EACH_BIT(access, performed_by(place, work)) {
            if (!(access_facts[access].refuses_stages & BIT(stage)))
                usable |= BIT(access);
        }
    }
    return usable;
}

uint64_t usable_legacy_accesses(const struct place *place, uint64_t stages)
{
    /* The table of access types goes by extension. Only 06257 asks for a feature. */
    struct place listed = *place;
    listed.capabilities |= place->dormant & ~CAN(RAY_QUERY);
    /* A legacy driver's table has no row for stages that only have new names. */
    const uint64_t known = named_work(&listed, LEGACY_STAGES & ~UMBRELLA_STAGES);
    return MEMORY_ACCESSES | (performed_by(&listed, named_work(&listed, stages) & known) & LEGACY_ACCESSES);
}

static uint64_t named_accesses(uint64_t accesses)
{
    uint64_t named = accesses;
    FOR_EACH_BIT(access, EVERY_ACCESS) {
        if (accesses & (access_facts[access].writes ? ACCESS(MEMORY_WRITE) : ACCESS(MEMORY_READ)))
            named |= BIT(access);
        if (accesses & BIT(access))
            named |= access_facts[access].includes;
    }
    return named;
}

bool accesses_cover(const struct place *place, struct half outer, struct half inner)
{
    const uint64_t inner_work = named_work(place, inner.stages);
    const uint64_t outer_work = named_work(place, outer.stages);
    const uint64_t outer_accesses = named_accesses(outer.accesses);
    FOR_EACH_BIT(access, named_accesses(inner.accesses) & EVERY_ACCESS) {
        if (!within(performers_of(place, access) & inner_work, outer_accesses & BIT(access) ? outer_work : 0))
            return false;
    }
    return true;
}

uint64_t implied_core_accesses(const struct place *place, struct half half)
{
    const uint64_t core_work = named_work(place, CORE_STAGES & ~UMBRELLA_STAGES);
    return named_accesses(half.accesses & MEMORY_ACCESSES) & SPECIFIC_CORE_ACCESSES &
           performed_by(place, named_work(place, half.stages) & core_work);
}

static uint64_t narrowest_legacy_stage(const struct place *place, uint32_t elementary)
{
    uint32_t best = STAGE_ALL_COMMANDS;
    FOR_EACH_BIT(stage, usable_stages(place) & LEGACY_STAGES) {
        const uint64_t work = named_work(place, BIT(stage));
        if (work & BIT(elementary) && bit_count(work) < bit_count(named_work(place, BIT(best))))
            best = stage;
    }
    return BIT(best);
}

uint64_t folded_stages(const struct place *place, uint64_t stages)
{
    uint64_t folded = stages & LEGACY_STAGES;
    FOR_EACH_BIT(elementary, named_work(place, stages & ~LEGACY_STAGES))
        folded |= narrowest_legacy_stage(place, elementary);
    return folded;
}

/* Pairs that are valid by one reading only, and may therefore also become MEMORY_READ. */
static bool is_doubtful(const struct place *place, uint32_t access)
{
    /* Compute queues have DRAW_INDIRECT too, but only a draw reads a counter there. */
    if (access == ACCESS_COUNTER_READ)
        return !(place->queue & VK_QUEUE_GRAPHICS_BIT);
    /* Older editions of 06257 ban every other shader stage from the mask, which merging may have widened. */
    return access == ACCESS_STRUCTURE_READ && !(place->capabilities & CAN(RAY_QUERY));
}

uint64_t justified_accesses(const struct place *place, struct half half)
{
    const uint64_t usable = usable_legacy_accesses(place, folded_stages(place, half.stages));
    uint64_t justified = 0;
    FOR_EACH_BIT(access, half.accesses) {
        uint64_t holders = 0;
        FOR_EACH_BIT(legacy, usable) {
            if (legacy == access || access_facts[legacy].includes & BIT(access))
                holders |= BIT(legacy);
        }
        if (!holders || is_doubtful(place, access))
            holders |= access_facts[access].writes ? ACCESS(MEMORY_WRITE) : ACCESS(MEMORY_READ);
        justified |= holders;
    }
    return named_accesses(justified) & LEGACY_ACCESSES;
}
