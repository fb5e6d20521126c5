/* vkQueueSubmit2, and the empty wait masks of vkQueueSubmit. */
#include "fixtures.h"

#define FENCE HANDLE(VkFence, 0xfe4ce00000)
#define SEMAPHORE(number) HANDLE(VkSemaphore, 0x5e4a00000000 + (number))
#define LARGE_VALUE UINT64_C(0x500000007)
#define TIMELINES VULKAN_1_2_FEATURES(.timelineSemaphore = VK_TRUE)

static VkSemaphoreSubmitInfo semaphore(uint64_t number, uint64_t value, VkFlags64 stages, uint32_t device)
{
    return (VkSemaphoreSubmitInfo){
        TYPE(SEMAPHORE_SUBMIT_INFO), NULL, SEMAPHORE(number), value, stages, device};
}

static VkSubmitInfo2 empty_batch(void)
{
    return (VkSubmitInfo2){TYPE(SUBMIT_INFO_2), NULL, 0, 0, GARBAGE, 0, GARBAGE, 0, GARBAGE};
}

/* Two waits, two command buffers and one signal. */
static VkSubmitInfo2 full_batch(uint32_t last_device)
{
    return (VkSubmitInfo2){TYPE(SUBMIT_INFO_2),
                           NULL,
                           0,
                           2,
                           SEALED(VkSemaphoreSubmitInfo, semaphore(1, 11, STAGE(COPY), last_device),
                                  semaphore(2, LARGE_VALUE, FRAGMENT, 0)),
                           2,
                           SEALED(VkCommandBufferSubmitInfo,
                                  {TYPE(COMMAND_BUFFER_SUBMIT_INFO), NULL, rig.cmd, 0},
                                  {TYPE(COMMAND_BUFFER_SUBMIT_INFO), NULL, rig.cmd, 1U << last_device}),
                           1,
                           SEALED(VkSemaphoreSubmitInfo, semaphore(3, 33, STAGE(BLIT), last_device))};
}

static const VkSubmitInfo *submitted(VkQueue queue, const VkSubmitInfo2 *batches, uint32_t count)
{
    recorder_clear();
    EXPECT_SUCCESS(vkQueueSubmit2KHR(queue, count, batches, FENCE));
    const struct recorder_call *call = last_call("vkQueueSubmit");
    EXPECT(recorder_call_count(), 1);
    EXPECT_POINTER(call->object, queue);
    EXPECT(call->handle, FENCE);
    EXPECT(call->count, count);
    return call->info;
}
#define SUBMITTED(batch) submitted(rig.queue, SEALED(VkSubmitInfo2, batch), 1)

#define EXPECT_ARRAY(type, count, array, ...)        \
    (EXPECT(count, LENGTH(((type[]){__VA_ARGS__}))), \
     assert_memory_equal(array, ((type[]){__VA_ARGS__}), sizeof((type[]){__VA_ARGS__})))

static void expect_full_batch(const VkSubmitInfo *got)
{
    EXPECT(got->sType, TYPE(SUBMIT_INFO));
    EXPECT_ARRAY(VkSemaphore, got->waitSemaphoreCount, got->pWaitSemaphores, SEMAPHORE(1), SEMAPHORE(2));
    EXPECT_ARRAY(VkFlags, got->waitSemaphoreCount, got->pWaitDstStageMask, STAGE(TRANSFER), FRAGMENT);
    EXPECT_ARRAY(VkCommandBuffer, got->commandBufferCount, got->pCommandBuffers, rig.cmd, rig.cmd);
    EXPECT_ARRAY(VkSemaphore, got->signalSemaphoreCount, got->pSignalSemaphores, SEMAPHORE(3));
}

