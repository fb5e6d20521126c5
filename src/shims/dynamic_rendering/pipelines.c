/* Creating graphics pipelines: one without a render pass gets a compatible one. */
#include "shims/dynamic_rendering/pipelines.h"

#include "layer/reports/reports.h"
#include "shims/dynamic_rendering/passes.h"
#include "support/chain.h"
#include "support/formats.h"
#include "support/pipeline_info.h"

#define COMMAND "vkCreateGraphicsPipelines"
#define STACK_BYTES 1024

/* These flags are dropped: they only allow attachments that vkCmdBeginRendering refuses. */
#define ATTACHMENT_FLAGS                                                     \
    (VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR | \
     VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT)

static const VkPipelineRenderingCreateInfo *formats_of(const VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineRenderingCreateInfo none = {.sType =
                                                           VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
    const VkPipelineRenderingCreateInfo *formats = sync2_chain_find(info->pNext, none.sType);
    return formats ? formats : &none;
}

static bool has_depth_or_stencil(const VkPipelineRenderingCreateInfo *formats)
{
    return formats->depthAttachmentFormat || formats->stencilAttachmentFormat;
}

/* The tests of an aspect that the render pass has, but that the application does not attach. */
static uint32_t unattached_tests(const VkPipelineRenderingCreateInfo *formats)
{
    if (!formats->stencilAttachmentFormat && has_depth_and_stencil(formats->depthAttachmentFormat))
        return TEST_STENCIL;
    if (!formats->depthAttachmentFormat && has_depth_and_stencil(formats->stencilAttachmentFormat))
        return TEST_DEPTH | TEST_DEPTH_BOUNDS;
    return 0;
}

static const VkPipelineDepthStencilStateCreateInfo *
without_tests(struct scratch *scratch, const VkPipelineDepthStencilStateCreateInfo *given, uint32_t tests)
{
    if (!given || !tests)
        return given;
    VkPipelineDepthStencilStateCreateInfo *state =
        SCRATCH_COPY(scratch, VkPipelineDepthStencilStateCreateInfo, given, 1);
    if (state && tests & TEST_DEPTH)
        state->depthTestEnable = state->depthWriteEnable = state->depthBoundsTestEnable = VK_FALSE;
    if (state && tests & TEST_STENCIL)
        state->stencilTestEnable = VK_FALSE;
    return state;
}

/* With no colour format there need be no blend state, but a driver goes by the subpass's count. */
static const VkPipelineColorBlendStateCreateInfo *blending_of_gaps(struct scratch *scratch, uint32_t count)
{
    static const VkPipelineColorBlendAttachmentState gaps[MOST_COLORS] = {{0}};
    VkPipelineColorBlendStateCreateInfo state = {.sType =
                                                     VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                 .attachmentCount = count,
                                                 .pAttachments = gaps};
    return count ? SCRATCH_COPY(scratch, VkPipelineColorBlendStateCreateInfo, &state, 1) : NULL;
}

static VkResult give_render_pass(struct rendering_device *device, struct scratch *scratch,
                                 VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineRenderingCreateInfo *formats = formats_of(info);
    if (!sync2_rasterizes(info)) {
        info->pMultisampleState = NULL;
        info->pDepthStencilState = NULL;
        info->pColorBlendState = NULL;
    } else if (sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT) &&
               (sync2_has_color_format(formats) || has_depth_or_stencil(formats))) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  COMMAND ": a render pass needs the sample count, which this pipeline leaves dynamic");
        return REFUSED;
    } else {
        info->pDepthStencilState =
            has_depth_or_stencil(formats)
                ? without_tests(scratch, info->pDepthStencilState, unattached_tests(formats))
                : NULL;
        if (!sync2_has_color_format(formats))
            info->pColorBlendState = blending_of_gaps(scratch, formats->colorAttachmentCount);
    }
    info->flags &= ~(VkPipelineCreateFlags)ATTACHMENT_FLAGS;
    info->subpass = 0;
    note_work(device->base, SLOT_dynamic_rendering, COMMAND);
    VkSampleCountFlagBits samples =
        info->pMultisampleState ? info->pMultisampleState->rasterizationSamples : VK_SAMPLE_COUNT_1_BIT;
    return sync2_find_compatible_pass(device, COMMAND, formats, samples, info->pNext, &info->renderPass);
}

static void free_special(const struct rendering_device *device, struct special_pipeline *special,
                         const VkAllocationCallbacks *callbacks)
{
    for (unsigned i = 0; i < SAMPLE_COUNT_BITS; i++) {
        if (special->sample_variants[i])
            device->next.DestroyPipeline(device->base->handle, special->sample_variants[i], callbacks);
    }
    sync2_free(&special->allocator, special);
}

