/* A legacy wait must name exactly the stages that were set (VUID-vkCmdWaitEvents-srcStageMask-01158). */
#include "probe.h"

TEST(one_wait_takes_events_of_different_stages, 0)
{
    const struct probe probe = probe_create(0);
    const struct buffer source = buffer_of(3), copied = new_buffer(), computed = buffer_of(0);
    const struct buffer results[] = {buffer_of(0), buffer_of(0)};
    const struct image texture = new_texture(COLOR_FORMAT);
    const VkBufferMemoryBarrier2 after_copy = buffer_barrier(&copied, COPY_WRITE, COPY_READ);
    const VkMemoryBarrier2 after_compute = memory_barrier(PROBE_WRITE, COPY_READ);
    const VkImageMemoryBarrier2 after_sampling = image_barrier(&texture, PROBE_READ, COPY_READ);
    const VkMemoryBarrier2 after_nothing = memory_barrier(NOTHING, COPY_READ);
    const VkDependencyInfo dependencies[] = {
        DEPENDENCY(Buffer, 1, &after_copy),
        DEPENDENCY_OF(.memoryBarrierCount = 1, .pMemoryBarriers = &after_compute,
                      .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &after_sampling),
        DEPENDENCY(Memory, 1, &after_nothing),
        DEPENDENCY(Memory, 0, NULL),
    };

    initialize_image(&texture, 4);
    order_image(rig.commands, &texture, CLEAR_WRITE, PROBE_READ);
    copy_buffer(rig.commands, &source, &copied);
    probe_dispatch(&probe, bind_written_set, &texture, &computed);
    VkEvent events[LENGTH(dependencies)];
    for (uint32_t i = 0; i < LENGTH(events); i++) {
        events[i] = CREATE(gpu, Event, .flags = i % 2 ? VK_EVENT_CREATE_DEVICE_ONLY_BIT : 0);
        vkCmdSetEvent2KHR(rig.commands, events[i], &dependencies[i]);
    }
    vkCmdWaitEvents2KHR(rig.commands, LENGTH(events), events, dependencies);
    copy_buffer(rig.commands, &copied, &results[0]);
    copy_buffer(rig.commands, &computed, &results[1]);

    assert_aspect_level(&texture, VK_IMAGE_ASPECT_COLOR_BIT, 4);
    assert_buffer_level(&results[0], 3);
    assert_int_equal(*(const uint32_t *)results[1].data, 4);
}

TEST(legacy_wait_for_the_host_and_for_a_set_without_stages, 0)
{
    const VkEvent events[] = {CREATE(gpu, Event, .flags = 0), CREATE(gpu, Event, .flags = 0)};
    CHECK(vkSetEvent(gpu->device, events[0]));
    vkCmdSetEvent(rig.commands, events[1], 0);
    vkCmdWaitEvents(rig.commands, LENGTH(events), events, VK_PIPELINE_STAGE_HOST_BIT,
                    VK_PIPELINE_STAGE_TRANSFER_BIT, 0, NULL, 0, NULL, 0, NULL);
    rig_run();
    assert_int_equal(vkGetEventStatus(gpu->device, events[1]), VK_EVENT_SET);
}

/* A copy from `source` to `result` in two steps, with an event between them. */
struct relay {
    struct buffer source, middle, result;
    VkEvent event;
    VkBufferMemoryBarrier2 barrier;
};

static struct relay new_relay(uint8_t level)
{
    struct relay relay = {.source = buffer_of(level),
                          .middle = buffer_of(0),
                          .result = buffer_of(0),
                          .event = CREATE(gpu, Event, .flags = 0)};
    relay.barrier = buffer_barrier(&relay.middle, COPY_WRITE, COPY_READ);
    return relay;
}

static void start_relay(VkCommandBuffer commands, const struct relay *relay)
{
    copy_buffer(commands, &relay->source, &relay->middle);
    vkCmdSetEvent2KHR(commands, relay->event, &DEPENDENCY(Buffer, 1, &relay->barrier));
}

static void finish_relay(VkCommandBuffer commands, const struct relay *relay)
{
    vkCmdWaitEvents2KHR(commands, 1, &relay->event, &DEPENDENCY(Buffer, 1, &relay->barrier));
    copy_buffer(commands, &relay->middle, &relay->result);
}

