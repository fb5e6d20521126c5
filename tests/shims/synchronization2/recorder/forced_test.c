/* Translation over a driver that has synchronization2, and what only such a driver can be sent. */
#include "barriers.h"

#define ACCESS_FLAGS_3 ((VkStructureType)1000574002)
#define SPELLED_OUT_TRANSFER (ANY_ACCESS | ACCESS(TRANSFER_READ) | ACCESS(TRANSFER_WRITE))

TEST(every_command_becomes_a_legacy_one)
{
    const struct setup rows[] = {
        {FORCED_OVER(1, VENDOR_EXTENSIONS)},
        {FORCED_OVER(3, VENDOR_EXTENSIONS)},
        {FORCED_OVER(4, VENDOR_EXTENSIONS), .merge_barriers = true},
    };
    static const char *const expected[] = {"vkCmdPipelineBarrier", "vkCmdSetEvent",
                                           "vkCmdWaitEvents",      "vkCmdResetEvent",
                                           "vkCmdWriteTimestamp",  "vkCmdWriteBufferMarkerAMD",
                                           "vkQueueSubmit"};
    FOR_EACH(setup, rows) {
        rig_start(setup);
        send_each_command();
        EXPECT(recorder_call_count(), LENGTH(expected));
        for (uint32_t i = 0; i < LENGTH(expected); i++)
            assert_string_equal(recorder_call_at(i)->name, expected[i]);
    }
}

TEST(legacy_commands_are_translated_too)
{
    const struct barrier_row rows[] = {
        {{{IMAGE, 0, 0, 0, 0, TO_READ_ONLY}}, {{IMAGE, TOP, 0, BOTTOM, 0, TO_SHADER_READ}}}};
    START(FORCED_OVER(3, ""), .request = REQUEST_VULKAN_1_3_FEATURE);
    CHECK_ROWS(send_legacy_barriers, rows);
}

/* 01387. */
TEST(a_dependent_extension_keeps_what_it_needs)
{
    START_INSTANCE(FORCED_OVER(2, "VK_EXT_descriptor_buffer"));
    EXPECT_SUCCESS(rig_create_device(&rig));
    const VkDeviceCreateInfo *info = LAST_INFO(VkDeviceCreateInfo, "vkCreateDevice");
    EXPECT(info->enabledExtensionCount, 2);
    assert_string_equal(info->ppEnabledExtensionNames[0], SYNC2_EXTENSION);
    assert_string_equal(info->ppEnabledExtensionNames[1], "VK_EXT_descriptor_buffer");
}

/* Tensor and memory range barriers are chained like this, and have no legacy form. */
TEST(chained_barriers_go_to_the_drivers_own_command)
{
    START(FORCED_OVER(3, ""));
    VkDependencyInfo info = dependency(VK_DEPENDENCY_BY_REGION_BIT, BARRIERS({BUFFER, INDICES}));
    info.pNext = future_struct(NULL);
    vkCmdPipelineBarrier2(rig.cmd, SEALED(VkDependencyInfo, info));
    EXPECT(recorder_call_count(), 2);
    EXPECT(recorder_call_at(0)->buffer_count, 1);
    const VkDependencyInfo *got = LAST_INFO(VkDependencyInfo, "vkCmdPipelineBarrier2");
    EXPECT(got->memoryBarrierCount + got->bufferMemoryBarrierCount + got->imageMemoryBarrierCount, 0);
    EXPECT(got->dependencyFlags, VK_DEPENDENCY_BY_REGION_BIT);
    expect_future_struct(got);

    /* A driver without synchronization2 has no extension that could define the struct. */
    START(0);
    vkCmdPipelineBarrier2KHR(rig.cmd, SEALED(VkDependencyInfo, info));
    expect_barriers(rig.cmd, VK_DEPENDENCY_BY_REGION_BIT, BARRIERS({BUFFER, LEGACY_INDICES}));
}

/* VkMemoryBarrierAccessFlags3KHR, by value: the headers' age must not change a translation. */
static const void *further_accesses(const void *next, VkFlags64 src, VkFlags64 dst)
{
    const struct {
        VkStructureType type;
        const void *next;
        VkFlags64 src, dst;
    } accesses = {ACCESS_FLAGS_3, next, src, dst};
    return sealed_copy(&accesses, sizeof(accesses));
}

TEST(further_accesses_widen_a_barrier_and_are_unlinked)
{
#define COPIES(src_access, dst_access) STAGE(TRANSFER), src_access, STAGE(TRANSFER), dst_access
    const void *future = future_struct(NULL);
    const struct barrier_row rows[] = {
        {{{GLOBAL, COPIES(0, 0), .next = further_accesses(NULL, 1, 0)}},
         {{GLOBAL, COPIES(SPELLED_OUT_TRANSFER, 0)}}},
        {{{BUFFER, COPIES(0, 0), .next = further_accesses(future, 0, BIT(63))}},
         {{BUFFER, COPIES(0, SPELLED_OUT_TRANSFER), .next = future}}},
        {{{IMAGE, COPIES(0, 0), TO_GENERAL, .next = sample_locations(further_accesses(future, 0, 0))}},
         {{IMAGE, COPIES(0, 0), TO_GENERAL, .next = sample_locations(future)}}},
    };
    START(.gpu = {VULKAN(2), "VK_KHR_maintenance8 VK_EXT_sample_locations"});
    CHECK_ROWS(send_barriers, rows);
}

TEST(further_accesses_widen_a_subpass_dependency_and_are_unlinked)
{
    START(.gpu = {VULKAN(2), "VK_KHR_maintenance8"});
    const VkMemoryBarrier2 barrier = {
        TYPE(MEMORY_BARRIER_2), further_accesses(NULL, 1, 0), STAGE(COPY), 0, FRAGMENT, 0};
    const VkRenderPassCreateInfo2 info = {
        TYPE(RENDER_PASS_CREATE_INFO_2), .dependencyCount = 1,
        SEALED(VkSubpassDependency2,
               {TYPE(SUBPASS_DEPENDENCY_2), SEALED(VkMemoryBarrier2, barrier), VK_SUBPASS_EXTERNAL})};
    VkRenderPass pass;
    EXPECT_SUCCESS(vkCreateRenderPass2(rig.device, &info, NULL, &pass));
    const VkSubpassDependency2 *got =
        LAST_INFO(VkRenderPassCreateInfo2, "vkCreateRenderPass2")->pDependencies;
    EXPECT(got->srcAccessMask, SPELLED_OUT_TRANSFER);
    EXPECT(got->dstAccessMask, 0);
    EXPECT_NO_CHAIN(got);
}

RUN_TESTS(CASE(every_command_becomes_a_legacy_one), CASE(legacy_commands_are_translated_too),
          CASE(a_dependent_extension_keeps_what_it_needs),
          CASE(chained_barriers_go_to_the_drivers_own_command),
          CASE(further_accesses_widen_a_barrier_and_are_unlinked),
          CASE(further_accesses_widen_a_subpass_dependency_and_are_unlinked))
