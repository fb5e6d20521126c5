#include "ledger.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct header {
    _Alignas(max_align_t) struct ledger *owner;
    size_t size;
};

bool ledger_grants(struct ledger *ledger)
{
    size_t attempt = ++ledger->attempts;
    bool refused = attempt >= ledger->first_refused && attempt <= ledger->last_refused;
    ledger->refusals += refused;
    return !refused;
}

static VKAPI_ATTR void *VKAPI_CALL allocate(void *user, size_t size, size_t alignment,
                                            VkSystemAllocationScope scope)
{
    struct ledger *ledger = user;
    if (size == 0 || alignment > _Alignof(max_align_t) || scope > VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE)
        abort();
    if (!ledger_grants(ledger))
        return NULL;
    /* Not malloc, which a test may be watching. */
    struct header *header = calloc(1, sizeof(*header) + size);
    if (!header)
        abort();
    *header = (struct header){ledger, size};
    ledger->live_blocks++;
    ledger->live_bytes += size;
    /* Nothing may rely on fresh memory being zero. */
    return memset(header + 1, 0xa5, size);
}

static VKAPI_ATTR void VKAPI_CALL release(void *user, void *memory)
{
    if (!memory)
        return;
    struct ledger *ledger = user;
    struct header *header = (struct header *)memory - 1;
    if (header->owner != ledger)
        abort();
    ledger->live_blocks--;
    ledger->live_bytes -= header->size;
    free(header);
}

static VKAPI_ATTR void *VKAPI_CALL reallocate(void *user, void *old, size_t size, size_t alignment,
                                              VkSystemAllocationScope scope)
{
    void *memory = size ? allocate(user, size, alignment, scope) : NULL;
    if (old && memory) {
        size_t old_size = ((struct header *)old - 1)->size;
        memcpy(memory, old, old_size < size ? old_size : size);
    }
    if (memory || !size)
        release(user, old);
    return memory;
}

VkAllocationCallbacks ledger_callbacks(struct ledger *ledger)
{
    return (VkAllocationCallbacks){ledger, allocate, reallocate, release, NULL, NULL};
}

void ledger_refuse(struct ledger *ledger, size_t granted, size_t refused)
{
    ledger->refusals = 0;
    ledger->first_refused = ledger->attempts + granted + 1;
    ledger->last_refused = refused == SIZE_MAX ? SIZE_MAX : ledger->attempts + granted + refused;
}