static uint32_t dynamic_tests(const VkGraphicsPipelineCreateInfo *info)
{
    return (sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE) ? TEST_DEPTH : 0U) |
           (sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE) ? TEST_DEPTH_BOUNDS
                                                                                       : 0U) |
           (sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE) ? TEST_STENCIL : 0U);
}

static VkResult note_if_special(struct rendering_device *device, struct scratch *scratch,
                                const struct pipeline_job *job, VkPipeline created)
{
    bool is_rasterizing = sync2_rasterizes(job->given);
    struct special_pipeline needs = {
        .suppressed_tests = is_rasterizing ? unattached_tests(job->formats) & dynamic_tests(job->given) : 0,
        .view_mask = job->formats->viewMask,
        .color_count = job->formats->colorAttachmentCount,
        .depth_format = job->formats->depthAttachmentFormat,
        .stencil_format = job->formats->stencilAttachmentFormat,
        .has_sample_variants =
            !is_rasterizing && (sync2_has_color_format(job->formats) || has_depth_or_stencil(job->formats)),
        .allocator = *scratch->allocator,
    };
    if (!needs.suppressed_tests && !needs.view_mask && !needs.has_sample_variants)
        return VK_SUCCESS;
    struct special_pipeline *special =
        sync2_allocate(&needs.allocator, sizeof(*special), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!special)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *special = needs;
    for (uint32_t i = 0; job->formats->pColorAttachmentFormats && i < special->color_count; i++)
        special->color_formats[i] = job->formats->pColorAttachmentFormats[i];
    struct handle_map *known = &device->objects[OBJECT_PIPELINE];
    VkResult result = special->has_sample_variants
                          ? sync2_create_sample_variants(device, scratch, job, special)
                          : VK_SUCCESS;
    if (result == VK_SUCCESS && !sync2_map_reserve(known, 1))
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS || !sync2_map_insert(known, HANDLE_KEY(created), pointer_to_value(special)))
        free_special(device, special, job->callbacks);
    return result;
}

static VkResult translate_all(struct rendering_device *device, struct scratch *scratch,
                              VkGraphicsPipelineCreateInfo *infos, uint32_t count)
{
    for (uint32_t i = 0; infos && i < count; i++) {
        VkResult result = infos[i].renderPass ? VK_SUCCESS : give_render_pass(device, scratch, &infos[i]);
        if (result != VK_SUCCESS)
            return result;
        sync2_remove_rendering_structs(scratch, &infos[i].pNext);
    }
    return scratch->exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
}

HOOKED(VkResult) sync2_rendering_CreateGraphicsPipelines(VkDevice handle, VkPipelineCache cache,
                                                         uint32_t count,
                                                         const VkGraphicsPipelineCreateInfo *infos,
                                                         const VkAllocationCallbacks *callbacks,
                                                         VkPipeline *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    for (uint32_t i = 0; i < count; i++)
        created[i] = VK_NULL_HANDLE;
    VkGraphicsPipelineCreateInfo *translated =
        SCRATCH_COPY(&scratch, VkGraphicsPipelineCreateInfo, infos, count);
    VkResult result = translate_all(device, &scratch, translated, count);
    if (result == VK_SUCCESS)
        result = device->next.CreateGraphicsPipelines(handle, cache, count, translated, callbacks, created);

    /* A call that fails may still have made some of its pipelines. */
    bool returns_early = false;
    for (uint32_t i = 0; i < count; i++) {
        if (!created[i] || (infos[i].renderPass && !returns_early))
            continue;
        struct pipeline_job job = {cache, callbacks, &infos[i], &translated[i], formats_of(&infos[i])};
        VkResult noted = returns_early ? result : note_if_special(device, &scratch, &job, created[i]);
        if (noted != VK_SUCCESS) {
            device->next.DestroyPipeline(handle, created[i], callbacks);
            created[i] = VK_NULL_HANDLE;
            returns_early |= (infos[i].flags & VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT) != 0;
            result = noted;
        }
    }
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_rendering_DestroyPipeline(VkDevice handle, VkPipeline object,
                                             const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    struct special_pipeline *special =
        value_to_pointer(sync2_map_remove(&device->objects[OBJECT_PIPELINE], HANDLE_KEY(object)));
    if (special)
        free_special(device, special, callbacks);
    device->next.DestroyPipeline(handle, object, callbacks);
}
