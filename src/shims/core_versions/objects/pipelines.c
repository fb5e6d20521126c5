/*
 * Creating pipelines on a driver without cache control or creation feedback. The layer cannot see into the
 * driver's cache, so every pipeline counts as one that needs compiling, and no feedback is valid.
 */
#include "layer/reports/reports.h"
#include "shims/core_versions/device.h"
#include "shims/core_versions/refusals.h"
#include "support/chain.h"

#define MUST_NOT_COMPILE VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT
#define RETURNS_EARLY VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT

union any_pipeline {
    VkGraphicsPipelineCreateInfo graphics;
    VkComputePipelineCreateInfo compute;
    VkRayTracingPipelineCreateInfoNV ray_tracing_nv;
    VkRayTracingPipelineCreateInfoKHR ray_tracing;
};

/* The members that all of those have. */
struct shared_members {
    const void **chain;
    VkPipelineCreateFlags *flags;
    VkPipelineLayout *layout;
    VkPipeline *base;
    int32_t *base_index;
};

/* One call of any of the commands. */
struct batch {
    struct core_device *device;
    const char *command;
    VkPipelineCache cache;
    const VkAllocationCallbacks *callbacks;
    uint32_t count;
    const void *infos;
    size_t info_size;
    VkPipeline *created;
    VkResult (*create)(const struct batch *batch, uint32_t count, const void *infos, VkPipeline *created);
};

#define SHARED_MEMBERS(info)                                                                                \
    (struct shared_members)                                                                                 \
    {                                                                                                       \
        &(info).pNext, &(info).flags, &(info).layout, &(info).basePipelineHandle, &(info).basePipelineIndex \
    }

static struct shared_members copy_info(const struct batch *batch, uint32_t index, union any_pipeline *copy)
{
    memcpy(copy, (const char *)batch->infos + index * batch->info_size, batch->info_size);
    switch (copy->graphics.sType) {
    case VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO:
        return SHARED_MEMBERS(copy->compute);
    case VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_NV:
        return SHARED_MEMBERS(copy->ray_tracing_nv);
    case VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR:
        return SHARED_MEMBERS(copy->ray_tracing);
    default:
        return SHARED_MEMBERS(copy->graphics);
    }
}

static VkPipelineLayout layout_of(const struct batch *batch, uint32_t index)
{
    union any_pipeline copy;
    return *copy_info(batch, index, &copy).layout;
}

static VkPipelineCreateFlags emulated_flags(const struct core_device *device)
{
    return device->roles & CACHE_CONTROL ? MUST_NOT_COMPILE | RETURNS_EARLY : 0;
}

static bool needs_changes(const struct batch *batch)
{
    const struct core_device *device = batch->device;
    for (uint32_t i = 0; i < batch->count; i++) {
        union any_pipeline copy;
        struct shared_members info = copy_info(batch, i, &copy);
        if (*info.flags & emulated_flags(device) || sync2_has_promoted_struct(*info.chain, device->missing))
            return true;
    }
    return false;
}

static void deny_feedback(const void *chain)
{
    const VkPipelineCreationFeedbackCreateInfo *feedback =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
    if (!feedback)
        return;
    *feedback->pPipelineCreationFeedback = (VkPipelineCreationFeedback){0};
    for (uint32_t i = 0; i < feedback->pipelineStageCreationFeedbackCount; i++)
        feedback->pPipelineStageCreationFeedbacks[i] = (VkPipelineCreationFeedback){0};
}

static bool is_for_dynamic_rendering(const union any_pipeline *info)
{
    return info->graphics.sType == VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO &&
           !info->graphics.renderPass &&
           sync2_chain_find(info->graphics.pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
}

/* `info` points into `copy`. */
static VkResult create_alone(const struct batch *batch, struct shared_members info,
                             const union any_pipeline *copy, VkPipeline *created)
{
    const struct core_device *device = batch->device;
    if (device->roles & NO_RENDERING && is_for_dynamic_rendering(copy))
        return sync2_refuse_without_feature(device->base->handle, batch->command, "dynamicRendering");
    if (*info.flags & emulated_flags(device) & MUST_NOT_COMPILE)
        return VK_PIPELINE_COMPILE_REQUIRED;
    *info.flags &= ~emulated_flags(device);
    /* The base was made in an earlier call now. Without one, the pipeline is merely no derivative. */
    if (*info.flags & VK_PIPELINE_CREATE_DERIVATIVE_BIT && *info.base_index >= 0) {
        *info.base = batch->created[*info.base_index];
        *info.base_index = -1;
        if (!*info.base)
            *info.flags &= ~(VkPipelineCreateFlags)VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    }
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);
    sync2_drop_promoted_structs(&scratch, info.chain, device->missing);
    VkResult result =
        scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : batch->create(batch, 1, copy, created);
    scratch_release(&scratch);
    return result;
}

