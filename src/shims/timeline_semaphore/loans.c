#include "shims/timeline_semaphore/loans.h"

#include "shims/timeline_semaphore/held.h"

struct pairing *sync2_timeline_find_loan_in_the_way(const struct timeline_device *device,
                                                    const struct queue *queue, const struct batch *batch)
{
    for (size_t i = 0; i < operation_count(batch); i++) {
        struct pairing *pairing = find_pairing(device, batch->operations[i].semaphore);
        /* A use of the temporary payload itself comes before the wait. One on its queue stays behind it. */
        if (pairing && pairing->loan_holder && !batch->operations[i].loan &&
            pairing->loan_holder->queue != queue)
            return pairing;
    }
    return NULL;
}

bool sync2_timeline_can_send_wait_ahead(const struct pairing *pairing)
{
    /* The signal of a shared payload may not have been sent, and a wait for a D3D12 fence has a value. */
    return pairing->loan_wait->loan == LOAN_SIGNAL && !pairing->loan_holder->queue->is_guarded;
}

/* An empty batch makes the wait and signals a timeline of the shim's, for which the held batch then waits. */
VkResult sync2_timeline_send_wait_ahead(struct timeline_device *device, struct pairing *pairing)
{
    static const VkPipelineStageFlags all_commands = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    struct held *held = pairing->loan_holder;
    struct queue *queue = held->queue;
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .pWaitDstStageMask = &all_commands};
    const struct operation relay = {.timeline = &queue->relays, .value = queue->last_serial + 1};
    struct operation operations[] = {*pairing->loan_wait, relay};
    const struct batch batch = {.info = &info,
                                .operations = operations,
                                .wait_count = 1,
                                .signal_count = 1,
                                .signals_timeline = true,
                                .needs_rewrite = true};
    /* The queue is guarded while the lock is given up, so `held` stays where it is. */
    VkResult result =
        sync2_timeline_send(device, &(struct call){queue, BATCH_SUBMIT, &batch, 1, VK_NULL_HANDLE});
    if (result == VK_SUCCESS) {
        *pairing->loan_wait = relay;
        relay.timeline->held_uses++;
        held->batch.needs_rewrite = true;
        pairing->loan_holder = NULL;
    }
    return result;
}
