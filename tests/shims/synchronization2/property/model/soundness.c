#include "judge.h"
#include "layouts.h"

struct half effective_half(const struct place *place, const struct dependency *asked,
                           const struct barrier *barrier, enum side side)
{
    struct half half = barrier->half[side];
    if (is_remote(place, barrier, side)) {
        half.accesses = 0;
        /* Up to 1.3.275 the specification did not ignore these stages, and old drivers do not. */
        half.stages &= usable_stages(place);
    }
    if (!asked->legacy)
        half.stages = spelled_stages(place, half.stages);
    return half;
}

bool same_subject(const struct barrier *first, const struct barrier *second)
{
    if (!first->resource || first->resource != second->resource)
        return false;
    if (!is_image(first))
        return first->offset == second->offset && first->size == second->size;
    const VkImageSubresourceRange *a = &first->range;
    const VkImageSubresourceRange *b = &second->range;
    return a->aspectMask == b->aspectMask && a->baseMipLevel == b->baseMipLevel &&
           a->levelCount == b->levelCount && a->baseArrayLayer == b->baseArrayLayer &&
           a->layerCount == b->layerCount;
}

static bool carries_operations(const struct barrier *sent, const struct barrier *wanted)
{
    if (!sent->resource)
        return !is_transfer(wanted) && !is_transition(wanted);
    if (!same_subject(sent, wanted) || sent->chains_unknown != wanted->chains_unknown)
        return false;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        if (is_image(wanted) && !layout_translates(wanted->layout[side], sent->layout[side],
                                                   wanted->resource->driver_usage, wanted->range.aspectMask))
            return false;
        const bool names_no_family = wanted->resource->concurrent && !is_outside(wanted->family[side]);
        if (is_transfer(wanted) && !names_no_family && sent->family[side] != wanted->family[side])
            return false;
    }
    return true;
}

/* How far the best candidate got, which names the fault. */
enum progress {
    NO_OPERATION,
    NO_ORDER,
    NO_ACCESS,
    NOT_SPELLED_OUT,
    COVERED
};

static enum progress coverage(const struct place *place, const struct barrier *sent,
                              const struct half *halves, bool legacy)
{
    enum progress progress = COVERED;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        if (!within(ordered_work(place, side, halves[side].stages),
                    ordered_work(place, side, sent->half[side].stages)))
            return NO_ORDER;
        if (!accesses_cover(place, sent->half[side], halves[side]))
            progress = NO_ACCESS;
        else if (progress == COVERED && !legacy &&
                 !within(implied_core_accesses(place, halves[side]), sent->half[side].accesses))
            progress = NOT_SPELLED_OUT;
    }
    return progress;
}

static bool may_vanish(const struct place *place, const struct barrier *wanted, const struct half *halves)
{
    if (is_transfer(wanted) || is_transition(wanted))
        return false;
    if (ordered_work(place, SOURCE, halves[SOURCE].stages) &&
        ordered_work(place, DESTINATION, halves[DESTINATION].stages))
        return false;
    /* The availability or visibility operation of one side counts even without the other. */
    return !(halves[SOURCE].stages && halves[SOURCE].accesses) &&
           !(halves[DESTINATION].stages && halves[DESTINATION].accesses);
}

const char *judge_soundness(const struct place *place, const struct dependency *asked,
                            struct delivery delivery, bool in_render_pass)
{
    static const char *const faults[COVERED] = {
        [NO_OPERATION] = "unsound: a barrier, or its transition, transfer or chained struct, is missing",
        [NO_ORDER] = "unsound: an execution dependency is missing",
        [NO_ACCESS] = "unsound: an access is missing",
        [NOT_SPELLED_OUT] = "unsound on old drivers: MEMORY_READ or MEMORY_WRITE is not spelled out",
    };
    for (const struct barrier *wanted = asked->barriers; wanted < asked->barriers + asked->count; wanted++) {
        const struct half halves[SIDE_COUNT] = {effective_half(place, asked, wanted, SOURCE),
                                                effective_half(place, asked, wanted, DESTINATION)};
        enum progress best = may_vanish(place, wanted, halves) ? COVERED : NO_OPERATION;
        for (const struct dependency *call = delivery.calls; call < delivery.calls + delivery.count; call++) {
            for (uint32_t i = 0; i < call->count && best != COVERED; i++) {
                if (!carries_operations(&call->barriers[i], wanted))
                    continue;
                const enum progress progress = coverage(place, &call->barriers[i], halves, asked->legacy);
                best = progress > best ? progress : best;
            }
        }
        if (best != COVERED)
            return faults[best];
    }
    for (uint32_t i = 0; i < delivery.count; i++) {
        /* Where nothing waits, BY_REGION weakens nothing. */
        const bool may_gain_region = in_render_pass && !stage_union(asked, DESTINATION);
        if (!within(delivery.calls[i].flags,
                    asked->flags | (may_gain_region ? VK_DEPENDENCY_BY_REGION_BIT : 0)))
            return "unsound: a dependency flag was added";
    }
    return NULL;
}