/* An error outranks VK_PIPELINE_COMPILE_REQUIRED. */
static VkResult create_one_by_one(const struct batch *batch)
{
    note_work(batch->device->base, SLOT_core_versions, batch->command);
    VkResult overall = VK_SUCCESS;
    bool has_stopped = false;
    for (uint32_t i = 0; i < batch->count; i++) {
        union any_pipeline copy;
        struct shared_members info = copy_info(batch, i, &copy);
        /* A driver with feedback of its own writes it only for the pipelines that reach it. */
        deny_feedback(*info.chain);
        if (has_stopped)
            continue;
        bool returns_early = *info.flags & RETURNS_EARLY;
        VkResult result = create_alone(batch, info, &copy, &batch->created[i]);
        if (result == VK_SUCCESS)
            continue;
        batch->created[i] = VK_NULL_HANDLE;
        has_stopped = returns_early;
        if (overall >= VK_SUCCESS)
            overall = result;
    }
    return overall;
}

static VkResult create_pipelines(const struct batch *batch)
{
    struct core_device *device = batch->device;
    for (uint32_t i = 0; i < batch->count; i++)
        batch->created[i] = VK_NULL_HANDLE;
    uint32_t users = device->roles & MAINTENANCE4 ? batch->count : 0;
    if (users && !sync2_map_reserve(&device->layouts.pipelines, users))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = needs_changes(batch) ? create_one_by_one(batch)
                                           : batch->create(batch, batch->count, batch->infos, batch->created);
    for (uint32_t i = 0; i < users; i++)
        sync2_add_layout_user(&device->layouts, &device->layouts.pipelines, HANDLE_KEY(batch->created[i]),
                              layout_of(batch, i));
    return result;
}

#define BATCH(name, create)                                                                                 \
    &(struct batch)                                                                                         \
    {                                                                                                       \
        core_device_of(handle), "vk" #name, cache, callbacks, count, infos, sizeof(*infos), created, create \
    }

#define DEFINE_CREATE(name, Info)                                                                 \
    static VkResult call_##name(const struct batch *batch, uint32_t count, const void *infos,     \
                                VkPipeline *created)                                              \
    {                                                                                             \
        return batch->device->next.name(batch->device->base->handle, batch->cache, count, infos,  \
                                        batch->callbacks, created);                               \
    }                                                                                             \
    HOOKED(VkResult) sync2_core_##name(VkDevice handle, VkPipelineCache cache, uint32_t count,    \
                                       const Info *infos, const VkAllocationCallbacks *callbacks, \
                                       VkPipeline *created)                                       \
    {                                                                                             \
        return create_pipelines(BATCH(name, call_##name));                                        \
    }

DEFINE_CREATE(CreateGraphicsPipelines, VkGraphicsPipelineCreateInfo)
DEFINE_CREATE(CreateComputePipelines, VkComputePipelineCreateInfo)
DEFINE_CREATE(CreateRayTracingPipelinesNV, VkRayTracingPipelineCreateInfoNV)

static VkResult call_undeferred(const struct batch *batch, uint32_t count, const void *infos,
                                VkPipeline *created)
{
    return batch->device->next.CreateRayTracingPipelinesKHR(
        batch->device->base->handle, VK_NULL_HANDLE, batch->cache, count, infos, batch->callbacks, created);
}

/* A deferred call would read our copies, and write the handles, after we have returned. */
HOOKED(VkResult) sync2_core_CreateRayTracingPipelinesKHR(VkDevice handle, VkDeferredOperationKHR deferred,
                                                         VkPipelineCache cache, uint32_t count,
                                                         const VkRayTracingPipelineCreateInfoKHR *infos,
                                                         const VkAllocationCallbacks *callbacks,
                                                         VkPipeline *created)
{
    const struct batch *batch = BATCH(CreateRayTracingPipelinesKHR, call_undeferred);
    if (!(batch->device->roles & MAINTENANCE4) && !needs_changes(batch))
        return batch->device->next.CreateRayTracingPipelinesKHR(handle, deferred, cache, count, infos,
                                                                callbacks, created);
    VkResult result = create_pipelines(batch);
    return deferred && result == VK_SUCCESS ? VK_OPERATION_NOT_DEFERRED_KHR : result;
}

/* The flag only lets the driver leave out a lock. */
HOOKED(VkResult) sync2_core_CreatePipelineCache(VkDevice handle, const VkPipelineCacheCreateInfo *info,
                                                const VkAllocationCallbacks *callbacks,
                                                VkPipelineCache *created)
{
    VkPipelineCacheCreateInfo old = *info;
    old.flags &= ~(VkPipelineCacheCreateFlags)VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT;
    return core_device_of(handle)->next.CreatePipelineCache(handle, &old, callbacks, created);
}
