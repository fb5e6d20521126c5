#include "shims/dynamic_state/pipelines.h"

#include "layer/reports/reports.h"

static void free_pipeline(struct pipeline *pipeline)
{
    if (!pipeline)
        return;
    sync2_destroy_variants(pipeline->variants);
    sync2_free(&pipeline->allocator, pipeline);
}

static uint64_t scramble(uint64_t bits)
{
    for (unsigned round = 0; round < 3; round++)
        bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    return bits;
}

/* A sum, so that the order does not count. The terms are scrambled, or 1 and 2 would sum to the same as 3. */
static uint64_t signature_of(const VkPipelineDynamicStateCreateInfo *dynamic)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; dynamic && i < dynamic->dynamicStateCount; i++)
        sum += scramble((uint64_t)dynamic->pDynamicStates[i] + 1);
    return sum | 1;
}

static VkResult prepare(const struct pipeline_call *call, VkGraphicsPipelineCreateInfo *info,
                        struct pipeline **draft)
{
    struct state_device *device = call->device;
    struct allocator allocator = sync2_allocator_choose(call->callbacks, &device->base->allocator);
    struct pipeline *pipeline = *draft =
        sync2_allocate(&allocator, sizeof(struct pipeline), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!pipeline)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *pipeline = (struct pipeline){.allocator = allocator};

    /* An ignored base may be any number, even that of a pipeline which another thread is destroying. */
    sync2_lock(&device->lock);
    const struct pipeline *base = find_pipeline(device, info->basePipelineHandle);
    if (base)
        info->basePipelineHandle = base->handle;
    sync2_unlock(&device->lock);

    VkResult result = sync2_names_emulated_state(&device->emulation, info)
                          ? sync2_prepare_variants(call, info, &pipeline->variants)
                          : VK_SUCCESS;
    pipeline->dynamic_signature = signature_of(info->pDynamicState);
    return result;
}

/*
 * Uses up the pipeline and its reservation, and returns the application's handle, or null.
 *
 * A driver may give one handle to pipelines that look equal to it. If they differ in what the layer emulates,
 * a bind must tell them apart, so the later one goes by the address of its record.
 */
static VkPipeline publish(struct state_device *device, struct pipeline *pipeline, VkPipeline handle)
{
    pipeline->handle = handle;
    if (pipeline->variants)
        pipeline->variants->first->handle = handle;
    sync2_lock(&device->lock);
    const struct pipeline *twin = find_pipeline(device, handle);
    uint64_t key =
        twin && (twin->variants || pipeline->variants) ? pointer_to_value(pipeline) : HANDLE_KEY(handle);
    bool is_new = sync2_map_insert(&device->pipelines, key, pointer_to_value(pipeline));
    sync2_unlock(&device->lock);
    if (!is_new)
        free_pipeline(pipeline);
    return HANDLE_OF_KEY(VkPipeline, key);
}

static VkResult create_prepared(const struct pipeline_call *call, uint32_t count,
                                const VkGraphicsPipelineCreateInfo *infos, struct pipeline **drafts,
                                VkPipeline *created)
{
    struct state_device *device = call->device;
    if (!sync2_map_reserve(&device->pipelines, count))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateGraphicsPipelines(device->base->handle, call->cache, count, infos,
                                                           call->callbacks, created);
    for (uint32_t i = 0; i < count; i++) {
        created[i] = publish(device, drafts[i], created[i]);
        drafts[i] = NULL;
    }
    return result;
}

/* The driver gets one call, as bases by index and early returns depend on the order within it. */
static VkResult create_all(const struct pipeline_call *call, uint32_t count,
                           const VkGraphicsPipelineCreateInfo *given, VkPipeline *created)
{
    VkGraphicsPipelineCreateInfo *infos =
        SCRATCH_COPY(call->scratch, VkGraphicsPipelineCreateInfo, given, count);
    struct pipeline **drafts = SCRATCH_ARRAY(call->scratch, struct pipeline *, count);
    if (!infos || !drafts)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = VK_SUCCESS;
    uint32_t prepared = 0;
    for (; prepared < count && result == VK_SUCCESS; prepared++)
        result = prepare(call, &infos[prepared], &drafts[prepared]);
    if (result == VK_SUCCESS)
        result = create_prepared(call, count, infos, drafts, created);
    for (uint32_t i = 0; i < prepared; i++)
        free_pipeline(drafts[i]);
    return result;
}

HOOKED(VkResult) sync2_state_CreateGraphicsPipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                                     const VkGraphicsPipelineCreateInfo *infos,
                                                     const VkAllocationCallbacks *callbacks,
                                                     VkPipeline *created)
{
    struct state_device *device = state_device_of(handle);
    bool emulates = false;
    for (uint32_t i = 0; i < count; i++) {
        created[i] = VK_NULL_HANDLE;
        emulates |= sync2_names_emulated_state(&device->emulation, &infos[i]);
    }
    if (emulates)
        note_work(device->base, SLOT_dynamic_state, "vkCreateGraphicsPipelines");

    /* A cache lets the variants share compiled shaders. The layer's own lives as long as they hold it. */
    bool needs_cache = emulates && !cache;
    VkPipelineCacheCreateInfo empty = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    VkResult result =
        needs_cache ? sync2_state_CreatePipelineCache(handle, &empty, NULL, &cache) : VK_SUCCESS;
    if (result != VK_SUCCESS)
        return result;

    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, 2048, &allocator);
    result = create_all(&(struct pipeline_call){device, &scratch, cache, callbacks}, count, infos, created);
    scratch_release(&scratch);
    if (needs_cache)
        sync2_state_DestroyPipelineCache(handle, cache, NULL);
    return result;
}

HOOKED(void) sync2_state_DestroyPipeline(VkDevice handle, VkPipeline object,
                                         const VkAllocationCallbacks *callbacks)
{
    struct state_device *device = state_device_of(handle);
    sync2_lock(&device->lock);
    struct pipeline *last = value_to_pointer(sync2_map_remove(&device->pipelines, HANDLE_KEY(object)));
    sync2_unlock(&device->lock);
    device->next.DestroyPipeline(handle, last ? last->handle : object, callbacks);
    free_pipeline(last);
}

static void forget_pipeline(uint64_t value)
{
    free_pipeline(value_to_pointer(value));
}

void sync2_forget_pipelines(struct state_device *device)
{
    sync2_map_drain(&device->pipelines, forget_pipeline);
}
