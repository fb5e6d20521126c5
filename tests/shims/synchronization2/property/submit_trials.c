/* Queue submission. Semaphores are made up: an odd handle is a timeline one. */
#include <string.h>

#include "describe.h"
#include "trial.h"

enum {
    MOST_BATCHES = 24,
    MOST_ITEMS = 24
};

struct batch {
    VkSemaphoreSubmitInfo semaphores[SIDE_COUNT][MOST_ITEMS]; /* Waits, then signals. */
    VkCommandBufferSubmitInfo commands[MOST_ITEMS];
    struct recorder_future_struct extra;
};

/* What the driver makes of a legacy batch's chain. */
struct links {
    const VkTimelineSemaphoreSubmitInfo *timeline;
    const VkDeviceGroupSubmitInfo *group;
    const VkProtectedSubmitInfo *protection;
    const struct recorder_future_struct *extra;
};

static uint32_t device_count(void)
{
    return rig.setup.group_size ? rig.setup.group_size : 1;
}

static uint32_t random_count(struct random *random, uint32_t most)
{
    return random_below(random, one_in(random, 20) ? most + 1 : 4);
}

static VkQueue queue_of(const struct trial *trial)
{
    VkQueue queue;
    vkGetDeviceQueue(rig.device, trial->place.family, 0, &queue);
    recorder_clear();
    return queue;
}

/* Their extension makes them work even without its feature. */
static bool has_timelines(const struct trial *trial)
{
    return trial->place.capabilities & CAN(TIMELINE) ||
           (trial->place.dormant & CAN(TIMELINE) &&
            strstr(rig.setup.gpu.extensions, "VK_KHR_timeline_semaphore"));
}

static uint32_t random_semaphores(const struct trial *trial, VkSemaphoreSubmitInfo *infos)
{
    const uint32_t count = random_count(trial->random, MOST_ITEMS);
    for (uint32_t i = 0; i < count; i++) {
        uint64_t number = 2 + 2 * (uint64_t)random_below(trial->random, 1000);
        number += has_timelines(trial) && one_in(trial->random, 2);
        infos[i] = (VkSemaphoreSubmitInfo){VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                           .semaphore = RECORDER_HANDLE(VkSemaphore, number)};
        infos[i].value = one_in(trial->random, 4) ? 0 : random_bits(trial->random);
        infos[i].stageMask = random_subset(trial->random, usable_stages(&trial->place));
        infos[i].deviceIndex = random_below(trial->random, device_count());
    }
    return count;
}

static VkSubmitInfo2 random_batch(const struct trial *trial, struct batch *batch)
{
    VkSubmitInfo2 info = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .pWaitSemaphoreInfos = batch->semaphores[SOURCE],
                          .pCommandBufferInfos = batch->commands,
                          .pSignalSemaphoreInfos = batch->semaphores[DESTINATION]};
    info.waitSemaphoreInfoCount = random_semaphores(trial, batch->semaphores[SOURCE]);
    info.signalSemaphoreInfoCount = random_semaphores(trial, batch->semaphores[DESTINATION]);
    info.commandBufferInfoCount = random_count(trial->random, MOST_ITEMS);
    for (uint32_t i = 0; i < info.commandBufferInfoCount; i++) {
        /* The recorder executes nothing, so buffers of other families serve to show the order. */
        batch->commands[i] = (VkCommandBufferSubmitInfo){
            VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
            .commandBuffer = rig.cmds[random_below(trial->random, trial->place.family_count)]};
        batch->commands[i].deviceMask = random_below(trial->random, 1u << device_count());
    }
    if (trial->place.capabilities & CAN(PROTECTED) && one_in(trial->random, 3))
        info.flags = VK_SUBMIT_PROTECTED_BIT;
    batch->extra =
        (struct recorder_future_struct){RECORDER_STRUCTURE_TYPE_FUTURE, NULL, random_bits(trial->random)};
    info.pNext = one_in(trial->random, 3) ? &batch->extra : NULL;
    return info;
}

