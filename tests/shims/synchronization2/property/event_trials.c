/* Events, and the other commands that have a lone stage mask. */
#include <string.h>

#include "describe.h"
#include "trial.h"

static uint64_t device_stages(const struct trial *trial, bool legacy)
{
    return open_recipe(trial, legacy).stages[SOURCE] & ~STAGE(HOST);
}

/* Judges the one command in the recorder, and forgets it. */
static const char *judge_source(const struct trial *trial, const char *name, uint64_t handle, uint64_t asked,
                                uint64_t *sent)
{
    const struct recorder_call *call = only_call(name);
    assert_int_equal(call->handle, handle);
    *sent = call->src_stages;
    recorder_clear();
    const char *fault = judge_lone_mask(&trial->place, SOURCE, asked, *sent);
    if (fault) {
        describe_stages("Asked for", asked);
        describe_stages(name, *sent);
    }
    return fault;
}

/* `masks` holds what the driver saw each event set with, or HOST. */
static const char *judge_wait(const struct trial *trial, const struct recorder_call *wait,
                              const struct dependency *decoded, const uint64_t *masks)
{
    uint64_t expected = 0;
    for (uint32_t i = 0; i < wait->event_count; i++) {
        for (uint32_t event = 0; event < EVENT_COUNT; event++)
            expected |= wait->events[i] == trial->world->events[event] ? masks[event] : 0;
    }
    if (wait->src_stages != expected) {
        describe_stages("The driver saw the events set with", expected);
        return "invalid (01158): the wait's source mask is not what was set";
    }
    for (uint32_t i = 0; i < decoded->count; i++) {
        if (families_differ(&decoded->barriers[i]))
            return "invalid (02803): an ownership transfer in a wait";
    }
    return NULL;
}

/* The first fault is in the set; the wait's source mask is held to that of the set by 01158. */
static const char *set_new_event(const struct trial *trial, VkEvent event, const struct dependency *asked,
                                 uint64_t *sent)
{
    static struct new_structs structs;
    const bool asymmetric = asked->flags & DEPENDENCY_ASYMMETRIC_EVENT;
    const struct dependency stages_only = {.flags = DEPENDENCY_ASYMMETRIC_EVENT,
                                           .count = 1,
                                           .barriers = {{.half = {{.stages = stage_union(asked, SOURCE)}}}}};
    const struct dependency *set = asymmetric ? &stages_only : asked;
    encode_new(set, &structs);
    NEW_COMMAND(vkCmdSetEvent2)(trial->cmd, event, &structs.info);

    const uint64_t stages = spelled_stages(&trial->place, stage_union(set, SOURCE));
    return judge_source(trial, "vkCmdSetEvent", RECORDER_NUMBER(event), stages, sent);
}

static void random_event_dependency(const struct trial *trial, bool from_host, struct dependency *asked)
{
    struct recipe recipe = open_recipe(trial, false);
    recipe.of_event = true;
    recipe.stages[SOURCE] = from_host ? STAGE(HOST) : device_stages(trial, false);
    recipe.stages[DESTINATION] &= from_host ? UINT64_MAX : ~STAGE(HOST); /* 09392 */
    recipe.transfers = !from_host && one_in(trial->random, 3);
    if (!from_host && trial->place.capabilities & CAN(MAINTENANCE9) && one_in(trial->random, 2)) {
        recipe.flags = DEPENDENCY_ASYMMETRIC_EVENT;
        if (trial->place.capabilities & CAN(MAINTENANCE8) && one_in(trial->random, 2))
            recipe.flags |= DEPENDENCY_USE_ALL_STAGES;
    }
    /* Without HOST in it, a dependency does not show that the host sets the event. */
    do
        random_dependency(trial->random, &trial->place, &recipe, asked);
    while (from_host && !stage_union(asked, SOURCE));
}

/* The calls for one event: its wait, and the pipeline barriers that follow it. */
static const char *judge_event(const struct trial *trial, struct delivery all, uint32_t *next, uint32_t event,
                               const struct dependency *asked, const uint64_t *masks)
{
    const uint32_t first = (*next)++;
    const struct recorder_call *wait = recorder_call_at(first);
    if (!wait || wait->event_count != 1 || wait->events[0] != trial->world->events[event])
        return report("unsound: an event has no wait of its own", asked, all);

    const char *fault = judge_wait(trial, wait, &all.calls[first], masks);
    for (; *next < all.count && strcmp(recorder_call_at(*next)->name, "vkCmdPipelineBarrier") == 0; ++*next) {
        const struct dependency *call = &all.calls[*next];
        if (call->flags != (asked->flags & ~DEPENDENCY_ASYMMETRIC_EVENT))
            fault = "the dependency flags of an ownership transfer changed";
        for (uint32_t i = 1; i < call->count; i++) {
            if (!is_transfer(&call->barriers[i]))
                fault = "imprecise: a pipeline barrier holds what the wait could";
        }
    }
    /* A reset at any destination stage must come after the wait itself (03831, 03832). */
    const uint64_t waiting = ordered_work(&trial->place, DESTINATION, wait->dst_stages);
    for (uint32_t i = 0; !fault && i < asked->count; i++) {
        const struct half half = effective_half(&trial->place, asked, &asked->barriers[i], DESTINATION);
        if (!within(ordered_work(&trial->place, DESTINATION, half.stages), waiting))
            fault = "unsound: a destination stage does not wait for the event";
    }
    const struct delivery own = {&all.calls[first], *next - first};
    if (!fault)
        fault = judge_delivery(&trial->place, asked, own, false, true);
    return report(fault, asked, own);
}

