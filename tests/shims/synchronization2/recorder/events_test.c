/* Events. A legacy wait's source mask must be exactly what was set (01158). */
#include "barriers.h"

#define EVENT UINT64_C(0xe7e4700000)
#define OUTPUT STAGE(COLOR_ATTACHMENT_OUTPUT)
#define ASYMMETRIC_EVENT 0x40

static VkFlags64 event_stages(const char *command, VkCommandBuffer cmd)
{
    const struct recorder_call *call = last_call(command);
    EXPECT(recorder_call_count(), 1);
    EXPECT_POINTER(call->object, cmd);
    EXPECT(call->handle, EVENT);
    VkFlags64 stages = call->src_stages;
    recorder_clear();
    return stages;
}

static VkFlags64 set_stages(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers)
{
    recorder_clear();
    vkCmdSetEvent2KHR(cmd, HANDLE(VkEvent, EVENT), sealed_dependency(flags, barriers));
    return event_stages("vkCmdSetEvent", cmd);
}

static void set_and_wait(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers)
{
    VkFlags64 set = set_stages(cmd, flags, barriers);
    send_wait(cmd, EVENT, barriers);
    EXPECT(recorder_call_count() ? recorder_call_at(0)->src_stages : 0, set);
}

TEST(the_set_takes_the_source_stages_and_the_wait_takes_the_barriers)
{
    const struct barrier_row rows[] = {
        {{{END_OF_BARRIERS}}, {{GLOBAL, TOP, 0, BOTTOM, 0, .event = EVENT}}},
        {{{GLOBAL, 0, 0, FRAGMENT, 0}}, {{GLOBAL, TOP, 0, FRAGMENT, 0, .event = EVENT}}},
        {{{GLOBAL, FRAGMENT, 0, 0, 0}}, {{GLOBAL, FRAGMENT, 0, BOTTOM, 0, .event = EVENT}}},
        {{{IMAGE, UPLOAD, TO_READ_ONLY}}, {{IMAGE, LEGACY_UPLOAD, TO_SHADER_READ, .event = EVENT}}},
        {{{GLOBAL, RENDERED},
          {BUFFER, INDICES},
          {IMAGE, STAGE(PRE_RASTERIZATION_SHADERS), 0, 0, 0, TO_GENERAL}},
         {{GLOBAL, OUTPUT | STAGE(TRANSFER) | STAGE(VERTEX_SHADER), ACCESS(COLOR_ATTACHMENT_WRITE),
           FRAGMENT | STAGE(VERTEX_INPUT), ACCESS(INPUT_ATTACHMENT_READ), .event = EVENT},
          {BUFFER, LEGACY_INDICES},
          {IMAGE, 0, 0, 0, 0, TO_GENERAL}}},
        /* TOP_OF_PIPE stands in only for a union that is empty. */
        {{{BUFFER, INDICES}, {IMAGE, 0, 0, 0, 0, TO_GENERAL}},
         {{BUFFER, LEGACY_INDICES, .event = EVENT}, {IMAGE, 0, 0, 0, 0, TO_GENERAL}}},
        {{{GLOBAL, BIT(63), 0, BIT(62), 0}},
         {{GLOBAL, STAGE(ALL_COMMANDS), 0, STAGE(ALL_COMMANDS), 0, .event = EVENT}}},
    };
    for (int merge = 0; merge <= 1; merge++) {
        START(.merge_barriers = merge);
        CHECK_ROWS(set_and_wait, rows);
    }
}

TEST(no_event_holds_up_the_stages_of_another)
{
    START(0);
    const uint64_t events[] = {EVENT, EVENT + 1, EVENT + 2};
    vkCmdWaitEvents2KHR(rig.cmd, LENGTH(events), sealed_copy(events, sizeof(events)),
                        SEALED(VkDependencyInfo, dependency(0, BARRIERS({GLOBAL, RENDERED})),
                               dependency(0, BARRIERS({BUFFER, INDICES})),
                               dependency(0, BARRIERS({GLOBAL, 0, 0, 0, 0}))));
    expect_barriers(rig.cmd, 0,
                    BARRIERS({GLOBAL, RENDERED, .event = EVENT},
                             {BUFFER, LEGACY_INDICES, .call = 1, .event = EVENT + 1},
                             {GLOBAL, TOP, 0, BOTTOM, 0, .call = 2, .event = EVENT + 2}));
}

TEST(a_wait_may_be_recorded_before_its_set_and_elsewhere)
{
    START(.gpu = {THREE_FAMILIES});
    VkCommandBuffer secondaries[2];
    EXPECT_SUCCESS(allocate_command_buffers(rig.pools[UNIVERSAL_FAMILY], LENGTH(secondaries), secondaries));
    const struct barrier *barriers = BARRIERS({BUFFER, INDICES});
    send_wait(secondaries[1], EVENT, barriers);
    expect_barriers(secondaries[1], 0, BARRIERS({BUFFER, LEGACY_INDICES, .event = EVENT}));
    EXPECT(set_stages(secondaries[0], 0, barriers), STAGE(TRANSFER));
}