TEST(host_sets_one_of_two_events, 0)
{
    const struct relay relay = new_relay(5);
    const struct buffer from_host = buffer_of(6), result = buffer_of(0);
    const VkMemoryBarrier2 after_host = memory_barrier(SCOPE(HOST, HOST_WRITE, UNDEFINED), COPY_READ);
    const VkDependencyInfo dependencies[] = {DEPENDENCY(Memory, 1, &after_host),
                                             DEPENDENCY(Buffer, 1, &relay.barrier)};
    const VkEvent events[] = {CREATE(gpu, Event, .flags = 0), relay.event};

    start_relay(rig.commands, &relay);
    vkCmdWaitEvents2KHR(rig.commands, LENGTH(events), events, dependencies);
    copy_buffer(rig.commands, &from_host, &result);
    copy_buffer(rig.commands, &relay.middle, &relay.result);
    CHECK(vkSetEvent(gpu->device, events[0]));
    rig_run();
    assert_buffer_level(&relay.result, 5);
    assert_buffer_level(&result, 6);
}

/* The wait is recorded first, so nothing that the layer saw of the set can help it. */
TEST(event_crosses_secondary_command_buffers, 0)
{
    /* Validation 1.3.239 compares a secondary's wait with that buffer's own sets only, without our layer too.
     */
    validation_excuse("vkCmdWaitEvents-srcStageMask-parameter");
    const struct relay relay = new_relay(7);
    const VkCommandBuffer halves[] = {gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_SECONDARY),
                                      gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_SECONDARY)};
    finish_relay(halves[1], &relay);
    start_relay(halves[0], &relay);
    CHECK(vkEndCommandBuffer(halves[0]));
    CHECK(vkEndCommandBuffer(halves[1]));
    vkCmdExecuteCommands(rig.commands, LENGTH(halves), halves);
    rig_run();
    assert_buffer_level(&relay.result, 7);
}

TEST(event_leaves_a_secondary_command_buffer, 0)
{
    const struct relay relay = new_relay(16);
    VkCommandBuffer secondary = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    start_relay(secondary, &relay);
    CHECK(vkEndCommandBuffer(secondary));
    vkCmdExecuteCommands(rig.commands, 1, &secondary);
    finish_relay(rig.commands, &relay);
    rig_run();
    assert_buffer_level(&relay.result, 16);
}

TEST(event_crosses_submits, 0)
{
    const struct relay relay = new_relay(8);
    start_relay(rig.commands, &relay);
    gpu_submit(gpu, rig.commands, NULL, NULL, VK_NULL_HANDLE);
    rig_restart();
    finish_relay(rig.commands, &relay);
    rig_run();
    assert_buffer_level(&relay.result, 8);
}

TEST(event_is_reset_and_used_again, 0)
{
    const struct scope everything = {.stages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    struct relay relays[] = {new_relay(9), new_relay(10)};
    relays[1].event = relays[0].event;
    relays[1].barrier.srcStageMask |= VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT;
    for (uint32_t i = 0; i < LENGTH(relays); i++) {
        start_relay(rig.commands, &relays[i]);
        finish_relay(rig.commands, &relays[i]);
        vkCmdResetEvent2KHR(rig.commands, relays[i].event, VK_PIPELINE_STAGE_2_COPY_BIT);
        order_memory(rig.commands, everything, everything);
    }
    rig_run();
    assert_buffer_level(&relays[0].result, 9);
    assert_buffer_level(&relays[1].result, 10);
    assert_int_equal(vkGetEventStatus(gpu->device, relays[0].event), VK_EVENT_RESET);
}

/* Turning the wait into a pipeline barrier would hide this. */
TEST(event_does_not_order_later_work, 0)
{
    const struct relay relay = new_relay(11);
    vkCmdSetEvent2KHR(rig.commands, relay.event, &DEPENDENCY(Buffer, 1, &relay.barrier));
    copy_buffer(rig.commands, &relay.source, &relay.middle);
    validation_provoke(HAZARD);
    finish_relay(rig.commands, &relay);
    assert_true(validation_reported());
}

GROUP(events, CASE(legacy_wait_for_the_host_and_for_a_set_without_stages),
      CASE(one_wait_takes_events_of_different_stages), CASE(host_sets_one_of_two_events),
      CASE(event_crosses_secondary_command_buffers), CASE(event_leaves_a_secondary_command_buffer),
      CASE(event_crosses_submits), CASE(event_is_reset_and_used_again), CASE(event_does_not_order_later_work))