static const char *read_links(const struct trial *trial, const VkSubmitInfo *sent, struct links *links)
{
    *links = (struct links){0};
    for (const VkBaseInStructure *link = sent->pNext; link; link = link->pNext) {
        const bool is_1_1 = rig.setup.gpu.api_version >= VULKAN(1);
        if (link->sType == VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO && !links->timeline &&
            has_timelines(trial))
            links->timeline = (const void *)link;
        else if (link->sType == VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO && !links->group &&
                 (is_1_1 || rig.setup.group_size))
            links->group = (const void *)link;
        else if (link->sType == VK_STRUCTURE_TYPE_PROTECTED_SUBMIT_INFO && !links->protection && is_1_1)
            links->protection = (const void *)link;
        else if (link->sType == RECORDER_STRUCTURE_TYPE_FUTURE && !links->extra)
            links->extra = (const void *)link;
        else
            return "invalid: a chained struct that is repeated or that the device lacks";
    }
    const VkDeviceGroupSubmitInfo *group = links->group;
    if (group && (group->waitSemaphoreCount != sent->waitSemaphoreCount ||
                  group->commandBufferCount != sent->commandBufferCount ||
                  group->signalSemaphoreCount != sent->signalSemaphoreCount))
        return "invalid (00082-00084): the device group counts differ from the batch's";
    return NULL;
}

static const char *judge_wait_stages(const struct trial *trial, uint64_t asked, uint64_t sent)
{
    /* HOST is banned (00078). Nothing on the device is that stage, so alone it may stand for any. */
    uint64_t wanted = asked & ~STAGE(HOST);
    if (asked == STAGE(HOST))
        wanted = STAGE(ALL_COMMANDS);
    const char *fault = judge_lone_mask(&trial->place, DESTINATION, wanted, sent);
    if (!fault && !within(named_work(&trial->place, wanted), named_work(&trial->place, sent)))
        fault = "unsound: the wait makes memory visible to fewer stages";
    if (fault) {
        describe_stages("Asked to wait at", asked);
        describe_stages("The driver received", sent);
    }
    return fault;
}

static const char *judge_semaphores(const VkSemaphoreSubmitInfo *asked, uint32_t count,
                                    const VkSemaphore *handles, uint32_t value_count, const uint64_t *values,
                                    const uint32_t *devices)
{
    for (uint32_t i = 0; i < count; i++) {
        if (handles[i] != asked[i].semaphore)
            return "unsound: another semaphore";
        if (RECORDER_NUMBER(handles[i]) & 1 && (value_count != count || values[i] != asked[i].value))
            return "unsound (03239-03241): a timeline value is missing";
        if ((devices ? devices[i] : 0) != asked[i].deviceIndex)
            return "unsound: a semaphore operation runs on another device";
    }
    return NULL;
}

static const char *judge_batch(const struct trial *trial, const VkSubmitInfo2 *asked,
                               const VkSubmitInfo *sent)
{
    struct links links;
    const char *fault = read_links(trial, sent, &links);
    if (fault)
        return fault;
    if (sent->sType != VK_STRUCTURE_TYPE_SUBMIT_INFO ||
        sent->waitSemaphoreCount != asked->waitSemaphoreInfoCount ||
        sent->commandBufferCount != asked->commandBufferInfoCount ||
        sent->signalSemaphoreCount != asked->signalSemaphoreInfoCount)
        return "unsound: the batch's type or counts are wrong";
    if ((links.protection && links.protection->protectedSubmit) != (asked->flags == VK_SUBMIT_PROTECTED_BIT))
        return "unsound: the protection of the batch changed";
    const struct recorder_future_struct *extra = asked->pNext;
    if ((extra ? extra->payload : 0) != (links.extra ? links.extra->payload : 0))
        return "the application's chain was lost";

    for (uint32_t i = 0; i < sent->commandBufferCount; i++) {
        const VkCommandBufferSubmitInfo *command = &asked->pCommandBufferInfos[i];
        const uint32_t devices = command->deviceMask ? command->deviceMask : (1u << device_count()) - 1;
        if (sent->pCommandBuffers[i] != command->commandBuffer ||
            (links.group ? links.group->pCommandBufferDeviceMasks[i] : 1) != devices)
            return "unsound: another command buffer, or other devices for it";
    }
    const VkTimelineSemaphoreSubmitInfo timeline =
        links.timeline ? *links.timeline : (VkTimelineSemaphoreSubmitInfo){0};
    const VkDeviceGroupSubmitInfo group = links.group ? *links.group : (VkDeviceGroupSubmitInfo){0};
    fault = judge_semaphores(asked->pWaitSemaphoreInfos, sent->waitSemaphoreCount, sent->pWaitSemaphores,
                             timeline.waitSemaphoreValueCount, timeline.pWaitSemaphoreValues,
                             group.pWaitSemaphoreDeviceIndices);
    if (!fault)
        fault = judge_semaphores(asked->pSignalSemaphoreInfos, sent->signalSemaphoreCount,
                                 sent->pSignalSemaphores, timeline.signalSemaphoreValueCount,
                                 timeline.pSignalSemaphoreValues, group.pSignalSemaphoreDeviceIndices);
    for (uint32_t i = 0; !fault && i < sent->waitSemaphoreCount; i++)
        fault =
            judge_wait_stages(trial, spelled_stages(&trial->place, asked->pWaitSemaphoreInfos[i].stageMask),
                              sent->pWaitDstStageMask[i]);
    return fault;
}