TEST(each_batch_stays_a_batch_of_one_call)
{
    START(0);
    const VkSubmitInfo *got =
        submitted(rig.queue, SEALED(VkSubmitInfo2, full_batch(0), empty_batch(), full_batch(0)), 3);
    expect_full_batch(&got[0]);
    EXPECT(got[1].waitSemaphoreCount + got[1].commandBufferCount + got[1].signalSemaphoreCount, 0);
    expect_full_batch(&got[2]);
    /* A Vulkan 1.0 driver knows none of the structs that could be added. */
    for (size_t i = 0; i < 3; i++)
        EXPECT_NO_CHAIN(&got[i]);
}

TEST(a_fence_needs_no_batch)
{
    START(0);
    submitted(rig.queue, GARBAGE, 0);
}

static VkFlags64 wait_stages(VkQueue queue, VkFlags64 stages)
{
    VkSubmitInfo2 batch = empty_batch();
    batch.waitSemaphoreInfoCount = 1;
    batch.pWaitSemaphoreInfos = SEALED(VkSemaphoreSubmitInfo, semaphore(1, 0, stages, 0));
    return submitted(queue, SEALED(VkSubmitInfo2, batch), 1)->pWaitDstStageMask[0];
}

TEST(a_wait_mask_is_never_empty_and_never_names_the_host)
{
    START(0);
    EXPECT(wait_stages(rig.queue, VK_PIPELINE_STAGE_2_NONE), BOTTOM);
    EXPECT(wait_stages(rig.queue, STAGE(HOST)), STAGE(ALL_COMMANDS));
    EXPECT(wait_stages(rig.queue, STAGE(HOST) | STAGE(INDEX_INPUT)), STAGE(VERTEX_INPUT));
    EXPECT(wait_stages(rig.queue, BIT(63) | FRAGMENT), STAGE(ALL_COMMANDS) | FRAGMENT);
}

TEST(a_wait_mask_suits_its_queue)
{
    const VkFlags64 copy = VK_PIPELINE_STAGE_2_ACCELERATION_STRUCTURE_COPY_BIT_KHR;
    START(.gpu = {VULKAN(2), "VK_KHR_acceleration_structure VK_KHR_ray_tracing_maintenance1", THREE_FAMILIES},
          .features = STRUCTURE_COPIES);
    VkQueue queue;
    vkGetDeviceQueue(rig.device, COMPUTE_FAMILY, 0, &queue);
    EXPECT(wait_stages(queue, copy), VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR);
    vkGetDeviceQueue2(rig.device,
                      &(VkDeviceQueueInfo2){TYPE(DEVICE_QUEUE_INFO_2), .queueFamilyIndex = TRANSFER_FAMILY},
                      &queue);
    EXPECT(wait_stages(queue, copy), STAGE(ALL_COMMANDS));
}

TEST(a_protected_queue_is_known_too)
{
    START(.gpu = {VULKAN(2), "VK_KHR_acceleration_structure VK_KHR_ray_tracing_maintenance1", THREE_FAMILIES},
          .features = STRUCTURE_COPIES, .queue_flags = VK_DEVICE_QUEUE_CREATE_PROTECTED_BIT);
    EXPECT(wait_stages(rig.queue, STAGE(ALL_TRANSFER)),
           STAGE(TRANSFER) | VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR);
}

TEST(values_go_along_only_with_timeline_semaphores)
{
    const void *rows[] = {TIMELINES,
                          FEATURES(TIMELINE_SEMAPHORE_FEATURES, TimelineSemaphoreFeatures, NULL, VK_TRUE)};
    FOR_EACH(features, rows) {
        START(.gpu = {VULKAN(2)}, .features = *features);
        const VkSubmitInfo *got = SUBMITTED(full_batch(0));
        expect_full_batch(got);
        EXPECT_CHAIN(got, TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO));
        const VkTimelineSemaphoreSubmitInfo *values = got->pNext;
        EXPECT_ARRAY(uint64_t, values->waitSemaphoreValueCount, values->pWaitSemaphoreValues, 11,
                     LARGE_VALUE);
        EXPECT_ARRAY(uint64_t, values->signalSemaphoreValueCount, values->pSignalSemaphoreValues, 33);
    }
    START(.gpu = {VULKAN(2)}, .features = VULKAN_1_2_FEATURES(.timelineSemaphore = VK_FALSE));
    EXPECT_NO_CHAIN(SUBMITTED(full_batch(0)));
}

