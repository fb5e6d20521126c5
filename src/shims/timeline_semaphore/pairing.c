#include "shims/timeline_semaphore/pairing.h"

/* A sync file or an acquire brings its one signal along, and the application's go to the semaphore itself. */
static uint64_t signals_on_loan(const struct pairing *pairing)
{
    return pairing->loan == LOAN_SHARED ? pairing->submitted - pairing->submitted_before_loan : 0;
}

static uint64_t signals_needed(const struct pairing *pairing)
{
    if (pairing->loan)
        return signals_on_loan(pairing) ? pairing->submitted : 0;
    bool has_open_signal = pairing->taken < pairing->submitted && !pairing->is_shared;
    return has_open_signal ? pairing->taken + 1 : pairing->submitted;
}

/* The signals of a temporary payload go with it. One of the semaphore's own that was open stays so. */
static void end_loan(struct pairing *pairing)
{
    pairing->taken += signals_on_loan(pairing);
    pairing->loan = LOAN_NONE;
}

static uint64_t take_signal(struct pairing *pairing)
{
    uint64_t needed = signals_needed(pairing);
    if (pairing->loan)
        end_loan(pairing);
    else if (needed)
        pairing->taken = needed;
    return needed;
}

static void give_signal_back(struct pairing *pairing, const struct operation *wait)
{
    if (wait->loan)
        pairing->loan = wait->loan;
    if (wait->value)
        pairing->taken -= wait->loan ? wait->value - pairing->submitted_before_loan : 1;
}

void sync2_timeline_replace_payload(const struct timeline_device *device, VkSemaphore semaphore,
                                    enum loan loan)
{
    struct pairing *pairing = find_pairing(device, semaphore);
    if (!pairing)
        return;
    end_loan(pairing);
    pairing->loan = loan;
    pairing->submitted_before_loan = pairing->submitted;
    pairing->is_shared |= loan == LOAN_NONE;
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
        if (!pairing)
            continue;
        if (i < batch->wait_count || pairing->loan == LOAN_SHARED)
            batch->operations[i].loan = pairing->loan;
        if (i < batch->wait_count)
            batch->operations[i].value = take_signal(pairing);
        else
            pairing->submitted++;
    }
}

void sync2_timeline_unpair_batch(const struct timeline_device *device, const struct batch *batch)
{
    for (size_t i = 0; i < operation_count(batch); i++) {
        struct pairing *pairing = find_pairing(device, batch->operations[i].semaphore);
        if (!pairing)
            continue;
        if (i < batch->wait_count)
            give_signal_back(pairing, &batch->operations[i]);
        else
            pairing->submitted--;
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
        if (pairing->taken < pairing->sent && !signals_of(batch)[i].loan)
            pairing->taken = pairing->sent;
        pairing->sent++;
    }
}
