/* Counts the pairs of stages in which the second waits for the first, as the driver is told. */
#include <stdio.h>
#include <string.h>

#include "recorder.h"
#include "workloads.h"

#define STAGE(name) VK_PIPELINE_STAGE_##name##_BIT
#define STAGE_BITS 32

/* Each in logical order, up to a zero. */
static const VkPipelineStageFlags pipelines[][8] = {
    {STAGE(DRAW_INDIRECT), STAGE(VERTEX_INPUT), STAGE(VERTEX_SHADER), STAGE(EARLY_FRAGMENT_TESTS),
     STAGE(FRAGMENT_SHADER), STAGE(LATE_FRAGMENT_TESTS), STAGE(COLOR_ATTACHMENT_OUTPUT)},
    {STAGE(DRAW_INDIRECT), STAGE(COMPUTE_SHADER)},
    {STAGE(TRANSFER)},
};

/* For each source stage, the stages that wait for it. */
static VkPipelineStageFlags waits[STAGE_BITS];
/* Consecutive calls can form a chain of dependencies. The barriers of one dependency cannot. */
static bool follow_chains;

/* A source includes the logically earlier stages, and a destination the later ones. */
static VkPipelineStageFlags with_implied_stages(VkPipelineStageFlags2 mask, bool is_source)
{
    bool is_all = mask & (STAGE(ALL_COMMANDS) | (is_source ? STAGE(BOTTOM_OF_PIPE) : STAGE(TOP_OF_PIPE)));
    VkPipelineStageFlags implied = 0;
    for (size_t pipeline = 0; pipeline < LENGTH(pipelines); pipeline++) {
        bool reached = is_all || (pipeline == 0 && mask & STAGE(ALL_GRAPHICS));
        for (size_t i = 0; i < LENGTH(*pipelines); i++) {
            VkPipelineStageFlags stage = pipelines[pipeline][is_source ? LENGTH(*pipelines) - 1 - i : i];
            reached |= (mask & stage) != 0;
            implied |= reached ? stage : 0;
        }
    }
    return implied;
}

static void note_waits(const struct recorder_call *call)
{
    VkPipelineStageFlags sources = with_implied_stages(call->src_stages, true);
    for (unsigned bit = 0; bit < STAGE_BITS; bit++) {
        bool is_chained = follow_chains && waits[bit] & sources;
        if (sources >> bit & 1 || is_chained)
            waits[bit] |= with_implied_stages(call->dst_stages, false);
    }
}

static int count_waits_after(loop_function *loop, const struct stage *stage)
{
    memset(waits, 0, sizeof(waits));
    follow_chains = loop != record_by_hand;
    loop(stage->commands[0], 1);
    int count = 0;
    for (unsigned bit = 0; bit < STAGE_BITS; bit++)
        count += __builtin_popcount(waits[bit]);
    return count;
}

/* Prints how many stage-to-stage waits the layer adds to the frame, and how many were asked for. */
static void report_precision(const struct stage *stage)
{
    loop_function *through_layer = prepare_frame(stage, FRAME_BARRIERS);
    recorder_observe(note_waits);
    recorder_set_recording(true);
    int asked = count_waits_after(record_by_hand, stage);
    printf("added waits\t%d\nwaits asked for\t%d\n", count_waits_after(through_layer, stage) - asked, asked);
    recorder_set_recording(false);
}

int main(int argc, char **argv)
{
    static struct stage stage;
    open_stage(&stage, argc > 1 ? argv[1] : NULL, (struct stage_shape){0});
    report_precision(&stage);
    close_stage(&stage);
    return 0;
}
