/* Timestamps, buffer markers and checkpoints: the commands with a single stage. */
#include "fixtures.h"

#define TARGET UINT64_C(0x7a46e700000)
#define OFFSET UINT64_C(0x100000004)
#define CHECKPOINTS "VK_NV_device_diagnostic_checkpoints"

static void expect_write(const char *name, VkFlags64 stage, uint64_t first, uint64_t second)
{
    const struct recorder_call *call = last_call(name);
    EXPECT(recorder_call_count(), 1);
    EXPECT_POINTER(call->object, rig.cmd);
    EXPECT(call->src_stages, stage);
    EXPECT(call->handle, TARGET);
    EXPECT(call->values[0], first);
    EXPECT(call->values[1], second);
    recorder_clear();
}

TEST(timestamps_and_markers_get_one_legacy_stage)
{
    const struct {
        VkFlags64 sent, expected;
    } rows[] = {
        {VK_PIPELINE_STAGE_2_NONE, TOP},
        {FRAGMENT, FRAGMENT},
        {STAGE(ALL_COMMANDS), STAGE(ALL_COMMANDS)},
        {STAGE(BLIT), STAGE(TRANSFER)},
        {STAGE(INDEX_INPUT), STAGE(VERTEX_INPUT)},
        {STAGE(PRE_RASTERIZATION_SHADERS), BOTTOM},
        {BIT(63), STAGE(ALL_COMMANDS)},
    };
    START(.gpu.extensions = "VK_AMD_buffer_marker",
          .core_features = &(VkPhysicalDeviceFeatures){.geometryShader = VK_TRUE});
    FOR_EACH(row, rows) {
        vkCmdWriteTimestamp2KHR(rig.cmd, row->sent, HANDLE(VkQueryPool, TARGET), 5);
        expect_write("vkCmdWriteTimestamp", row->expected, 5, 0);
        vkCmdWriteBufferMarker2AMD(rig.cmd, row->sent, HANDLE(VkBuffer, TARGET), OFFSET, 6);
        expect_write("vkCmdWriteBufferMarkerAMD", row->expected, OFFSET, 6);
        if (row->sent > STAGE(ALL_COMMANDS))
            continue;
        vkCmdWriteTimestamp(rig.cmd, (VkPipelineStageFlagBits)row->sent, HANDLE(VkQueryPool, TARGET), 7);
        expect_write("vkCmdWriteTimestamp", row->expected, 7, 0);
        vkCmdWriteBufferMarkerAMD(rig.cmd, (VkPipelineStageFlagBits)row->sent, HANDLE(VkBuffer, TARGET),
                                  OFFSET, 8);
        expect_write("vkCmdWriteBufferMarkerAMD", row->expected, OFFSET, 8);
    }
}

TEST(checkpoints_are_widened)
{
    START(.gpu = {VULKAN(1), CHECKPOINTS});
    uint32_t count = 0;
    vkGetQueueCheckpointData2NV(rig.queue, &count, NULL);
    EXPECT(count, 2);
    for (uint32_t capacity = 0; capacity <= 3; capacity++) {
        VkCheckpointData2NV data[3];
        void *chain = (void *)future_struct(NULL);
        for (uint32_t i = 0; i < LENGTH(data); i++)
            data[i] = (VkCheckpointData2NV){TYPE(CHECKPOINT_DATA_2_NV), chain, UINT64_MAX};
        count = capacity;
        vkGetQueueCheckpointData2NV(rig.queue, &count, data);
        EXPECT(count, capacity < 2 ? capacity : 2);
        FOR_EACH(got, data) {
            EXPECT(got->sType, TYPE(CHECKPOINT_DATA_2_NV));
            EXPECT_POINTER(got->pNext, chain);
            EXPECT(got->stage, current_row >= count ? UINT64_MAX : current_row ? BOTTOM : TOP);
            EXPECT_POINTER(got->pCheckpointMarker, current_row < count ? rig.queue : NULL);
        }
    }
}

/* The first family asks for the new struct, the second for both, the third for neither. */
static void expect_checkpoint_stages(PFN_vkGetPhysicalDeviceQueueFamilyProperties2 query)
{
    VkQueueFamilyCheckpointPropertiesNV narrow = {TYPE(QUEUE_FAMILY_CHECKPOINT_PROPERTIES_NV)};
    VkQueueFamilyCheckpointProperties2NV wide[] = {
        {TYPE(QUEUE_FAMILY_CHECKPOINT_PROPERTIES_2_NV), NULL, UINT64_MAX},
        {TYPE(QUEUE_FAMILY_CHECKPOINT_PROPERTIES_2_NV), &narrow, UINT64_MAX}};
    VkQueueFamilyProperties2 families[] = {{TYPE(QUEUE_FAMILY_PROPERTIES_2), &wide[0]},
                                           {TYPE(QUEUE_FAMILY_PROPERTIES_2), &wide[1]},
                                           {TYPE(QUEUE_FAMILY_PROPERTIES_2)}};
    uint32_t count = 0;
    query(rig.gpus[0], &count, NULL);
    EXPECT(count, LENGTH(families));
    query(rig.gpus[0], &count, families);
    EXPECT_CHAIN(&families[0], wide[0].sType);
    EXPECT_CHAIN(&families[1], wide[1].sType, narrow.sType);
    EXPECT_NO_CHAIN(&families[2]);
    EXPECT(wide[0].checkpointExecutionStageMask, RECORDER_CHECKPOINT_STAGES);
    EXPECT(wide[1].checkpointExecutionStageMask, RECORDER_CHECKPOINT_STAGES);
    EXPECT(narrow.checkpointExecutionStageMask, RECORDER_CHECKPOINT_STAGES);
    EXPECT(families[2].queueFamilyProperties.queueFlags, VK_QUEUE_TRANSFER_BIT);
}

TEST(queue_families_report_their_checkpoint_stages)
{
    START_INSTANCE(.gpu = {VULKAN(0), CHECKPOINTS, THREE_FAMILIES});
    expect_checkpoint_stages(vkGetPhysicalDeviceQueueFamilyProperties2KHR);
    START_INSTANCE(.gpu = {VULKAN(1), CHECKPOINTS, THREE_FAMILIES});
    expect_checkpoint_stages(vkGetPhysicalDeviceQueueFamilyProperties2);
    START_INSTANCE(.gpu = {VULKAN(3), CHECKPOINTS " " SYNC2_EXTENSION, true, THREE_FAMILIES});
    expect_checkpoint_stages(vkGetPhysicalDeviceQueueFamilyProperties2);
}

RUN_TESTS(CASE(timestamps_and_markers_get_one_legacy_stage), CASE(checkpoints_are_widened),
          CASE(queue_families_report_their_checkpoint_stages))
