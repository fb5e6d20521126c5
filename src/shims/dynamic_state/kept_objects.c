/*
 * The objects that a variant is compiled from. The application may destroy them as soon as it has its
 * pipeline, so the pipeline holds them.
 */
#include "shims/dynamic_state/device.h"
#include "support/chain.h"
#include "support/formats.h"

// NOLINTBEGIN(bugprone-macro-parentheses): types and statements
/* `describe` fills the parts of `object` from `info`. */
#define CREATOR(command, Info, Handle, kind, part_count, describe)                                  \
    HOOKED(VkResult) sync2_state_##command(VkDevice handle, const Info *info,                       \
                                           const VkAllocationCallbacks *callbacks, Handle *created) \
    {                                                                                               \
        (void)callbacks;                                                                            \
        struct state_device *device = state_device_of(handle);                                      \
        struct kept_object *object = sync2_prepare_kept_object(&device->keepers[kind], part_count); \
        if (!object)                                                                                \
            return VK_ERROR_OUT_OF_HOST_MEMORY;                                                     \
        describe;                                                                                   \
        VkResult result = device->next.command(handle, info, NULL, created);                        \
        sync2_add_kept_object(object, CREATED_KEY(result, created));                                \
        return result;                                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)

#define DESTROYER(Object, kind)                                                                   \
    static void destroy_##Object(void *owner, uint64_t key)                                       \
    {                                                                                             \
        const struct state_device *device = owner;                                                \
        device->next.Destroy##Object(device->base->handle, HANDLE_OF_KEY(Vk##Object, key), NULL); \
    }                                                                                             \
    HOOKED(void) sync2_state_Destroy##Object(VkDevice handle, Vk##Object object,                  \
                                             const VkAllocationCallbacks *callbacks)              \
    {                                                                                             \
        (void)callbacks;                                                                          \
        sync2_destroy_kept_object(&state_device_of(handle)->keepers[kind], HANDLE_KEY(object));   \
    }

/* A driver compiles the conversion of an immutable sampler into the shaders that use it. */
static void hold_conversion(struct state_device *device, const VkSamplerCreateInfo *info,
                            struct kept_object *object)
{
    const VkSamplerYcbcrConversionInfo *converting =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO);
    if (converting)
        object->parts[0].held =
            sync2_hold_object(&device->keepers[KEPT_CONVERSION], HANDLE_KEY(converting->conversion));
}

/* The pointer is ignored for the other types of descriptor. */
static uint32_t immutable_samplers_in(const VkDescriptorSetLayoutBinding *binding)
{
    bool has_samplers = binding->descriptorType == VK_DESCRIPTOR_TYPE_SAMPLER ||
                        binding->descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    return has_samplers && binding->pImmutableSamplers ? binding->descriptorCount : 0;
}

static uint32_t count_immutable_samplers(const VkDescriptorSetLayoutCreateInfo *info)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->bindingCount; i++)
        count += immutable_samplers_in(&info->pBindings[i]);
    return count;
}

/* A set layout has only their handles, which the driver follows when it compiles. */
static void hold_immutable_samplers(struct state_device *device, const VkDescriptorSetLayoutCreateInfo *info,
                                    struct kept_object *object)
{
    struct kept_part *part = object->parts;
    for (uint32_t i = 0; i < info->bindingCount; i++) {
        const VkDescriptorSetLayoutBinding *binding = &info->pBindings[i];
        for (uint32_t j = 0; j < immutable_samplers_in(binding); j++, part++)
            part->held =
                sync2_hold_object(&device->keepers[KEPT_SAMPLER], HANDLE_KEY(binding->pImmutableSamplers[j]));
    }
}

/* Old drivers read a pipeline layout's set layouts when they compile. */
static void hold_set_layouts(struct state_device *device, const VkPipelineLayoutCreateInfo *info,
                             struct kept_object *object)
{
    for (uint32_t i = 0; i < info->setLayoutCount; i++)
        object->parts[i].held =
            sync2_hold_object(&device->keepers[KEPT_SET_LAYOUT], HANDLE_KEY(info->pSetLayouts[i]));
}

