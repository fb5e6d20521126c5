/* The new commands with every stage and access of the core, and the legacy commands with empty masks. */
#include "levels.h"
#include "render.h"
#include "scene.h"

#define STAGE(NAME) VK_PIPELINE_STAGE_2_##NAME##_BIT
#define ACCESS(NAME) VK_ACCESS_2_##NAME##_BIT

#define TRANSFERS (ACCESS(TRANSFER_READ) | ACCESS(TRANSFER_WRITE))
#define SHADERS                                                                                        \
    (ACCESS(UNIFORM_READ) | ACCESS(SHADER_READ) | ACCESS(SHADER_WRITE) | ACCESS(SHADER_SAMPLED_READ) | \
     ACCESS(SHADER_STORAGE_READ) | ACCESS(SHADER_STORAGE_WRITE))
#define DEPTH (ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE))
#define COLOR (ACCESS(COLOR_ATTACHMENT_READ) | ACCESS(COLOR_ATTACHMENT_WRITE))
#define VERTICES (ACCESS(INDEX_READ) | ACCESS(VERTEX_ATTRIBUTE_READ))
#define GRAPHICS \
    (ACCESS(INDIRECT_COMMAND_READ) | VERTICES | SHADERS | ACCESS(INPUT_ATTACHMENT_READ) | DEPTH | COLOR)

static const struct stage {
    VkPipelineStageFlags2 bit;
    VkAccessFlags2 accesses;
} stages[] = {
    {VK_PIPELINE_STAGE_2_NONE, 0},
    {STAGE(TOP_OF_PIPE), 0},
    {STAGE(DRAW_INDIRECT), ACCESS(INDIRECT_COMMAND_READ)},
    {STAGE(INDEX_INPUT), ACCESS(INDEX_READ)},
    {STAGE(VERTEX_ATTRIBUTE_INPUT), ACCESS(VERTEX_ATTRIBUTE_READ)},
    {STAGE(VERTEX_INPUT), VERTICES},
    {STAGE(VERTEX_SHADER), SHADERS},
    {STAGE(TESSELLATION_CONTROL_SHADER), SHADERS},
    {STAGE(TESSELLATION_EVALUATION_SHADER), SHADERS},
    {STAGE(GEOMETRY_SHADER), SHADERS},
    {STAGE(PRE_RASTERIZATION_SHADERS), SHADERS},
    {STAGE(EARLY_FRAGMENT_TESTS), DEPTH},
    {STAGE(FRAGMENT_SHADER), SHADERS | ACCESS(INPUT_ATTACHMENT_READ)},
    {STAGE(LATE_FRAGMENT_TESTS), DEPTH},
    {STAGE(COLOR_ATTACHMENT_OUTPUT), COLOR},
    {STAGE(ALL_GRAPHICS), GRAPHICS},
    {STAGE(COMPUTE_SHADER), SHADERS},
    {STAGE(COPY), TRANSFERS},
    {STAGE(RESOLVE), TRANSFERS},
    {STAGE(BLIT), TRANSFERS},
    {STAGE(CLEAR), ACCESS(TRANSFER_WRITE)},
    {STAGE(ALL_TRANSFER), TRANSFERS},
    {STAGE(HOST), ACCESS(HOST_READ) | ACCESS(HOST_WRITE)},
    {STAGE(ALL_COMMANDS), GRAPHICS | TRANSFERS},
    {STAGE(BOTTOM_OF_PIPE), 0},
};

static bool is_enabled(VkPipelineStageFlags2 stage)
{
    if (stage & (STAGE(TESSELLATION_CONTROL_SHADER) | STAGE(TESSELLATION_EVALUATION_SHADER)))
        return rig.features.tessellationShader;
    return stage != STAGE(GEOMETRY_SHADER) || rig.features.geometryShader;
}

static void order_and_signal(struct scope scope)
{
    order_memory(rig.commands, scope, NOTHING);
    order_memory(rig.commands, NOTHING, scope);
    if (scope.stages == STAGE(HOST))
        return;
    VkEvent event = CREATE(gpu, Event, .flags = 0);
    const VkMemoryBarrier2 barrier = memory_barrier(scope, scope);
    vkCmdSetEvent2KHR(rig.commands, event, &DEPENDENCY(Memory, 1, &barrier));
    vkCmdWaitEvents2KHR(rig.commands, 1, &event, &DEPENDENCY(Memory, 1, &barrier));
    vkCmdResetEvent2KHR(rig.commands, CREATE(gpu, Event, .flags = 0), scope.stages);
}

static void use_every_stage_and_access(void)
{
    for (const struct stage *stage = stages; stage < stages + LENGTH(stages); stage++) {
        if (!is_enabled(stage->bit))
            continue;
        order_and_signal((struct scope){.stages = stage->bit});
        const VkAccessFlags2 accesses = stage->accesses | ACCESS(MEMORY_READ) | ACCESS(MEMORY_WRITE);
        for (VkAccessFlags2 access = 1; access <= accesses; access <<= 1) {
            if (accesses & access)
                order_and_signal((struct scope){.stages = stage->bit, .access = access});
        }
    }
    rig_run();
    assert_int_equal(validation_take_errors(), 0);
}

