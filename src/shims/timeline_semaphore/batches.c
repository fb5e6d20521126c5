#include "shims/timeline_semaphore/batches.h"

#include <string.h>

#include "support/chain.h"

#define TIMELINE_VALUES VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO
#define D3D12_VALUES VK_STRUCTURE_TYPE_D3D12_FENCE_SUBMIT_INFO_KHR
#define GROUP_INDICES VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO

static bool make_operations(struct scratch *scratch, struct batch *batch, uint32_t waits, uint32_t signals)
{
    batch->wait_count = waits;
    batch->signal_count = signals;
    batch->operations = SCRATCH_ARRAY(scratch, struct operation, (uint64_t)waits + signals);
    return batch->operations != NULL;
}

static void read_list(struct operation *operations, uint32_t count, const VkSemaphore *semaphores,
                      uint32_t value_count, const uint64_t *values)
{
    for (uint32_t i = 0; i < count; i++)
        operations[i] = (struct operation){.semaphore = semaphores[i],
                                           .value = values && i < value_count ? values[i] : 0};
}

static void read_lists(struct batch *batch, const void *chain, const VkSemaphore *waits,
                       const VkSemaphore *signals)
{
    static const VkTimelineSemaphoreSubmitInfo no_values = {.sType = TIMELINE_VALUES};
    const VkTimelineSemaphoreSubmitInfo *values = sync2_chain_find(chain, TIMELINE_VALUES);
    batch->needs_rewrite = values != NULL;
    if (!values)
        values = &no_values;
    read_list(batch->operations, batch->wait_count, waits, values->waitSemaphoreValueCount,
              values->pWaitSemaphoreValues);
    read_list(signals_of(batch), batch->signal_count, signals, values->signalSemaphoreValueCount,
              values->pSignalSemaphoreValues);
}

static void read_infos(struct operation *operations, uint32_t count, const VkSemaphoreSubmitInfo *infos)
{
    for (uint32_t i = 0; i < count; i++)
        operations[i] = (struct operation){.semaphore = infos[i].semaphore, .value = infos[i].value};
}

bool sync2_timeline_read_batch(struct scratch *scratch, enum batch_kind kind, const void *info,
                               struct batch *batch)
{
    *batch = (struct batch){.info = info};
    if (kind == BATCH_SUBMIT) {
        const VkSubmitInfo *submit = info;
        if (!make_operations(scratch, batch, submit->waitSemaphoreCount, submit->signalSemaphoreCount))
            return false;
        read_lists(batch, submit->pNext, submit->pWaitSemaphores, submit->pSignalSemaphores);
    } else if (kind == BATCH_SUBMIT2) {
        const VkSubmitInfo2 *submit = info;
        if (!make_operations(scratch, batch, submit->waitSemaphoreInfoCount,
                             submit->signalSemaphoreInfoCount))
            return false;
        read_infos(batch->operations, batch->wait_count, submit->pWaitSemaphoreInfos);
        read_infos(signals_of(batch), batch->signal_count, submit->pSignalSemaphoreInfos);
    } else {
        const VkBindSparseInfo *bind = info;
        if (!make_operations(scratch, batch, bind->waitSemaphoreCount, bind->signalSemaphoreCount))
            return false;
        read_lists(batch, bind->pNext, bind->pWaitSemaphores, bind->pSignalSemaphores);
    }
    return true;
}

uint32_t sync2_timeline_signalling_device(enum batch_kind kind, const struct batch *batch, uint32_t index)
{
    if (kind == BATCH_SUBMIT2)
        return ((const VkSubmitInfo2 *)batch->info)->pSignalSemaphoreInfos[index].deviceIndex;
    const VkDeviceGroupSubmitInfo *group = sync2_chain_find(batch->info, GROUP_INDICES);
    return group ? group->pSignalSemaphoreDeviceIndices[index] : 0;
}

static const VkSemaphore *semaphores_of(struct scratch *scratch, struct choices choices)
{
    VkSemaphore *semaphores = SCRATCH_ARRAY(scratch, VkSemaphore, choices.count);
    for (uint32_t i = 0; semaphores && i < choices.count; i++)
        semaphores[i] = choices.items[i].semaphore;
    return semaphores;
}

/* An array that runs parallel to the application's semaphores, made to run parallel to the chosen ones. */
static const uint32_t *follow(struct scratch *scratch, struct choices choices, const uint32_t *given,
                              uint32_t added)
{
    uint32_t *array = SCRATCH_ARRAY(scratch, uint32_t, choices.count);
    for (uint32_t i = 0; array && i < choices.count; i++)
        array[i] = choices.items[i].origin == ADDED ? added : given[choices.items[i].origin];
    return array;
}

static const uint64_t *follow_values(struct scratch *scratch, struct choices choices, const uint64_t *given)
{
    uint64_t *array = given ? SCRATCH_ARRAY(scratch, uint64_t, choices.count) : NULL;
    for (uint32_t i = 0; array && i < choices.count; i++)
        array[i] = choices.items[i].origin == ADDED ? 0 : given[choices.items[i].origin];
    return array;
}

