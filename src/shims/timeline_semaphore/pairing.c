#include "shims/timeline_semaphore/pairing.h"

static uint64_t signals_needed(const struct pairing *pairing)
{
    if (pairing->has_outside_signal)
        return 0;
    bool has_open_signal = pairing->taken < pairing->submitted && !pairing->is_shared;
    return has_open_signal ? pairing->taken + 1 : pairing->submitted;
}

static uint64_t take_signal(struct pairing *pairing)
{
    uint64_t needed = signals_needed(pairing);
    if (needed)
        pairing->taken = needed;
    pairing->has_outside_signal = false;
    return needed;
}

uint64_t sync2_timeline_signals_needed(const struct timeline_device *device, VkSemaphore semaphore)
{
    const struct pairing *pairing = find_pairing(device, semaphore);
    return pairing ? signals_needed(pairing) : 0;
}

bool sync2_timeline_is_signal_held(const struct timeline_device *device, VkSemaphore semaphore,
                                   uint64_t needed)
{
    const struct pairing *pairing = device->held_count ? find_pairing(device, semaphore) : NULL;
    return pairing && pairing->held && pairing->sent < needed;
}

void sync2_timeline_take_signal(const struct timeline_device *device, VkSemaphore semaphore)
{
    struct pairing *pairing = find_pairing(device, semaphore);
    if (pairing)
        take_signal(pairing);
}

void sync2_timeline_pair_batch(const struct timeline_device *device, const struct batch *batch)
{
    for (size_t i = 0; i < operation_count(batch); i++) {
        struct pairing *pairing = find_pairing(device, batch->operations[i].semaphore);
        if (pairing && i < batch->wait_count)
            batch->operations[i].value = take_signal(pairing);
        else if (pairing)
            pairing->submitted++;
    }
}

void sync2_timeline_unpair_batch(const struct timeline_device *device, const struct batch *batch)
{
    for (size_t i = 0; i < operation_count(batch); i++) {
        struct pairing *pairing = find_pairing(device, batch->operations[i].semaphore);
        if (!pairing)
            continue;
        if (i >= batch->wait_count)
            pairing->submitted--;
        else if (batch->operations[i].value)
            pairing->taken--;
        else
            pairing->has_outside_signal = !pairing->is_shared;
    }
}

void sync2_timeline_count_sent_signals(const struct timeline_device *device, const struct batch *batch)
{
    for (uint32_t i = 0; i < batch->signal_count; i++) {
        struct pairing *pairing = find_pairing(device, signals_of(batch)[i].semaphore);
        if (!pairing)
            continue;
        /*
         * A signal can run only once those before it have been waited for. A program that breaks this rule,
         * as by skipping a present, must not leave all its later waits one signal behind.
         */
        if (pairing->taken < pairing->sent)
            pairing->taken = pairing->sent;
        pairing->sent++;
    }
}