TEST(every_stage_and_access_is_valid, 0)
{
    use_every_stage_and_access();
}

TEST(every_stage_and_access_is_valid_with_optional_shaders, WISH_OPTIONAL_SHADERS)
{
    use_every_stage_and_access();
}

static VkQueryPool new_timestamps(uint32_t count)
{
    VkQueryPool pool = CREATE(gpu, QueryPool, .queryType = VK_QUERY_TYPE_TIMESTAMP, .queryCount = count);
    vkCmdResetQueryPool(rig.commands, pool, 0, count);
    return pool;
}

static void assert_timestamp_written(VkQueryPool pool, uint32_t query)
{
    uint64_t ticks = 0;
    assert_int_equal(vkGetQueryPoolResults(gpu->device, pool, query, 1, sizeof(ticks), &ticks, sizeof(ticks),
                                           VK_QUERY_RESULT_64_BIT),
                     VK_SUCCESS);
    assert_int_not_equal(ticks, 0);
}

TEST(timestamps_are_written_at_every_stage, WISH_OPTIONAL_SHADERS)
{
    VkQueryPool pool = new_timestamps(LENGTH(stages));
    uint32_t count = 0;
    for (uint32_t i = 0; i < LENGTH(stages); i++) {
        if (is_enabled(stages[i].bit))
            vkCmdWriteTimestamp2KHR(rig.commands, stages[i].bit, pool, count++);
    }
    rig_run();
    for (uint32_t i = 0; i < count; i++)
        assert_timestamp_written(pool, i);
}

TEST(core_names_work_on_every_version, 0)
{
    const struct buffer buffers[] = {buffer_of(7), buffer_of(0), buffer_of(0), buffer_of(0)};
    const VkMemoryBarrier2 barrier = memory_barrier(COPY_WRITE, COPY_READ);
    const VkDependencyInfo dependency = DEPENDENCY(Memory, 1, &barrier);
    VkEvent event = CREATE(gpu, Event, .flags = 0), cleared = CREATE(gpu, Event, .flags = 0);
    VkQueryPool pool = new_timestamps(1);
    CHECK(vkSetEvent(gpu->device, cleared));

    copy_buffer(rig.commands, &buffers[0], &buffers[1]);
    vkCmdPipelineBarrier2(rig.commands, &dependency);
    copy_buffer(rig.commands, &buffers[1], &buffers[2]);
    vkCmdSetEvent2(rig.commands, event, &dependency);
    vkCmdWaitEvents2(rig.commands, 1, &event, &dependency);
    copy_buffer(rig.commands, &buffers[2], &buffers[3]);
    vkCmdResetEvent2(rig.commands, cleared, STAGE(COPY));
    vkCmdWriteTimestamp2(rig.commands, STAGE(COPY), pool, 0);
    vkQueueSubmit2KHR = vkQueueSubmit2; /* until volk loads the next device */
    rig_run();

    assert_buffer_level(&buffers[3], 7);
    assert_int_equal(vkGetEventStatus(gpu->device, event), VK_EVENT_SET);
    assert_int_equal(vkGetEventStatus(gpu->device, cleared), VK_EVENT_RESET);
    assert_timestamp_written(pool, 0);
}

TEST(legacy_commands_take_empty_masks, 0)
{
    /* Validation 1.3.239 does not know that the feature allows NONE here. */
    if (rig.is_native)
        validation_excuse("vkCmdWriteTimestamp-pipelineStage-parameter");
    VkEvent events[] = {CREATE(gpu, Event, .flags = 0), CREATE(gpu, Event, .flags = 0)};
    VkEvent cleared = CREATE(gpu, Event, .flags = 0);
    VkQueryPool pool = new_timestamps(1);
    CHECK(vkSetEvent(gpu->device, cleared));

    vkCmdPipelineBarrier(rig.commands, 0, 0, 0, 0, NULL, 0, NULL, 0, NULL);
    vkCmdSetEvent(rig.commands, events[0], 0);
    vkCmdSetEvent(rig.commands, events[1], VK_PIPELINE_STAGE_TRANSFER_BIT);
    vkCmdWaitEvents(rig.commands, 1, events, 0, 0, 0, NULL, 0, NULL, 0, NULL);
    vkCmdWaitEvents(rig.commands, 2, events, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, NULL, 0, NULL, 0, NULL);
    vkCmdResetEvent(rig.commands, cleared, 0);
    vkCmdWriteTimestamp(rig.commands, VK_PIPELINE_STAGE_NONE, pool, 0);
    rig_run();

    assert_int_equal(vkGetEventStatus(gpu->device, events[0]), VK_EVENT_SET);
    assert_int_equal(vkGetEventStatus(gpu->device, cleared), VK_EVENT_RESET);
    assert_timestamp_written(pool, 0);
}

TEST(demo_draws_its_picture, 0)
{
    static struct demo_picture picture;
    render_scene(gpu, &picture);
    assert_true(scene_check(&picture));
}

GROUP(commands, CASE(every_stage_and_access_is_valid),
      CASE(every_stage_and_access_is_valid_with_optional_shaders),
      CASE(timestamps_are_written_at_every_stage), CASE(core_names_work_on_every_version),
      CASE(legacy_commands_take_empty_masks), CASE(demo_draws_its_picture))
