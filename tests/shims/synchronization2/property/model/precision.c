#include "judge.h"

/* What a barrier, or a pool of them, entitles the layer to send. */
struct allowance {
    uint64_t work[SIDE_COUNT];
    uint64_t accesses[SIDE_COUNT];
};

static void allow(struct allowance *allowance, const struct place *place, const struct dependency *asked,
                  const struct barrier *barrier, bool in_render_pass)
{
    const bool has_accesses = barrier->half[SOURCE].accesses || barrier->half[DESTINATION].accesses;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        struct half half = effective_half(place, asked, barrier, side);
        if (asked->legacy)
            half = barrier->half[side];
        /* Where the stages of a transfer's other half count, the driver still ignores its accesses. */
        if (asked->flags & DEPENDENCY_USE_ALL_STAGES)
            half.accesses = barrier->half[side].accesses;
        /* An event may be set with the ignored halves in its mask, and the wait must repeat that (01158). */
        if (side == SOURCE && asked->of_event)
            half.stages = spelled_stages(place, barrier->half[side].stages);
        /* A render pass may forbid the stand-ins that order nothing. */
        if (in_render_pass && has_accesses && !half.stages)
            allowance->work[side] |= ordered_work(place, side, named_work(place, STAGE(ALL_GRAPHICS)));
        allowance->work[side] |= ordered_work(place, side, folded_stages(place, half.stages));
        allowance->accesses[side] |= asked->legacy ? half.accesses : justified_accesses(place, half);
    }
}

static const char *judge_barrier(const struct place *place, const struct dependency *asked,
                                 const struct allowance *allowances, const struct barrier *sent)
{
    const char *fault = sent->resource ? "imprecise: a barrier on something that was not named"
                                       : "imprecise: an access that was not asked for";
    for (uint32_t i = 0; i < asked->count; i++) {
        const struct barrier *wanted = &asked->barriers[i];
        const struct allowance *allowance = &allowances[i];
        if (sent->resource && !same_subject(sent, wanted))
            continue;
        if (is_image(sent) && !is_transition(wanted) && !families_differ(wanted))
            return "unsound: ignored layouts reached the driver, which may discard the image";
        if (is_transfer(sent) && !is_transfer(wanted))
            return "unsound: an ownership transfer that was not asked for";
        fault = "imprecise: an access that was not asked for";
        if (!within(sent->half[SOURCE].accesses, allowance->accesses[SOURCE]) ||
            !within(sent->half[DESTINATION].accesses, allowance->accesses[DESTINATION]))
            continue;
        for (enum side side = SOURCE; sent->resource && side < SIDE_COUNT; side++) {
            if (!within(ordered_work(place, side, sent->half[side].stages), allowance->work[side]))
                return "imprecise: a buffer or image barrier is tied to stages that it did not name";
        }
        return NULL;
    }
    return sent->resource || sent->half[SOURCE].accesses || sent->half[DESTINATION].accesses ? fault : NULL;
}

static const char *judge_stage_pairs(const struct place *place, const struct allowance *allowances,
                                     uint32_t count, const struct dependency *call)
{
    const uint64_t waiting = ordered_work(place, DESTINATION, call->barriers[0].half[DESTINATION].stages);
    FOR_EACH_BIT(awaited, ordered_work(place, SOURCE, call->barriers[0].half[SOURCE].stages)) {
        uint64_t may_wait = 0;
        for (uint32_t i = 0; i < count; i++)
            may_wait |= allowances[i].work[SOURCE] & BIT(awaited) ? allowances[i].work[DESTINATION] : 0;
        if (!within(waiting, may_wait))
            return "imprecise: a stage waits for one that it need not";
    }
    return NULL;
}

static uint32_t times_sent(struct delivery delivery, const struct barrier *barrier)
{
    uint32_t times = 0;
    for (const struct dependency *call = delivery.calls; call < delivery.calls + delivery.count; call++) {
        for (uint32_t i = 0; i < call->count; i++)
            times += same_subject(&call->barriers[i], barrier);
    }
    return times;
}

const char *judge_precision(const struct place *place, const struct dependency *asked,
                            struct delivery delivery, bool in_render_pass, bool pooled)
{
    struct allowance allowances[MOST_BARRIERS];
    struct allowance pool = {0};
    for (uint32_t i = 0; i < asked->count; i++) {
        allowances[i] = (struct allowance){0};
        allow(pooled ? &pool : &allowances[i], place, asked, &asked->barriers[i], in_render_pass);
        if (times_sent(delivery, &asked->barriers[i]) > 1)
            return "unsound: a buffer or image barrier was sent twice";
    }
    for (uint32_t i = 0; pooled && i < asked->count; i++)
        allowances[i] = pool;

    const char *fault = NULL;
    for (const struct dependency *call = delivery.calls; !fault && call < delivery.calls + delivery.count;
         call++) {
        fault = judge_stage_pairs(place, allowances, asked->count, call);
        for (uint32_t i = 0; !fault && i < call->count; i++)
            fault = judge_barrier(place, asked, allowances, &call->barriers[i]);
    }
    return fault;
}

const char *judge_lone_mask(const struct place *place, enum side side, uint64_t asked, uint64_t sent)
{
    const char *fault = judge_legacy_stages(place, sent);
    if (fault)
        return fault;
    const uint64_t work = ordered_work(place, side, sent);
    if (!within(ordered_work(place, side, asked), work))
        return "unsound: a stage is missing from the mask";
    if (!within(work, ordered_work(place, side, folded_stages(place, asked))))
        return "imprecise: the mask holds a stage that it need not";
    return NULL;
}