TEST(host_stays_only_for_an_event_that_the_host_sets)
{
#define HOST_WRITE STAGE(HOST), ACCESS(HOST_WRITE), FRAGMENT, ACCESS(SHADER_READ)
    START(0);
    send_wait(rig.cmd, EVENT, BARRIERS({BUFFER, HOST_WRITE}));
    expect_barriers(rig.cmd, 0, BARRIERS({BUFFER, HOST_WRITE, .event = EVENT}));

    const struct barrier_row set_by_the_device[] = {
        {{{GLOBAL, UPLOAD}, {BUFFER, HOST_WRITE}},
         {{GLOBAL, LEGACY_UPLOAD, .event = EVENT}, {BUFFER, 0, 0, 0, ACCESS(SHADER_READ)}}},
        {{{BUFFER, READBACK}}, {{BUFFER, READBACK, .event = EVENT}}},
    };
    CHECK_ROWS(set_and_wait, set_by_the_device);
}

/* A legacy wait must not transfer ownership (02803). */
TEST(a_transfer_follows_the_wait)
{
    const struct barrier_row rows[] = {
        {{{BUFFER, INDICES}, {IMAGE, UPLOAD, TO_READ_ONLY, HANDOVER}},
         {{BUFFER, STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), STAGE(VERTEX_INPUT) | FRAGMENT,
           ACCESS(INDEX_READ), .event = EVENT},
          {IMAGE, ACQUIRE, TO_SHADER_READ, HANDOVER, .call = 1}}},
        {{{BUFFER, UPLOAD, HANDOVER}},
         {{GLOBAL, STAGE(TRANSFER), 0, BOTTOM, 0, .event = EVENT}, {BUFFER, RELEASE, HANDOVER, .call = 1}},
         TRANSFER_FAMILY},
        /* The ignored half names a stage that this queue lacks. */
        {{{BUFFER, FRAGMENT, ACCESS(SHADER_WRITE), STAGE(COPY), ACCESS(TRANSFER_READ),
           FAMILIES(UNIVERSAL_FAMILY, TRANSFER_FAMILY)}},
         {{GLOBAL, TOP, 0, STAGE(TRANSFER), 0, .event = EVENT},
          {BUFFER, TOP, 0, STAGE(TRANSFER), ACCESS(TRANSFER_READ),
           FAMILIES(UNIVERSAL_FAMILY, TRANSFER_FAMILY), .call = 1}},
         TRANSFER_FAMILY},
    };
    START(.gpu = {THREE_FAMILIES});
    CHECK_ROWS(set_and_wait, rows);
}

TEST(an_asymmetric_set_matches_its_wait)
{
    START(.gpu = {VULKAN(2), "VK_KHR_maintenance9", THREE_FAMILIES});
    VkFlags64 set = set_stages(rig.cmd, ASYMMETRIC_EVENT, BARRIERS({GLOBAL, STAGE(COPY) | OUTPUT}));
    vkCmdWaitEvents2KHR(
        rig.cmd, 1, SEALED(VkEvent, HANDLE(VkEvent, EVENT)),
        sealed_dependency(ASYMMETRIC_EVENT, BARRIERS({GLOBAL, RENDERED}, {BUFFER, UPLOAD, HANDOVER})));
    /* The flag is not legal on a pipeline barrier. */
    expect_barriers(rig.cmd, 0,
                    BARRIERS({GLOBAL, set, ACCESS(COLOR_ATTACHMENT_WRITE), FRAGMENT,
                              ACCESS(INPUT_ATTACHMENT_READ), .event = EVENT},
                             {BUFFER, ACQUIRE, HANDOVER, .call = 1}));
    EXPECT(set, STAGE(TRANSFER) | OUTPUT);
}

TEST(a_reset_is_never_empty)
{
    const struct {
        VkFlags64 sent, expected;
    } rows[] = {
        {VK_PIPELINE_STAGE_2_NONE, TOP},
        {FRAGMENT, FRAGMENT},
        {STAGE(CLEAR) | STAGE(INDEX_INPUT), STAGE(TRANSFER) | STAGE(VERTEX_INPUT)},
        {BIT(63), STAGE(ALL_COMMANDS)},
    };
    START(0);
    FOR_EACH(row, rows) {
        vkCmdResetEvent2KHR(rig.cmd, HANDLE(VkEvent, EVENT), row->sent);
        EXPECT(event_stages("vkCmdResetEvent", rig.cmd), row->expected);
        if (row->sent > UINT32_MAX)
            continue;
        vkCmdResetEvent(rig.cmd, HANDLE(VkEvent, EVENT), (VkFlags)row->sent);
        EXPECT(event_stages("vkCmdResetEvent", rig.cmd), row->expected);
    }
}

