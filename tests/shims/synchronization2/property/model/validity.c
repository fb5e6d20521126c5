#include "judge.h"
#include "layouts.h"

const char *judge_legacy_stages(const struct place *place, uint64_t stages)
{
    if (!stages)
        return "invalid (03937): an empty stage mask";
    if (!within(stages, LEGACY_STAGES))
        return "invalid: a stage bit that the legacy API lacks";
    if (!within(stages, usable_stages(place)))
        return "invalid (04090-04096, 06461, 06462): a stage that the features or the queue lack";
    return NULL;
}

static const char *judge_families(const struct place *place, const struct barrier *barrier)
{
    const uint32_t *family = barrier->family;
    if (family[SOURCE] == VK_QUEUE_FAMILY_IGNORED && family[DESTINATION] == VK_QUEUE_FAMILY_IGNORED)
        return NULL;
    if (families_differ(barrier) &&
        (barrier->half[SOURCE].stages | barrier->half[DESTINATION].stages) & STAGE(HOST))
        return "invalid (09633, 09634): an ownership transfer beside the HOST stage";
    if (barrier->resource->concurrent) {
        const bool valid = (family[SOURCE] == VK_QUEUE_FAMILY_IGNORED && is_outside(family[DESTINATION])) ||
                           (family[DESTINATION] == VK_QUEUE_FAMILY_IGNORED && is_outside(family[SOURCE]));
        return valid ? NULL : "invalid (09049-09054): queue families on a concurrent resource";
    }
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        if (family[side] >= place->family_count && !is_outside(family[side]))
            return "invalid (09095, 09096, 09117, 09118): no such queue family";
    }
    if (families_differ(barrier) && family[SOURCE] != place->family && family[DESTINATION] != place->family)
        return "invalid (10388): a transfer between two other queue families";
    return NULL;
}

static const char *judge_layouts(const struct place *place, const struct barrier *barrier)
{
    const VkImageLayout next = barrier->layout[DESTINATION];
    if (next == VK_IMAGE_LAYOUT_UNDEFINED || next == VK_IMAGE_LAYOUT_PREINITIALIZED)
        return "invalid (01198): the new layout is an initial one";
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        if (is_generic_layout(barrier->layout[side]))
            return "invalid (07793, 07794): a generic layout";
        if (!layout_suits(place, barrier->resource->driver_usage, barrier->range.aspectMask,
                          barrier->layout[side]))
            return "invalid (01208-01213, 04065-04068): a layout that the image or the features do not allow";
    }
    return NULL;
}

const char *judge_validity(const struct place *place, const struct dependency *call)
{
    const char *fault = NULL;
    for (enum side side = SOURCE; !fault && side < SIDE_COUNT; side++) {
        const uint64_t stages = call->barriers[0].half[side].stages;
        const uint64_t usable = usable_legacy_accesses(place, stages);
        fault = judge_legacy_stages(place, stages);
        for (uint32_t i = 0; !fault && i < call->count; i++) {
            const struct barrier *barrier = &call->barriers[i];
            if (!within(barrier->half[side].accesses,
                        is_remote(place, barrier, side) ? LEGACY_ACCESSES : usable))
                fault = "invalid (02815-02820, 06257): an access that no stage of the mask performs";
        }
    }
    for (uint32_t i = 0; !fault && i < call->count; i++) {
        if (call->barriers[i].chains_accesses)
            return "invalid: VkMemoryBarrierAccessFlags3KHR on a legacy barrier";
        if (call->barriers[i].resource)
            fault = judge_families(place, &call->barriers[i]);
        if (!fault && is_image(&call->barriers[i]))
            fault = judge_layouts(place, &call->barriers[i]);
    }
    return fault;
}

bool keeps_older_ray_query_rule(const struct place *place, const struct dependency *dependency)
{
    const uint64_t banned =
        STAGE(PRE_RASTERIZATION) | (access_facts[ACCESS_UNIFORM_READ].performers & ~STAGE(RAY_TRACING));
    for (uint32_t i = 0; !(place->capabilities & CAN(RAY_QUERY)) && i < dependency->count; i++) {
        for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
            const struct half half = dependency->barriers[i].half[side];
            if (half.accesses & ACCESS(STRUCTURE_READ) && half.stages & banned)
                return false;
        }
    }
    return true;
}

static bool is_banned_in_render_pass(const struct barrier *barrier)
{
    return barrier->resource && (!is_image(barrier) || is_transition(barrier) || is_transfer(barrier));
}

bool could_be_in_render_pass(const struct place *place, const struct dependency *asked)
{
    for (uint32_t i = 0; i < asked->count; i++) {
        if (is_banned_in_render_pass(&asked->barriers[i]))
            return false;
    }
    const uint64_t source = stage_union(asked, SOURCE);
    if (source & FRAMEBUFFER_STAGES && !(asked->flags & VK_DEPENDENCY_BY_REGION_BIT))
        return false; /* 07891 */
    const struct place drawing = {.capabilities = place->capabilities, .queue = VK_QUEUE_GRAPHICS_BIT};
    return within(source | stage_union(asked, DESTINATION), graphics_stages(&drawing));
}

const char *judge_in_render_pass(const struct place *place, const struct dependency *call,
                                 const struct dependency *self)
{
    const struct half *masks = call->barriers[0].half;
    if (!within(masks[SOURCE].stages | masks[DESTINATION].stages, graphics_stages(place)))
        return "invalid (07892): a stage outside the graphics pipeline";
    if (masks[SOURCE].stages & FRAMEBUFFER_STAGES && !within(masks[DESTINATION].stages, FRAMEBUFFER_STAGES))
        return "invalid (07890): a framebuffer stage before another kind";
    if (!within(self->flags, call->flags))
        return "invalid (07889, 07891): a flag of the self-dependency is missing";
    const struct half *limits = self->barriers[self->count - 1].half;
    for (const struct barrier *barrier = call->barriers; barrier < call->barriers + call->count; barrier++) {
        if (is_banned_in_render_pass(barrier) || families_differ(barrier))
            return "invalid (01178, 01181, 01182): a buffer barrier, transition or transfer";
        for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
            if (!within(ordered_work(place, side, masks[side].stages),
                        ordered_work(place, side, limits[side].stages)) ||
                !accesses_cover(place, limits[side], barrier->half[side]))
                return "invalid (07889): scopes beyond those of the self-dependency";
        }
    }
    return NULL;
}

const char *judge_masks_literally(const struct dependency *call, const struct dependency *self)
{
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        const uint64_t named = self->barriers[0].half[side].stages;
        if (!(named & UMBRELLA_STAGES) &&
            !within(call->barriers[0].half[side].stages & (STAGE(TOP) | STAGE(BOTTOM)), named))
            return "invalid (older 07889): an end of the pipeline that the self-dependency does not name";
    }
    return NULL;
}