/* The two kinds of create info have the same members. */
#define DESCRIBE_SUBPASSES(function, Info)                                                       \
    static void function(const Info *info, struct kept_object *object)                           \
    {                                                                                            \
        for (uint32_t i = 0; i < info->subpassCount; i++) {                                      \
            uint32_t depth = info->pSubpasses[i].pDepthStencilAttachment                         \
                                 ? info->pSubpasses[i].pDepthStencilAttachment->attachment       \
                                 : VK_ATTACHMENT_UNUSED;                                         \
            if (depth != VK_ATTACHMENT_UNUSED)                                                   \
                object->parts[i].flags = aspects_of_format(info->pAttachments[depth].format);    \
            for (uint32_t j = 0; j < info->pSubpasses[i].colorAttachmentCount; j++) {            \
                if (info->pSubpasses[i].pColorAttachments[j].attachment != VK_ATTACHMENT_UNUSED) \
                    object->parts[i].flags |= VK_IMAGE_ASPECT_COLOR_BIT;                         \
            }                                                                                    \
        }                                                                                        \
    }

DESCRIBE_SUBPASSES(describe_subpasses, VkRenderPassCreateInfo)
DESCRIBE_SUBPASSES(describe_subpasses2, VkRenderPassCreateInfo2)

/* With the driver guarding the cache, a draw on any thread can compile through it. */
static const VkPipelineCacheCreateInfo *guarded(VkPipelineCacheCreateInfo *copy)
{
    copy->flags &= ~(VkFlags)VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT;
    return copy;
}

// clang-format off
CREATOR(CreateShaderModule, VkShaderModuleCreateInfo, VkShaderModule, KEPT_SHADER_MODULE, 0, )
CREATOR(CreateSamplerYcbcrConversion, VkSamplerYcbcrConversionCreateInfo, VkSamplerYcbcrConversion, KEPT_CONVERSION, 0, )
CREATOR(CreateSampler, VkSamplerCreateInfo, VkSampler, KEPT_SAMPLER, 1, hold_conversion(device, info, object))
CREATOR(CreateDescriptorSetLayout, VkDescriptorSetLayoutCreateInfo, VkDescriptorSetLayout, KEPT_SET_LAYOUT,
        count_immutable_samplers(info), hold_immutable_samplers(device, info, object))
CREATOR(CreatePipelineLayout, VkPipelineLayoutCreateInfo, VkPipelineLayout, KEPT_PIPELINE_LAYOUT,
        info->setLayoutCount, hold_set_layouts(device, info, object))
CREATOR(CreateRenderPass, VkRenderPassCreateInfo, VkRenderPass, KEPT_RENDER_PASS,
        info->subpassCount, describe_subpasses(info, object))
CREATOR(CreateRenderPass2, VkRenderPassCreateInfo2, VkRenderPass, KEPT_RENDER_PASS,
        info->subpassCount, describe_subpasses2(info, object))
CREATOR(CreatePipelineCache, VkPipelineCacheCreateInfo, VkPipelineCache, KEPT_PIPELINE_CACHE,
        0, VkPipelineCacheCreateInfo copy = *info; info = guarded(&copy))
// clang-format on

DESTROYER(ShaderModule, KEPT_SHADER_MODULE)
DESTROYER(SamplerYcbcrConversion, KEPT_CONVERSION)
DESTROYER(Sampler, KEPT_SAMPLER)
DESTROYER(DescriptorSetLayout, KEPT_SET_LAYOUT)
DESTROYER(PipelineLayout, KEPT_PIPELINE_LAYOUT)
DESTROYER(RenderPass, KEPT_RENDER_PASS)
DESTROYER(PipelineCache, KEPT_PIPELINE_CACHE)

void sync2_init_keepers(struct state_device *device)
{
    static void (*const destroyers[KEPT_KIND_COUNT])(void *, uint64_t) = {
        [KEPT_SHADER_MODULE] = destroy_ShaderModule,
        [KEPT_CONVERSION] = destroy_SamplerYcbcrConversion,
        [KEPT_SAMPLER] = destroy_Sampler,
        [KEPT_SET_LAYOUT] = destroy_DescriptorSetLayout,
        [KEPT_PIPELINE_LAYOUT] = destroy_PipelineLayout,
        [KEPT_RENDER_PASS] = destroy_RenderPass,
        [KEPT_PIPELINE_CACHE] = destroy_PipelineCache,
    };
    for (unsigned i = 0; i < KEPT_KIND_COUNT; i++)
        sync2_keeper_init(&device->keepers[i], &device->base->allocator, destroyers[i], device);
}