/* HOST stands for an event that the host sets. */
static VkFlags64 legacy_set_stages(VkFlags stages)
{
    if (stages == STAGE(HOST))
        return stages;
    recorder_clear();
    vkCmdSetEvent(rig.cmd, HANDLE(VkEvent, EVENT), stages);
    return event_stages("vkCmdSetEvent", rig.cmd);
}

TEST(legacy_sets_with_empty_masks_match_their_wait)
{
    const struct {
        VkFlags first, second;
    } rows[] = {{0, 0},
                {0, FRAGMENT},
                {TOP, FRAGMENT},
                {STAGE(TRANSFER), FRAGMENT},
                {STAGE(HOST), FRAGMENT},
                {STAGE(HOST), 0},
                {STAGE(HOST), STAGE(HOST)}};
    const uint64_t events[] = {EVENT, EVENT + 1};
    FOR_EACH(row, rows) {
        START(0);
        VkFlags64 set = legacy_set_stages(row->first) | legacy_set_stages(row->second);
        assert_int_not_equal(set, 0);
        EXPECT(set | TOP, row->first | row->second | TOP);
        vkCmdWaitEvents(rig.cmd, 2, sealed_copy(events, sizeof(events)), row->first | row->second, 0, 0,
                        GARBAGE, 0, GARBAGE, 0, GARBAGE);
        const struct recorder_call *call = last_call("vkCmdWaitEvents");
        EXPECT(call->src_stages, set);
        EXPECT(call->dst_stages, BOTTOM);
        EXPECT(call->event_count, 2);
        assert_memory_equal(call->events, events, sizeof(events));
    }
}

static VkFlags64 source_of_host_wait(const VkEvent *events)
{
    vkCmdWaitEvents(rig.cmd, 2, events, STAGE(HOST), FRAGMENT, 0, GARBAGE, 0, GARBAGE, 0, GARBAGE);
    return last_call("vkCmdWaitEvents")->src_stages;
}

TEST(an_empty_set_is_forgotten_when_the_host_sets_or_destroys_its_event)
{
    START(0);
    const VkEventCreateInfo info = {TYPE(EVENT_CREATE_INFO)};
    VkEvent events[2];
    for (size_t i = 0; i < LENGTH(events); i++)
        EXPECT_SUCCESS(vkCreateEvent(rig.device, &info, NULL, &events[i]));
    vkCmdSetEvent(rig.cmd, events[1], 0);
    EXPECT(source_of_host_wait(events), STAGE(HOST) | TOP);
    EXPECT_SUCCESS(vkSetEvent(rig.device, events[1]));
    EXPECT(last_call("vkSetEvent")->handle, events[1]);
    EXPECT(source_of_host_wait(events), STAGE(HOST));

    vkCmdSetEvent(rig.cmd, events[1], 0);
    vkDestroyEvent(rig.device, events[1], NULL);
    EXPECT_SUCCESS(vkCreateEvent(rig.device, &info, NULL, &events[1]));
    EXPECT(source_of_host_wait(events), STAGE(HOST));
}

TEST(device_only_is_cleared)
{
    const VkEventCreateFlags future_flag = 0x100;
    START(0);
    VkEvent event;
    EXPECT_SUCCESS(vkCreateEvent(rig.device,
                                 SEALED(VkEventCreateInfo, {TYPE(EVENT_CREATE_INFO), future_struct(NULL),
                                                            VK_EVENT_CREATE_DEVICE_ONLY_BIT | future_flag}),
                                 NULL, &event));
    const VkEventCreateInfo *got = LAST_INFO(VkEventCreateInfo, "vkCreateEvent");
    EXPECT(got->flags, future_flag);
    expect_future_struct(got);
    vkDestroyEvent(rig.device, event, NULL);
}

RUN_TESTS(CASE(an_empty_set_is_forgotten_when_the_host_sets_or_destroys_its_event),
          CASE(the_set_takes_the_source_stages_and_the_wait_takes_the_barriers),
          CASE(no_event_holds_up_the_stages_of_another),
          CASE(a_wait_may_be_recorded_before_its_set_and_elsewhere),
          CASE(host_stays_only_for_an_event_that_the_host_sets), CASE(a_transfer_follows_the_wait),
          CASE(an_asymmetric_set_matches_its_wait), CASE(a_reset_is_never_empty),
          CASE(legacy_sets_with_empty_masks_match_their_wait), CASE(device_only_is_cleared))
