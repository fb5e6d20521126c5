#include "generate.h"

#include "harness.h"
#include "model/layouts.h"

#define EVERYDAY_ACCESSES ((BIT(ACCESS_STORAGE_WRITE + 1) - 1) & ~MEMORY_ACCESSES)

/* The ways in which a barrier is held to be like the first one, and ordinary. Most real dependencies have
 * them all, which invites shortcuts, and chance alone hardly ever makes one. */
enum likeness {
    SAME_STAGES = 1 << 0,   /* Shifted by the side. */
    SAME_ACCESSES = 1 << 2, /* Likewise. */
    SAME_TYPE = 1 << 4,
    ONLY_EVERYDAY_ACCESSES = 1 << 5,
    NO_TRANSFER = 1 << 6,
    CHANGES_LAYOUT = 1 << 7,
    NO_CHAIN = 1 << 8,
    ALIKE = (1 << 9) - 1
};

static uint64_t random_accesses(struct random *random, uint64_t usable)
{
    const uint64_t specific = random_subset(random, usable & ~MEMORY_ACCESSES);
    return specific | (one_in(random, 4) ? random_subset(random, MEMORY_ACCESSES) : 0);
}

struct half random_half(struct random *random, const struct place *place, uint64_t stages)
{
    struct half half = {.stages = random_subset(random, stages)};
    half.accesses = random_accesses(random, usable_accesses(place, half.stages));
    return half;
}

struct half random_half_within(struct random *random, const struct place *place, uint64_t stages,
                               struct half limit)
{
    uint64_t fitting = 0;
    FOR_EACH_BIT(stage, stages) {
        const uint64_t work = named_work(place, BIT(stage));
        if (work && within(work, named_work(place, limit.stages)))
            fitting |= BIT(stage);
    }
    struct half half = {.stages = random_subset(random, fitting)};
    fitting = 0;
    FOR_EACH_BIT(access, usable_accesses(place, half.stages)) {
        /* MEMORY_READ also stands for accesses that no flag names, so only the same bit holds it. */
        if (within(BIT(access) & MEMORY_ACCESSES, limit.accesses) &&
            accesses_cover(place, limit, (struct half){half.stages, BIT(access)}))
            fitting |= BIT(access);
    }
    half.accesses = random_subset(random, fitting);
    return half;
}

static void choose_families(struct random *random, const struct place *place, bool may_differ,
                            struct barrier *barrier)
{
    uint32_t others[8];
    uint32_t count = 0;
    for (uint32_t family = 0; family < place->family_count; family++) {
        if (family != place->family)
            others[count++] = family;
    }
    if (place->capabilities & CAN(EXTERNAL))
        others[count++] = VK_QUEUE_FAMILY_EXTERNAL;
    if (place->capabilities & CAN(FOREIGN))
        others[count++] = VK_QUEUE_FAMILY_FOREIGN_EXT;
    const uint32_t other = count ? others[random_below(random, count)] : place->family;

    if (may_differ && one_in(random, 2)) {
        const uint32_t local = random_below(random, SIDE_COUNT);
        const bool unnamed = barrier->resource->concurrent && one_in(random, 3);
        barrier->family[local] = unnamed ? VK_QUEUE_FAMILY_IGNORED : place->family;
        barrier->family[!local] = other;
        return;
    }
    const uint32_t equal[] = {VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, place->family, other, 77};
    barrier->family[SOURCE] = barrier->family[DESTINATION] = equal[random_below(random, LENGTH(equal))];
}

static bool layout_fits(const struct place *place, const struct barrier *barrier, enum side side,
                        VkImageLayout layout)
{
    const bool initial = layout == VK_IMAGE_LAYOUT_UNDEFINED || layout == VK_IMAGE_LAYOUT_PREINITIALIZED;
    if (side == SOURCE && barrier->half[SOURCE].stages & STAGE(HOST))
        return initial || layout == VK_IMAGE_LAYOUT_GENERAL; /* 03855 */
    return !(side == DESTINATION && initial) &&
           layout_suits(place, barrier->resource->usage, barrier->range.aspectMask, layout);
}

static void choose_layouts(struct random *random, const struct place *place, struct barrier *barrier)
{
    if (!families_differ(barrier) && one_in(random, 5)) {
        /* Equal layouts are ignored, so they need not suit the image. */
        barrier->layout[SOURCE] = barrier->layout[DESTINATION] =
            layout_at(random_below(random, LAYOUT_COUNT));
        return;
    }
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        do
            barrier->layout[side] = layout_at(random_below(random, LAYOUT_COUNT));
        while (!layout_fits(place, barrier, side, barrier->layout[side]));
    }
}