const char *try_events(const struct trial *trial)
{
    static struct dependency asked[EVENT_COUNT];
    static struct new_structs structs[EVENT_COUNT];
    VkDependencyInfo infos[EVENT_COUNT];
    uint64_t masks[EVENT_COUNT] = {0};
    const uint32_t count = 1 + random_below(trial->random, EVENT_COUNT);
    for (uint32_t i = 0; i < count; i++) {
        const bool from_host = one_in(trial->random, 6);
        random_event_dependency(trial, from_host, &asked[i]);
        encode_new(&asked[i], &structs[i]);
        infos[i] = structs[i].info;
        masks[i] = STAGE(HOST);
        const char *fault =
            from_host ? NULL : set_new_event(trial, trial->world->events[i], &asked[i], &masks[i]);
        if (fault)
            return report(fault, &asked[i], (struct delivery){0});
    }

    NEW_COMMAND(vkCmdWaitEvents2)(trial->cmd, count, trial->world->events, infos);
    const struct delivery all = collect_delivery(trial);
    const char *fault = NULL;
    uint32_t next = 0;
    for (uint32_t i = 0; !fault && i < count; i++)
        fault = judge_event(trial, all, &next, i, &asked[i], masks);
    return fault || next == all.count ? fault : "imprecise: more waits than events";
}

const char *try_legacy_events(const struct trial *trial)
{
    struct recipe recipe = open_recipe(trial, true);
    struct dependency asked;
    random_dependency(trial->random, &trial->place, &recipe, &asked);

    /* The wait's source mask is dealt out among the events, the last of which takes what is left. */
    const uint64_t source = asked.barriers[0].half[SOURCE].stages;
    const uint32_t on_device = source == STAGE(HOST) ? random_below(trial->random, EVENT_COUNT)
                                                     : 1 + random_below(trial->random, EVENT_COUNT - 1);
    uint64_t masks[EVENT_COUNT] = {0};
    uint64_t left = source & ~STAGE(HOST);
    for (uint32_t i = 0; i < on_device; i++) {
        const uint64_t stages = i + 1 == on_device ? left : left & random_bits(trial->random);
        left &= ~stages;
        vkCmdSetEvent(trial->cmd, trial->world->events[i], (VkPipelineStageFlags)stages);
        const char *fault =
            judge_source(trial, "vkCmdSetEvent", RECORDER_NUMBER(trial->world->events[i]), stages, &masks[i]);
        if (fault)
            return fault;
    }
    masks[on_device] = STAGE(HOST);
    const uint32_t count = on_device + bit_count(source & STAGE(HOST));

    static struct legacy_structs structs;
    encode_legacy(&asked, &structs);
    vkCmdWaitEvents(trial->cmd, count, trial->world->events, structs.stages[SOURCE],
                    structs.stages[DESTINATION], BARRIER_ARGUMENTS(structs));
    const struct recorder_call *wait = only_call("vkCmdWaitEvents");
    assert_int_equal(wait->event_count, count);
    const struct delivery delivery = collect_delivery(trial);
    const char *fault = judge_wait(trial, wait, delivery.calls, masks);
    return report(fault ? fault : judge_delivery(&trial->place, &asked, delivery, false, false), &asked,
                  delivery);
}

/* A timestamp or marker takes one bit. Where folding gives several, the end of the pipeline stands in. */
static const char *judge_single_stage(const struct trial *trial, const char *name, uint64_t handle,
                                      uint64_t asked)
{
    uint64_t sent = only_call(name)->src_stages;
    if (bit_count(folded_stages(&trial->place, asked)) > 1 && sent == STAGE(BOTTOM))
        asked = sent;
    const char *fault = judge_source(trial, name, handle, asked, &sent);
    return fault || bit_count(sent) == 1 ? fault : "invalid: several stages where one bit belongs";
}

const char *try_lone_stages(const struct trial *trial)
{
    const bool legacy = one_in(trial->random, 3);
    const uint64_t stages = random_subset(trial->random, device_stages(trial, legacy));
    const uint64_t stage = random_bit(trial->random, stages);
    const uint64_t spelled = legacy ? stage : spelled_stages(&trial->place, stage);
    VkEvent event = trial->world->events[0];
    VkQueryPool pool = RECORDER_HANDLE(VkQueryPool, 1);
    VkBuffer buffer = trial->world->resources[0].buffer;

    if (legacy)
        vkCmdResetEvent(trial->cmd, event, (VkPipelineStageFlags)stages);
    else
        NEW_COMMAND(vkCmdResetEvent2)(trial->cmd, event, stages);
    uint64_t sent;
    const char *fault = judge_source(trial, "vkCmdResetEvent", RECORDER_NUMBER(event),
                                     legacy ? stages : spelled_stages(&trial->place, stages), &sent);
    if (fault)
        return fault;

    if (trial->place.capabilities & CAN(MARKERS) && one_in(trial->random, 2)) {
        if (legacy)
            vkCmdWriteBufferMarkerAMD(trial->cmd, (VkPipelineStageFlagBits)stage, buffer, 0, 1);
        else
            DEVICE_COMMAND(vkCmdWriteBufferMarker2AMD)(trial->cmd, stage, buffer, 0, 1);
        return judge_single_stage(trial, "vkCmdWriteBufferMarkerAMD", RECORDER_NUMBER(buffer), spelled);
    }
    if (legacy)
        vkCmdWriteTimestamp(trial->cmd, (VkPipelineStageFlagBits)stage, pool, 0);
    else
        NEW_COMMAND(vkCmdWriteTimestamp2)(trial->cmd, stage, pool, 0);
    return judge_single_stage(trial, "vkCmdWriteTimestamp", RECORDER_NUMBER(pool), spelled);
}
