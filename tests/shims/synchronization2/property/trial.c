#include "trial.h"

#include <string.h>

#include "describe.h"

struct half bits_tried;

struct recipe open_recipe(const struct trial *trial, bool legacy)
{
    const uint64_t stages = usable_stages(&trial->place) & (legacy ? LEGACY_STAGES : UINT64_MAX);
    return (struct recipe){.stages = {stages, stages},
                           .legacy = legacy,
                           .resources = trial->world->resources,
                           .resource_count = trial->world->resource_count};
}

void record_barrier(const struct trial *trial, const struct dependency *asked)
{
    if (asked->legacy) {
        static struct legacy_structs structs;
        encode_legacy(asked, &structs);
        vkCmdPipelineBarrier(trial->cmd, structs.stages[SOURCE], structs.stages[DESTINATION], asked->flags,
                             BARRIER_ARGUMENTS(structs));
    } else {
        static struct new_structs structs;
        encode_new(asked, &structs);
        NEW_COMMAND(vkCmdPipelineBarrier2)(trial->cmd, &structs.info);
    }
}

struct delivery collect_delivery(const struct trial *trial)
{
    static struct dependency calls[EVENT_COUNT * MOST_BARRIERS];
    const uint32_t count = recorder_call_count();
    assert_true(count <= LENGTH(calls));
    for (uint32_t i = 0; i < count; i++) {
        const struct recorder_call *call = recorder_call_at(i);
        if (strcmp(call->name, "vkCmdWaitEvents") != 0)
            assert_string_equal(call->name, "vkCmdPipelineBarrier");
        assert_ptr_equal(call->object, trial->cmd);
        decode_call(trial->world, call, &calls[i]);
    }
    return (struct delivery){calls, count};
}

const char *judge_delivery(const struct place *place, const struct dependency *asked,
                           struct delivery delivery, bool in_render_pass, bool pooled)
{
    for (uint32_t i = 0; i < asked->count; i++) {
        const struct half half = effective_half(place, asked, &asked->barriers[i], SOURCE);
        bits_tried.stages |= half.stages;
        bits_tried.accesses |= half.accesses;
    }
    const char *fault = NULL;
    const bool keeps_older_rule = keeps_older_ray_query_rule(place, asked);
    for (uint32_t i = 0; !fault && i < delivery.count; i++) {
        fault = judge_validity(place, &delivery.calls[i]);
        if (!fault && keeps_older_rule && !keeps_older_ray_query_rule(place, &delivery.calls[i]))
            fault = "invalid (older 06257): a structure read beside a shader stage, without rayQuery";
    }
    if (!fault)
        fault = judge_soundness(place, asked, delivery, in_render_pass);
    return fault ? fault : judge_precision(place, asked, delivery, in_render_pass, pooled);
}

const char *report(const char *fault, const struct dependency *asked, struct delivery delivery)
{
    if (fault) {
        describe_dependency("Asked for", asked);
        for (uint32_t i = 0; i < delivery.count; i++)
            describe_dependency("The driver received", &delivery.calls[i]);
    }
    return fault;
}

const struct recorder_call *only_call(const char *name)
{
    assert_int_equal(recorder_call_count(), 1);
    assert_string_equal(recorder_call_at(0)->name, name);
    return recorder_call_at(0);
}