/* `index` gives each barrier of a dependency its own part of a resource, by which it is recognized later. */
static void choose_range(struct random *random, const struct place *place, uint32_t index,
                         struct barrier *barrier)
{
    if (!is_image(barrier)) {
        barrier->offset = (VkDeviceSize)index * RANGE_STEP;
        barrier->size = one_in(random, 4) ? VK_WHOLE_SIZE : 1 + random_below(random, RANGE_STEP);
        return;
    }
    VkImageSubresourceRange *range = &barrier->range;
    range->aspectMask = barrier->resource->aspects;
    if (place->capabilities & CAN(SEPARATE_LAYOUTS) && one_in(random, 2))
        range->aspectMask = (VkImageAspectFlags)random_bit(random, range->aspectMask);
    range->baseMipLevel = random_below(random, MIP_LEVELS);
    range->levelCount = one_in(random, 2) ? VK_REMAINING_MIP_LEVELS : 1;
    range->baseArrayLayer = index;
    range->layerCount = 1;
}

static void choose_masks(struct random *random, const struct place *place, const struct recipe *recipe,
                         uint64_t likeness, const struct barrier *pattern, struct barrier *barrier)
{
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        struct half *half = &barrier->half[side];
        half->stages = pattern && likeness & SAME_STAGES << side
                           ? pattern->half[side].stages & recipe->stages[side]
                           : random_subset(random, recipe->stages[side]);
        uint64_t usable = (recipe->legacy ? usable_legacy_accesses : usable_accesses)(place, half->stages);
        half->accesses = pattern && likeness & SAME_ACCESSES << side ? pattern->half[side].accesses & usable
                                                                     : random_accesses(random, usable);
        if (likeness & ONLY_EVERYDAY_ACCESSES)
            half->accesses &= EVERYDAY_ACCESSES;
    }
}

static void choose_resource(struct random *random, const struct recipe *recipe,
                            const struct barrier *same_type, struct barrier *barrier)
{
    /* Images far outnumber buffers among the resources. */
    const bool global = same_type ? !same_type->resource : one_in(random, 4);
    const bool image = same_type ? is_image(same_type) : !one_in(random, 4);
    while (!global && (!barrier->resource || is_image(barrier) != image))
        barrier->resource = &recipe->resources[random_below(random, recipe->resource_count)];
}

static void add_barrier(struct random *random, const struct place *place, const struct recipe *recipe,
                        uint64_t likeness, struct dependency *dependency)
{
    const uint32_t index = dependency->count++;
    struct barrier *barrier = &dependency->barriers[index];
    *barrier = (struct barrier){0};

    const struct barrier *pattern = index ? dependency->barriers : NULL;
    /* Equal stage pairs are what grouping is about. */
    if (index && (recipe->legacy || (!likeness && one_in(random, 3)))) {
        pattern = &dependency->barriers[random_below(random, index)];
        likeness |= SAME_STAGES << SOURCE | SAME_STAGES << DESTINATION;
    }
    choose_masks(random, place, recipe, likeness, pattern, barrier);
    if (recipe->legacy && !index) {
        barrier->half[SOURCE].accesses = barrier->half[DESTINATION].accesses = 0;
        return;
    }
    const bool follows = likeness & SAME_TYPE && index > recipe->legacy;
    choose_resource(random, recipe, follows ? &dependency->barriers[recipe->legacy] : NULL, barrier);
    if (!barrier->resource)
        return;

    const bool on_host = (barrier->half[SOURCE].stages | barrier->half[DESTINATION].stages) & STAGE(HOST);
    choose_families(random, place, recipe->transfers && !(likeness & NO_TRANSFER) && !on_host, barrier);
    choose_range(random, place, index, barrier);
    if (is_image(barrier)) {
        do
            choose_layouts(random, place, barrier);
        while (likeness & CHANGES_LAYOUT && !is_transition(barrier));
    }
    if (!(likeness & NO_CHAIN)) {
        barrier->chains_unknown = one_in(random, 6);
        barrier->chains_accesses =
            !recipe->legacy && place->capabilities & CAN(MAINTENANCE8) && one_in(random, 3);
    }

    const struct place any_queue = {.capabilities = place->capabilities, .queue = ~0u};
    for (enum side side = SOURCE; recipe->remote_stages && side < SIDE_COUNT; side++) {
        if (is_remote(place, barrier, side) && one_in(random, 2))
            barrier->half[side] = random_half(random, &any_queue, usable_stages(&any_queue) & ~STAGE(HOST));
    }
}

void random_dependency(struct random *random, const struct place *place, const struct recipe *recipe,
                       struct dependency *dependency)
{
    /* The long ones outgrow whatever the layer keeps on its stack. */
    const uint32_t longest = one_in(random, 60) ? MOST_BARRIERS - 1 : one_in(random, 2) ? 8 : 3;
    const uint32_t count = random_below(random, longest) + recipe->legacy;
    dependency->legacy = recipe->legacy;
    dependency->of_event = recipe->of_event;
    dependency->flags = recipe->flags;
    dependency->count = 0;

    uint64_t likeness = one_in(random, 2) ? ALIKE : 0;
    if (one_in(random, 4))
        likeness &= random_bits(random);
    /* A stranger, unlike the rest in one way, finds out whether a shortcut looks at all of every barrier. */
    const uint32_t stranger = random_below(random, 2 * count);
    while (dependency->count < count) {
        const uint64_t freedom = dependency->count == stranger ? random_bit(random, likeness) : 0;
        add_barrier(random, place, recipe, likeness & ~freedom, dependency);
    }
}
