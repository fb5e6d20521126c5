#include "shims/dynamic_state/variants.h"

#include "layer/reports/reports.h"
#include "shims/dynamic_state/ignored.h"
#include "shims/dynamic_state/variant_info.h"
#include "support/chain.h"
#include "support/pipeline_info.h"
#include "support/struct_copy.h"

static VkImageAspectFlags aspects_drawn_to(const struct variants *variants,
                                           const VkGraphicsPipelineCreateInfo *info)
{
    if (variants->render_pass)
        return variants->render_pass->parts[info->subpass].flags;
    const VkPipelineRenderingCreateInfo *rendering =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (!rendering)
        return 0;
    return (sync2_has_color_format(rendering) ? VK_IMAGE_ASPECT_COLOR_BIT : 0U) |
           (rendering->depthAttachmentFormat ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) |
           (rendering->stencilAttachmentFormat ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U);
}

static struct variants *hold_ingredients(const struct pipeline_call *call,
                                         const VkGraphicsPipelineCreateInfo *info)
{
    struct state_device *device = call->device;
    struct allocator allocator = sync2_allocator_choose(call->callbacks, &device->base->allocator);
    struct variants *variants = sync2_allocate(
        &allocator, sizeof(*variants) + info->stageCount * sizeof(void *), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!variants)
        return NULL;
    *variants = (struct variants){
        .device = device,
        .allocator = allocator,
        .pipeline_cache = sync2_hold_object(&device->keepers[KEPT_PIPELINE_CACHE], HANDLE_KEY(call->cache)),
        .layout = sync2_hold_object(&device->keepers[KEPT_PIPELINE_LAYOUT], HANDLE_KEY(info->layout)),
        .render_pass = sync2_hold_object(&device->keepers[KEPT_RENDER_PASS], HANDLE_KEY(info->renderPass)),
        .module_count = info->stageCount,
    };
    for (uint32_t i = 0; i < info->stageCount; i++)
        variants->modules[i] =
            sync2_hold_object(&device->keepers[KEPT_SHADER_MODULE], HANDLE_KEY(info->pStages[i].module));
    return variants;
}

static VkResult keep_recipe(struct variants *variants, struct scratch *scratch,
                            VkGraphicsPipelineCreateInfo recipe)
{
    sync2_remove_what_concerns_one_call(scratch, &recipe);
    if (scratch->exhausted)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkStructureType refused;
    size_t size = sync2_struct_copy_size(&recipe, &refused);
    if (!size) {
        sync2_log(
            variants->device->base->settings.log, LOG_LEVEL_ERROR,
            "vkCreateGraphicsPipelines: emulating dynamic state takes a copy of the create info, and its "
            "chained struct of type %u cannot be copied",
            (unsigned)refused);
        return VK_ERROR_UNKNOWN;
    }
    void *memory = sync2_allocate(&variants->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!memory)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    variants->recipe = sync2_struct_copy(memory, &recipe);
    return VK_SUCCESS;
}

VkResult sync2_prepare_variants(const struct pipeline_call *call, VkGraphicsPipelineCreateInfo *info,
                                struct variants **variants)
{
    const struct state_device *device = call->device;
    struct variants *made = *variants = hold_ingredients(call, info);
    if (!made)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkImageAspectFlags aspects = aspects_drawn_to(made, info);
    sync2_clear_ignored_state(call->scratch, info, aspects);
    struct variant_key first_key;
    if (!sync2_find_variation(&device->emulation, info, aspects, &made->variation, &first_key)) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  "vkCreateGraphicsPipelines: dynamic strides are emulated for the first %d bindings only",
                  MOST_BINDINGS);
        return VK_ERROR_UNKNOWN;
    }
    made->first = sync2_new_variant(&device->base->allocator, &first_key, made->variation.stride_count);
    if (!made->first)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    sync2_link_variant(&made->compiled, made->first, made->variation.stride_count);
    sync2_remove_emulated_states(call->scratch, &device->emulation, info);
    VkResult result = keep_recipe(made, call->scratch, *info);
    sync2_apply_variant_key(call->scratch, &made->variation, &first_key, info);
    return call->scratch->exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : result;
}

static VkResult compile(struct variants *variants, const struct variant_key *key, VkPipeline *compiled)
{
    struct state_device *device = variants->device;
    SCRATCH(scratch, 1024, &device->base->allocator);
    VkGraphicsPipelineCreateInfo info = *variants->recipe;
    sync2_apply_variant_key(&scratch, &variants->variation, key, &info);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (!scratch.exhausted) {
        struct lock *lock =
            &device->compile_locks[atomic_fetch_add(&device->compiles_begun, 1) % COMPILE_LOCK_COUNT];
        sync2_lock(lock);
        result = device->next.CreateGraphicsPipelines(
            device->base->handle, HANDLE_OF_KEY(VkPipelineCache, variants->pipeline_cache->handle), 1, &info,
            NULL, compiled);
        sync2_unlock(lock);
    }
    scratch_release(&scratch);
    return result;
}

/* It keeps out every compile above, since any of them may be using the cache that is merged into. */
HOOKED(VkResult) sync2_state_MergePipelineCaches(VkDevice handle, VkPipelineCache merged, uint32_t count,
                                                 const VkPipelineCache *sources)
{
    struct state_device *device = state_device_of(handle);
    for (unsigned i = 0; i < COMPILE_LOCK_COUNT; i++)
        sync2_lock(&device->compile_locks[i]);
    VkResult result = device->next.MergePipelineCaches(handle, merged, count, sources);
    for (unsigned i = 0; i < COMPILE_LOCK_COUNT; i++)
        sync2_unlock(&device->compile_locks[i]);
    return result;
}

static void destroy_variant(const struct variants *variants, struct variant *variant)
{
    const struct state_device *device = variants->device;
    if (variant != variants->first)
        device->next.DestroyPipeline(device->base->handle, variant->handle, NULL);
    sync2_free(&device->base->allocator, variant);
}

VkResult sync2_compile_variant(struct variants *variants, const struct variant_key *key, VkPipeline *compiled)
{
    struct state_device *device = variants->device;
    struct variant *variant =
        sync2_new_variant(&device->base->allocator, key, variants->variation.stride_count);
    VkResult result = variant ? compile(variants, key, &variant->handle) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        sync2_free(&device->base->allocator, variant);
        return result;
    }
    note_work(device->base, SLOT_dynamic_state, "variant compiled while recording");
    sync2_log(device->base->settings.log, LOG_LEVEL_INFO,
              "pipeline variants compiled while recording: %u so far",
              atomic_fetch_add(&device->variants_compiled, 1) + 1);
    const struct variant *linked =
        sync2_link_variant(&variants->compiled, variant, variants->variation.stride_count);
    if (linked != variant)
        destroy_variant(variants, variant);
    *compiled = linked->handle;
    return VK_SUCCESS;
}

void sync2_destroy_variants(struct variants *variants)
{
    if (!variants)
        return;
    for (struct variant *variant = sync2_unlink_variants(&variants->compiled), *next; variant;
         variant = next) {
        next = variant->next;
        destroy_variant(variants, variant);
    }
    for (uint32_t i = 0; i < variants->module_count; i++)
        sync2_let_go_of_object(variants->modules[i]);
    sync2_let_go_of_object(variants->render_pass);
    sync2_let_go_of_object(variants->layout);
    sync2_let_go_of_object(variants->pipeline_cache);
    sync2_free(&variants->allocator, (void *)variants->recipe);
    sync2_free(&variants->allocator, variants);
}