TEST(values_arrive_wherever_a_driver_makes_timelines_work_without_their_feature)
{
    START(.gpu = {VULKAN(1), "VK_KHR_timeline_semaphore"});
    EXPECT_CHAIN(SUBMITTED(full_batch(0)), TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO));

    START(.gpu = {VULKAN(2)});
    VkSemaphoreTypeCreateInfo type = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL, VK_SEMAPHORE_TYPE_BINARY};
    const VkSemaphoreCreateInfo info = {TYPE(SEMAPHORE_CREATE_INFO), &type};
    VkSemaphore made;
    EXPECT_SUCCESS(vkCreateSemaphore(rig.device, &info, NULL, &made));
    EXPECT_NO_CHAIN(SUBMITTED(full_batch(0)));
    type.semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE;
    EXPECT_SUCCESS(vkCreateSemaphore(rig.device, &info, NULL, &made));
    EXPECT_CHAIN(SUBMITTED(full_batch(0)), TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO));
}

TEST(a_submit_of_nothing_does_not_reach_the_driver)
{
    START(0);
    EXPECT_SUCCESS(vkQueueSubmit2KHR(rig.queue, 0, GARBAGE, VK_NULL_HANDLE));
    EXPECT_SUCCESS(vkQueueSubmit(rig.queue, 0, GARBAGE, VK_NULL_HANDLE));
    EXPECT(recorder_call_count(), 0);
}

TEST(a_device_mask_of_zero_means_every_device)
{
    START(.gpu = {VULKAN(1)}, .group_size = 3);
    for (uint32_t device = 0; device < 3; device++) {
        const VkSubmitInfo *got = SUBMITTED(full_batch(device));
        expect_full_batch(got);
        EXPECT_CHAIN(got, TYPE(DEVICE_GROUP_SUBMIT_INFO));
        const VkDeviceGroupSubmitInfo *group = got->pNext;
        EXPECT_ARRAY(uint32_t, group->waitSemaphoreCount, group->pWaitSemaphoreDeviceIndices, device, 0);
        EXPECT_ARRAY(uint32_t, group->commandBufferCount, group->pCommandBufferDeviceMasks, 7, 1U << device);
        EXPECT_ARRAY(uint32_t, group->signalSemaphoreCount, group->pSignalSemaphoreDeviceIndices, device);
    }
    START(.gpu = {VULKAN(1)}, .group_size = 1);
    EXPECT_NO_CHAIN(SUBMITTED(full_batch(0)));
}

TEST(added_structs_go_before_the_applications_chain)
{
    START(.gpu = {VULKAN(2)}, .group_size = 2, .features = TIMELINES);
    VkSubmitInfo2 batch = full_batch(1);
    batch.flags = VK_SUBMIT_PROTECTED_BIT;
    batch.pNext = future_struct(
        SEALED(VkPerformanceQuerySubmitInfoKHR, {TYPE(PERFORMANCE_QUERY_SUBMIT_INFO_KHR), NULL, 4}));
    const VkSubmitInfo *got = submitted(rig.queue, SEALED(VkSubmitInfo2, batch, full_batch(1)), 2);
    assert_non_null(find_chained(got, TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO)));
    assert_non_null(find_chained(got, TYPE(DEVICE_GROUP_SUBMIT_INFO)));
    EXPECT(CHAINED(VkProtectedSubmitInfo, got, PROTECTED_SUBMIT_INFO)->protectedSubmit, VK_TRUE);
    expect_future_struct(got);
    EXPECT_CHAIN(find_chained(got, RECORDER_STRUCTURE_TYPE_FUTURE), TYPE(PERFORMANCE_QUERY_SUBMIT_INFO_KHR));
    assert_null(find_chained(&got[1], TYPE(PROTECTED_SUBMIT_INFO)));
    assert_null(find_chained(&got[1], RECORDER_STRUCTURE_TYPE_FUTURE));
}

