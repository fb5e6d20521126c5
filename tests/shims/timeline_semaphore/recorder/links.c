#include "links.h"

void expect_finished_by_now(const char *works)
{
    for (uint32_t left = 8 * QUEUE_COUNT; left; left--)
        simulator_run(left % QUEUE_COUNT, ALL_STEPS);
    EXPECT_FINISHED(works);
}

void expect_wait_takes_the_earlier_signal(enum command command, VkSemaphore link)
{
    VkSemaphore turns = timeline(0);
    EXPECT_SUCCESS(TRY_TO_SEND(command, 1, VK_NULL_HANDLE, 2, .waits = {{turns, 1}}, .signals = {{link}}));
    EXPECT_SUCCESS(TRY_TO_SEND(command, 2, VK_NULL_HANDLE, 1, .waits = {{link}}, .signals = {{turns, 1}}));
    EXPECT_SUCCESS(TRY_TO_SEND(command, 3, VK_NULL_HANDLE, 3, .waits = {{link}}));
    expect_finished_by_now("123");
}

void expect_wait_takes_the_held_signal(VkSemaphore link)
{
    VkSemaphore gate = timeline(0);
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    SEND(2, 2, .waits = {{link}});
    expect_finished_by_now("");
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
}

VkSemaphore signalled(VkSemaphore link)
{
    SEND(0, .signals = {{link}});
    EXPECT_SUCCESS(vkQueueWaitIdle(queues[0]));
    forget_finished_works();
    return link;
}

VkResult acquire(VkSemaphore link, uint64_t timeout, bool by_second_command)
{
    const VkAcquireNextImageInfoKHR info = {TYPE(ACQUIRE_NEXT_IMAGE_INFO_KHR), .timeout = timeout,
                                            .semaphore = link};
    uint32_t index;
    return by_second_command
               ? vkAcquireNextImage2KHR(rig.device, &info, &index)
               : vkAcquireNextImageKHR(rig.device, VK_NULL_HANDLE, timeout, link, VK_NULL_HANDLE, &index);
}

void import(VkSemaphore link, VkExternalSemaphoreHandleTypeFlagBits type, VkSemaphoreImportFlags flags)
{
    const VkImportSemaphoreFdInfoKHR info = {TYPE(IMPORT_SEMAPHORE_FD_INFO_KHR), NULL, link, flags, type, -1};
    EXPECT_SUCCESS(vkImportSemaphoreFdKHR(rig.device, &info));
}

void send_in_vain(struct batch batch)
{
    batch.waits[1] = (struct point){timeline(0), 1};
    batch.chain = future_struct(NULL);
    begin_refusal();
    const VkResult result = send_batches(SUBMIT, 3, 1, &batch, VK_NULL_HANDLE);
    expect_refusal("unknown struct");
    EXPECT(result, VK_ERROR_UNKNOWN);
}
