#include "shims/timeline_semaphore/readiness.h"

#include "shims/timeline_semaphore/loans.h"
#include "shims/timeline_semaphore/submissions.h"

/* The batches at the front of a call that can go to the driver together. */
struct run {
    uint32_t count;
    /* If there are none: a submission with too few spares for the first batch, or else null. */
    struct submission *lacking;
    /* Likewise, a semaphore whose temporary payload is in its way. */
    struct pairing *lent;
};

/* Counts on a spare for each wait that needs one. Returns false if a signal has not been sent. */
static bool check_waits(const struct timeline_device *device, const struct batch *batch,
                        struct submission **lacking)
{
    for (const struct operation *wait = batch->operations; wait < signals_of(batch); wait++) {
        if (!wait->timeline && sync2_timeline_is_signal_held(device, wait->semaphore, wait->value))
            return false;
        if (!wait->timeline || wait->value <= wait->timeline->counter)
            continue;
        const struct point *point = sync2_timeline_find_point(wait->timeline, wait->value);
        if (!point)
            return false;
        struct submission *supplier = point->submission->supplier;
        supplier->wanted = supplier->check == device->last_check ? supplier->wanted + 1 : 1;
        supplier->check = device->last_check;
        if (supplier->wanted > supplier->spare_count)
            *lacking = point->submission;
    }
    return true;
}

static struct run find_run(struct timeline_device *device, const struct call *call)
{
    device->last_check++;
    /* A changed bind has a bridge of its own. */
    bool goes_alone = call->kind == BATCH_BIND_SPARSE && !are_all_unchanged(call);
    struct run run = {0, NULL, NULL};
    while (run.count < call->count) {
        const struct batch *batch = &call->batches[run.count];
        struct submission *lacking = NULL;
        if (!check_waits(device, batch, &lacking))
            break;
        if (lacking) {
            run.lacking = run.count ? NULL : lacking;
            break;
        }
        struct pairing *lent = device->held_count && batch->has_binaries
                                   ? sync2_timeline_find_loan_in_the_way(device, call->queue, batch)
                                   : NULL;
        if (lent) {
            run.lent = run.count ? NULL : lent;
            break;
        }
        run.count++;
        /* The fence that shows this signal must not wait for the batches after it. */
        if (batch->signals_timeline || goes_alone)
            break;
    }
    return run;
}

static enum step fail(VkResult result, VkResult *error)
{
    *error = result;
    return STEP_FAILED;
}

enum step sync2_timeline_step(struct timeline_device *device, struct call *call, VkResult *error)
{
    struct run run = find_run(device, call);
    /* Looking at fences only when the pool is empty keeps it from growing, and costs a frame loop nothing. */
    bool needs_fence = run.count && !device->free_submissions.count && !are_all_unchanged(call);
    /* A signal that turns out to be complete needs no fresh one. */
    if (needs_fence || run.lacking) {
        VkResult result = sync2_timeline_poll(device);
        if (result != VK_SUCCESS)
            return fail(result, error);
        run = find_run(device, call);
    }

    if (run.lacking) {
        if (run.lacking->queue->is_guarded)
            return STEP_DEFERRED;
        const struct submission *supplier = run.lacking->supplier;
        VkResult result =
            sync2_timeline_resupply(device, run.lacking, supplier->wanted - supplier->spare_count);
        return result == VK_SUCCESS ? STEP_ADVANCED : fail(result, error);
    }
    if (run.lent && sync2_timeline_can_send_wait_ahead(run.lent)) {
        VkResult result = sync2_timeline_send_wait_ahead(device, run.lent);
        return result == VK_SUCCESS ? STEP_ADVANCED : fail(result, error);
    }
    if (!run.count && call->count)
        return STEP_BLOCKED;

    bool is_last = run.count == call->count;
    struct call front = {call->queue, call->kind, call->batches, run.count,
                         is_last ? call->fence : VK_NULL_HANDLE};
    VkResult result = sync2_timeline_send(device, &front);
    if (result != VK_SUCCESS)
        return fail(result, error);
    for (uint32_t i = 0; i < front.count; i++) {
        if (front.batches[i].has_binaries)
            sync2_timeline_count_sent_signals(device, &front.batches[i]);
    }
    call->batches += run.count;
    call->count -= run.count;
    return is_last ? STEP_FINISHED : STEP_ADVANCED;
}