/* Such as the one for striped render passes, which has no legacy form. */
TEST(a_command_buffers_chain_needs_the_drivers_own_command)
{
    const VkCommandBufferSubmitInfo chained = {TYPE(COMMAND_BUFFER_SUBMIT_INFO), future_struct(NULL)};
    START(FORCED_OVER(2, ""));
    VkSubmitInfo2 batch = {TYPE(SUBMIT_INFO_2), .commandBufferInfoCount = 1, .pCommandBufferInfos = &chained};
    const VkSubmitInfo2 *batches = SEALED(VkSubmitInfo2, full_batch(0), batch);
    EXPECT_SUCCESS(vkQueueSubmit2KHR(rig.queue, 2, batches, FENCE));
    EXPECT(recorder_call_count(), 1);
    EXPECT_POINTER(last_call("vkQueueSubmit2")->given->info, batches);

    START(0);
    EXPECT(SUBMITTED(batch)->commandBufferCount, 1);
}

TEST(legacy_wait_masks_may_be_empty)
{
    START(0);
    VkSubmitInfo batch = {TYPE(SUBMIT_INFO),
                          future_struct(NULL),
                          2,
                          SEALED(VkSemaphore, SEMAPHORE(1), SEMAPHORE(2)),
                          SEALED(VkFlags, STAGE(TRANSFER), FRAGMENT),
                          2,
                          SEALED(VkCommandBuffer, rig.cmd, rig.cmd),
                          1,
                          SEALED(VkSemaphore, SEMAPHORE(3))};
    const VkSubmitInfo *plain = SEALED(VkSubmitInfo, batch);
    EXPECT_SUCCESS(vkQueueSubmit(rig.queue, 1, plain, FENCE));
    EXPECT_POINTER(last_call("vkQueueSubmit")->given->info, plain);

    batch.pWaitDstStageMask = SEALED(VkFlags, FRAGMENT, 0);
    const VkSubmitInfo idle = {TYPE(SUBMIT_INFO), .pWaitDstStageMask = GARBAGE};
    EXPECT_SUCCESS(vkQueueSubmit(rig.queue, 3, SEALED(VkSubmitInfo, *plain, idle, batch), FENCE));
    EXPECT(last_call("vkQueueSubmit")->handle, FENCE);
    const VkSubmitInfo *got = LAST_INFO(VkSubmitInfo, "vkQueueSubmit");
    expect_full_batch(&got[0]);
    EXPECT_ARRAY(VkFlags, got[2].waitSemaphoreCount, got[2].pWaitDstStageMask, FRAGMENT, BOTTOM);
    expect_future_struct(&got[2]);
}

TEST(the_drivers_errors_come_back)
{
    START(0);
    recorder_fail_next("vkQueueSubmit", VK_ERROR_DEVICE_LOST);
    EXPECT(vkQueueSubmit2KHR(rig.queue, 1, SEALED(VkSubmitInfo2, full_batch(0)), FENCE),
           VK_ERROR_DEVICE_LOST);
    recorder_fail_next("vkQueueSubmit", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT(vkQueueSubmit(rig.queue, 0, GARBAGE, FENCE), VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

RUN_TESTS(CASE(values_arrive_wherever_a_driver_makes_timelines_work_without_their_feature),
          CASE(a_submit_of_nothing_does_not_reach_the_driver), CASE(each_batch_stays_a_batch_of_one_call),
          CASE(a_fence_needs_no_batch), CASE(a_wait_mask_is_never_empty_and_never_names_the_host),
          CASE(a_wait_mask_suits_its_queue), CASE(a_protected_queue_is_known_too),
          CASE(values_go_along_only_with_timeline_semaphores), CASE(a_device_mask_of_zero_means_every_device),
          CASE(added_structs_go_before_the_applications_chain),
          CASE(a_command_buffers_chain_needs_the_drivers_own_command), CASE(legacy_wait_masks_may_be_empty),
          CASE(the_drivers_errors_come_back))
