/* Batches, fences, and binary and timeline semaphores. */
#include "levels.h"

#define COPY VK_PIPELINE_STAGE_2_COPY_BIT
#define LINKS 3

/* Batches that each copy what the one before wrote. Only semaphores order them. */
struct chain {
    struct buffer buffers[LINKS + 1];
    VkCommandBufferSubmitInfo work[LINKS];
    VkSubmitInfo2 batches[LINKS];
};

static void record_chain(struct chain *chain, uint8_t level)
{
    chain->buffers[0] = buffer_of(level);
    for (uint32_t i = 0; i < LINKS; i++) {
        chain->buffers[i + 1] = buffer_of(0);
        copy_buffer(rig.commands, &chain->buffers[i], &chain->buffers[i + 1]);
        order_memory(rig.commands, COPY_WRITE, HOST_READ);
        CHECK(vkEndCommandBuffer(rig.commands));
        chain->work[i] = (VkCommandBufferSubmitInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                                     .commandBuffer = rig.commands};
        chain->batches[i] = (VkSubmitInfo2){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                            .commandBufferInfoCount = 1,
                                            .pCommandBufferInfos = &chain->work[i]};
        rig_restart();
    }
}

/* The batch before `index` signals what that one awaits. */
static void link_batches(struct chain *chain, uint32_t index, uint32_t count,
                         const VkSemaphoreSubmitInfo *infos)
{
    chain->batches[index - 1].signalSemaphoreInfoCount = chain->batches[index].waitSemaphoreInfoCount = count;
    chain->batches[index - 1].pSignalSemaphoreInfos = chain->batches[index].pWaitSemaphoreInfos = infos;
}

static VkFence submit(uint32_t count, const VkSubmitInfo2 *batches)
{
    VkFence fence = CREATE(gpu, Fence, .flags = 0);
    assert_int_equal(vkQueueSubmit2KHR(gpu->queue, count, batches, fence), VK_SUCCESS);
    return fence;
}

/* A binary semaphore ignores its value. */
static VkSemaphoreSubmitInfo new_binary(VkPipelineStageFlags2 stages)
{
    return semaphore_at(CREATE(gpu, Semaphore, .flags = 0), stages, 0xBAD);
}

TEST(binary_semaphores_order_batches, 0)
{
    struct chain chain;
    record_chain(&chain, 12);
    const VkSemaphoreSubmitInfo first = new_binary(COPY);
    const VkSemaphoreSubmitInfo second[] = {new_binary(VK_PIPELINE_STAGE_2_NONE), new_binary(COPY)};
    link_batches(&chain, 1, 1, &first);
    link_batches(&chain, 2, LENGTH(second), second);
    gpu_wait(gpu, submit(LINKS, chain.batches));
    assert_buffer_level(&chain.buffers[LINKS], 12);
}

TEST(semaphore_wait_at_another_stage_is_a_hazard, 0)
{
    struct chain chain;
    record_chain(&chain, 13);
    const VkSemaphoreSubmitInfo signal = new_binary(COPY);
    const VkSemaphoreSubmitInfo wait = semaphore_at(signal.semaphore, VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, 0);
    link_batches(&chain, 1, 1, &signal);
    chain.batches[1].pWaitSemaphoreInfos = &wait;
    validation_provoke(HAZARD);
    vkQueueSubmit2KHR(gpu->queue, 2, chain.batches, VK_NULL_HANDLE);
    assert_true(validation_reported());
}

TEST(fence_is_signalled_without_work, 0)
{
    const VkSubmitInfo2 empty = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2};
    const VkFence fences[] = {submit(0, NULL), submit(1, &empty)};
    assert_int_equal(vkWaitForFences(gpu->device, LENGTH(fences), fences, VK_TRUE, GPU_TIMEOUT_NS),
                     VK_SUCCESS);
}

TEST(legacy_submit_takes_an_empty_wait_mask, 0)
{
    const VkSemaphoreSubmitInfo signal = new_binary(COPY);
    const VkSubmitInfo batch = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                .waitSemaphoreCount = 1,
                                .pWaitSemaphores = &signal.semaphore,
                                .pWaitDstStageMask = &(VkPipelineStageFlags){0}};
    VkFence fence = CREATE(gpu, Fence, .flags = 0);
    gpu_submit(gpu, rig.commands, NULL, &signal, VK_NULL_HANDLE);
    assert_int_equal(vkQueueSubmit(gpu->queue, 1, &batch, fence), VK_SUCCESS);
    gpu_wait(gpu, fence);
}

static VkSemaphore new_timeline(void)
{
    const VkSemaphoreTypeCreateInfo type = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    return CREATE(gpu, Semaphore, .pNext = &type);
}

static uint64_t value_of(VkSemaphore timeline)
{
    uint64_t value;
    CHECK(vkGetSemaphoreCounterValue(gpu->device, timeline, &value));
    return value;
}

TEST(timeline_values_mix_with_binary_semaphores, NEED_TIMELINES)
{
    struct chain chain;
    record_chain(&chain, 14);
    VkSemaphore timelines[] = {new_timeline(), new_timeline()};
    const VkSemaphoreSubmitInfo first[] = {new_binary(COPY), semaphore_at(timelines[0], COPY, 5)};
    const VkSemaphoreSubmitInfo second[] = {semaphore_at(timelines[0], COPY, 70), new_binary(COPY),
                                            semaphore_at(timelines[1], COPY, 900)};
    link_batches(&chain, 1, LENGTH(first), first);
    link_batches(&chain, 2, LENGTH(second), second);
    gpu_wait(gpu, submit(LINKS, chain.batches));
    assert_buffer_level(&chain.buffers[LINKS], 14);
    assert_int_equal(value_of(timelines[0]), 70);
    assert_int_equal(value_of(timelines[1]), 900);
}

TEST(timeline_holds_work_until_the_host_signals, NEED_TIMELINES)
{
    struct chain chain;
    record_chain(&chain, 15);
    const VkSemaphoreSubmitInfo gate = semaphore_at(new_timeline(), COPY, 2);
    VkSemaphoreSignalInfo signal = {VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, gate.semaphore, 1};
    CHECK(vkSignalSemaphore(gpu->device, &signal));
    chain.batches[0].waitSemaphoreInfoCount = 1;
    chain.batches[0].pWaitSemaphoreInfos = &gate;
    VkFence fence = submit(1, chain.batches);

    /* A slow machine can only make this pass. */
    const VkResult early = vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, 50000000);
    signal.value = gate.value;
    CHECK(vkSignalSemaphore(gpu->device, &signal));
    gpu_wait(gpu, fence);
    assert_int_equal(early, VK_TIMEOUT);
    assert_buffer_level(&chain.buffers[1], 15);
}

/* Lavapipe 20.3.5 crashes on it. */
TEST(submit_of_nothing, 0)
{
    assert_int_equal(vkQueueSubmit2KHR(gpu->queue, 0, NULL, VK_NULL_HANDLE), VK_SUCCESS);
    assert_int_equal(vkQueueWaitIdle(gpu->queue), VK_SUCCESS);
}

GROUP(submits, CASE(submit_of_nothing), CASE(binary_semaphores_order_batches),
      CASE(semaphore_wait_at_another_stage_is_a_hazard), CASE(fence_is_signalled_without_work),
      CASE(legacy_submit_takes_an_empty_wait_mask), CASE(timeline_values_mix_with_binary_semaphores),
      CASE(timeline_holds_work_until_the_host_signals))