static bool keeps_places(struct choices choices, uint32_t given_count)
{
    for (uint32_t i = 0; i < choices.count; i++) {
        if (choices.items[i].origin != i)
            return false;
    }
    return choices.count == given_count;
}

static bool rewrite_parallel_structs(struct scratch *scratch, const void **chain, struct choices waits,
                                     struct choices signals)
{
    if (sync2_chain_find(*chain, GROUP_INDICES)) {
        VkDeviceGroupSubmitInfo *group = sync2_chain_edit(scratch, chain, GROUP_INDICES);
        if (!group)
            return false;
        group->waitSemaphoreCount = waits.count;
        group->pWaitSemaphoreDeviceIndices = follow(scratch, waits, group->pWaitSemaphoreDeviceIndices, 0);
        group->signalSemaphoreCount = signals.count;
        group->pSignalSemaphoreDeviceIndices =
            follow(scratch, signals, group->pSignalSemaphoreDeviceIndices, 0);
    }
    if (sync2_chain_find(*chain, D3D12_VALUES)) {
        /* VkD3D12FenceSubmitInfoKHR has the same members, and only Windows declares it. */
        VkTimelineSemaphoreSubmitInfo *values = sync2_chain_edit(scratch, chain, D3D12_VALUES);
        if (!values)
            return false;
        values->waitSemaphoreValueCount = waits.count;
        values->pWaitSemaphoreValues = follow_values(scratch, waits, values->pWaitSemaphoreValues);
        values->signalSemaphoreValueCount = signals.count;
        values->pSignalSemaphoreValues = follow_values(scratch, signals, values->pSignalSemaphoreValues);
    }
    return true;
}

/*
 * For signals, `replaced` has the batch's operations. A semaphore that stands in for a timeline is signalled
 * after all stages, so that it can serve any wait.
 */
static const VkSemaphoreSubmitInfo *infos_of(struct scratch *scratch, struct choices choices,
                                             const VkSemaphoreSubmitInfo *given,
                                             const struct operation *replaced)
{
    static const VkSemaphoreSubmitInfo added = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                                .stageMask = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT};
    VkSemaphoreSubmitInfo *infos = SCRATCH_ARRAY(scratch, VkSemaphoreSubmitInfo, choices.count);
    for (uint32_t i = 0; infos && i < choices.count; i++) {
        uint32_t origin = choices.items[i].origin;
        infos[i] = origin == ADDED ? added : given[origin];
        if (infos[i].semaphore != choices.items[i].semaphore)
            infos[i].value = 0;
        infos[i].semaphore = choices.items[i].semaphore;
        if (replaced && replaced[origin].timeline)
            infos[i].stageMask = added.stageMask;
    }
    return infos;
}

bool sync2_timeline_rewrite_batch(struct scratch *scratch, enum batch_kind kind, const struct batch *batch,
                                  struct choices waits, struct choices signals, void *out)
{
    if (kind == BATCH_SUBMIT) {
        VkSubmitInfo *submit = memcpy(out, batch->info, sizeof(*submit));
        submit->waitSemaphoreCount = waits.count;
        submit->pWaitSemaphores = semaphores_of(scratch, waits);
        submit->pWaitDstStageMask =
            follow(scratch, waits, submit->pWaitDstStageMask, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
        submit->signalSemaphoreCount = signals.count;
        submit->pSignalSemaphores = semaphores_of(scratch, signals);
        sync2_chain_remove(scratch, &submit->pNext, TIMELINE_VALUES);
        if (submit->pNext &&
            !(keeps_places(waits, batch->wait_count) && keeps_places(signals, batch->signal_count)) &&
            !rewrite_parallel_structs(scratch, &submit->pNext, waits, signals))
            return false;
    } else if (kind == BATCH_SUBMIT2) {
        VkSubmitInfo2 *submit = memcpy(out, batch->info, sizeof(*submit));
        submit->waitSemaphoreInfoCount = waits.count;
        submit->pWaitSemaphoreInfos = infos_of(scratch, waits, submit->pWaitSemaphoreInfos, NULL);
        submit->signalSemaphoreInfoCount = signals.count;
        submit->pSignalSemaphoreInfos =
            infos_of(scratch, signals, submit->pSignalSemaphoreInfos, signals_of(batch));
    } else {
        VkBindSparseInfo *bind = memcpy(out, batch->info, sizeof(*bind));
        bind->waitSemaphoreCount = waits.count;
        bind->pWaitSemaphores = semaphores_of(scratch, waits);
        bind->signalSemaphoreCount = signals.count;
        bind->pSignalSemaphores = semaphores_of(scratch, signals);
        sync2_chain_remove(scratch, &bind->pNext, TIMELINE_VALUES);
    }
    return !scratch->exhausted;
}