static const VkSubmitInfo *received_batches(VkQueue queue, uint32_t count, VkFence fence)
{
    /* A submit of nothing crashes lavapipe 20.3.5. */
    if (!count && !fence) {
        assert_int_equal(recorder_call_count(), 0);
        return NULL;
    }
    const struct recorder_call *call = only_call("vkQueueSubmit");
    assert_ptr_equal(call->object, queue);
    assert_int_equal(call->count, count);
    assert_int_equal(call->handle, RECORDER_NUMBER(fence));
    return call->info;
}

const char *try_submit(const struct trial *trial)
{
    static struct batch batches[MOST_BATCHES];
    VkSubmitInfo2 asked[MOST_BATCHES];
    const uint32_t count = random_count(trial->random, MOST_BATCHES);
    for (uint32_t i = 0; i < count; i++)
        asked[i] = random_batch(trial, &batches[i]);
    VkFence fence = RECORDER_HANDLE(VkFence, one_in(trial->random, 2));
    VkQueue queue = queue_of(trial);

    assert_int_equal(NEW_COMMAND(vkQueueSubmit2)(queue, count, asked, fence), VK_SUCCESS);
    const VkSubmitInfo *sent = received_batches(queue, count, fence);
    const char *fault = NULL;
    for (uint32_t i = 0; !fault && i < count; i++)
        fault = judge_batch(trial, &asked[i], &sent[i]);
    return fault;
}

const char *try_legacy_submit(const struct trial *trial)
{
    VkSemaphore semaphores[MOST_ITEMS];
    for (uint32_t i = 0; i < MOST_ITEMS; i++)
        semaphores[i] = RECORDER_HANDLE(VkSemaphore, 2 + 2 * (uint64_t)i);
    VkPipelineStageFlags stages[MOST_BATCHES][MOST_ITEMS];
    VkSubmitInfo asked[MOST_BATCHES];
    const uint32_t count = random_count(trial->random, MOST_BATCHES);
    for (uint32_t i = 0; i < count; i++) {
        asked[i] = (VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, NULL,
                                  random_count(trial->random, MOST_ITEMS), semaphores, stages[i]};
        for (uint32_t wait = 0; wait < asked[i].waitSemaphoreCount; wait++)
            stages[i][wait] = (VkPipelineStageFlags)random_subset(
                trial->random, usable_stages(&trial->place) & LEGACY_STAGES & ~STAGE(HOST));
    }
    VkQueue queue = queue_of(trial);

    assert_int_equal(vkQueueSubmit(queue, count, asked, VK_NULL_HANDLE), VK_SUCCESS);
    const VkSubmitInfo *sent = received_batches(queue, count, VK_NULL_HANDLE);
    const char *fault = NULL;
    for (uint32_t i = 0; i < count; i++) {
        assert_int_equal(sent[i].waitSemaphoreCount, asked[i].waitSemaphoreCount);
        for (uint32_t wait = 0; !fault && wait < asked[i].waitSemaphoreCount; wait++)
            fault = judge_wait_stages(trial, stages[i][wait], sent[i].pWaitDstStageMask[wait]);
    }
    return fault;
}
