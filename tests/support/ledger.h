/* Allocation callbacks that count, and that fail on request. */
#ifndef SYNC2_TESTS_LEDGER_H
#define SYNC2_TESTS_LEDGER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <vulkan/vulkan_core.h>

struct ledger {
    atomic_size_t attempts, refusals, live_blocks, live_bytes;
    /* Attempts are numbered from one. Those from `first_refused` to `last_refused` fail. */
    size_t first_refused, last_refused;
};

/* Freeing a block through another ledger than its own aborts. */
VkAllocationCallbacks ledger_callbacks(struct ledger *ledger);

/* Counts an attempt, and returns whether it may succeed. */
bool ledger_grants(struct ledger *ledger);

/* Lets `granted` more attempts succeed, then refuses `refused` of them: 0 for none, SIZE_MAX for all. */
void ledger_refuse(struct ledger *ledger, size_t granted, size_t refused);

#endif
