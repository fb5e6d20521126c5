/* The small extensions that Vulkan 1.2 and 1.3 took in, and the older commands that stand in for them. */
#include "objects.h"
#include "shapes.h"

#include <vulkan/vulkan_android.h>

/*
 * A copy's handle is its source, and its values are its target and the two layouts. Its regions have no sType
 * to copy them by, so only an observer sees them.
 */
#define RECORD_COPY(name, from_layout, to_layout, ...)                                        \
    (void)RECORD(name, buffer, .handle = RECORDER_NUMBER(source),                             \
                 .values = {RECORDER_NUMBER(target), from_layout, to_layout}, .count = count, \
                 .info = regions, __VA_ARGS__)

COMMAND(void)
copy_buffer(VkCommandBuffer buffer, VkBuffer source, VkBuffer target, uint32_t count,
            const VkBufferCopy *regions)
{
    RECORD_COPY(CmdCopyBuffer, 0, 0, );
}

COMMAND(void)
copy_to_image(VkCommandBuffer buffer, VkBuffer source, VkImage target, VkImageLayout to, uint32_t count,
              const VkBufferImageCopy *regions)
{
    RECORD_COPY(CmdCopyBufferToImage, 0, to, );
}

COMMAND(void)
copy_to_buffer(VkCommandBuffer buffer, VkImage source, VkImageLayout from, VkBuffer target, uint32_t count,
               const VkBufferImageCopy *regions)
{
    RECORD_COPY(CmdCopyImageToBuffer, from, 0, );
}

#define BETWEEN_IMAGES(Region)                                                                    \
    VkCommandBuffer buffer, VkImage source, VkImageLayout from, VkImage target, VkImageLayout to, \
        uint32_t count, const Region *regions

COMMAND(void) copy_image(BETWEEN_IMAGES(VkImageCopy))
{
    RECORD_COPY(CmdCopyImage, from, to, );
}

COMMAND(void) resolve_image(BETWEEN_IMAGES(VkImageResolve))
{
    RECORD_COPY(CmdResolveImage, from, to, );
}

COMMAND(void) blit_image(BETWEEN_IMAGES(VkImageBlit), VkFilter filter)
{
    RECORD_COPY(CmdBlitImage, from, to, .flags = filter);
}

/* A resource needs as many bytes as its handle's number. */
COMMAND(void)
buffer_needs(VkDevice device, const VkBufferMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *needs)
{
    (void)RECORD_INFO(GetBufferMemoryRequirements2, device, info, .count = 1);
    needs->memoryRequirements = (VkMemoryRequirements){RECORDER_NUMBER(info->buffer), 1, 1};
}

COMMAND(void)
image_needs(VkDevice device, const VkImageMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *needs)
{
    (void)RECORD_INFO(GetImageMemoryRequirements2, device, info, .count = 1);
    needs->memoryRequirements = (VkMemoryRequirements){RECORDER_NUMBER(info->image), 1, 1};
}

COMMAND(void)
sparse_needs(VkDevice device, const VkImageSparseMemoryRequirementsInfo2 *info, uint32_t *count,
             VkSparseImageMemoryRequirements2 *needs)
{
    (void)RECORD_INFO(GetImageSparseMemoryRequirements2, device, info, .count = 1);
    recorder_enumerate(1, count, needs);
    if (needs && *count)
        needs->memoryRequirements =
            (VkSparseImageMemoryRequirements){.imageMipTailSize = RECORDER_NUMBER(info->image)};
}

PLAIN_OBJECT(Sampler)
PLAIN_OBJECT(SamplerYcbcrConversion)
CREATOR(allocate_memory, AllocateMemory, DeviceMemory, VkMemoryAllocateInfo, NULL)
DESTROYER(DeviceMemory, free)

/* A descriptor pool is a mask of the sets that it has given out. Every pool gives out the same handles. */
CREATOR(create_pool, CreateDescriptorPool, DescriptorPool, VkDescriptorPoolCreateInfo,
        recorder_allocate(sizeof(uint64_t)))
DESTROYER(DescriptorPool, free)

static uint64_t *sets_of(VkDescriptorPool pool)
{
    return recorder_payload(RECORDER_NUMBER(pool));
}

COMMAND(VkResult)
allocate_sets(VkDevice device, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *sets)
{
    VkResult result = RECORD_INFO(AllocateDescriptorSets, device, info, .count = 1);
    uint64_t *taken = sets_of(info->descriptorPool);
    for (uint32_t i = 0; i < info->descriptorSetCount; i++) {
        const uint64_t lowest_free = result == VK_SUCCESS ? ~*taken & (*taken + 1) : 0;
        *taken |= lowest_free;
        sets[i] = RECORDER_HANDLE(VkDescriptorSet, lowest_free);
    }
    return result;
}

COMMAND(VkResult)
free_sets(VkDevice device, VkDescriptorPool pool, uint32_t count, const VkDescriptorSet *sets)
{
    for (uint32_t i = 0; i < count; i++)
        *sets_of(pool) &= ~RECORDER_NUMBER(sets[i]);
    return RECORD(FreeDescriptorSets, device, .handle = RECORDER_NUMBER(pool), .values = {count});
}

COMMAND(VkResult) reset_pool(VkDevice device, VkDescriptorPool pool, VkDescriptorPoolResetFlags flags)
{
    *sets_of(pool) = 0;
    return RECORD(ResetDescriptorPool, device, .handle = RECORDER_NUMBER(pool));
}

/* The value tells whether the answer had a chain. */
COMMAND(void)
get_layout_support(VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
                   VkDescriptorSetLayoutSupport *support)
{
    (void)RECORD_INFO(GetDescriptorSetLayoutSupport, device, info, .count = 1,
                      .values = {support->pNext != NULL});
    support->supported = VK_TRUE;
}

COMMAND(void) reset_queries(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count)
{
    (void)RECORD(ResetQueryPool, device, .handle = RECORDER_NUMBER(pool), .values = {first, count});
}

/* A buffer's address is its handle's number. */
COMMAND(VkDeviceAddress) get_address(VkDevice device, const VkBufferDeviceAddressInfo *info)
{
    (void)device;
    return RECORDER_NUMBER(info->buffer);
}

COMMAND(VkResult) name_object(VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info)
{
    return RECORD(SetDebugUtilsObjectNameEXT, device, .handle = info->objectHandle);
}

COMMAND(VkResult) tag_object(VkDevice device, const VkDebugUtilsObjectTagInfoEXT *info)
{
    return RECORD(SetDebugUtilsObjectTagEXT, device, .handle = info->objectHandle);
}

/* Every hardware buffer holds depth that can be sampled. It knows only the first struct for that. */
COMMAND(VkResult)
describe_hardware_buffer(VkDevice device, const struct AHardwareBuffer *buffer,
                         VkAndroidHardwareBufferPropertiesANDROID *properties)
{
    VkAndroidHardwareBufferFormatPropertiesANDROID *format = properties->pNext;
    properties->allocationSize = 1;
    if (format && format->sType == VK_STRUCTURE_TYPE_ANDROID_HARDWARE_BUFFER_FORMAT_PROPERTIES_ANDROID)
        *format = (VkAndroidHardwareBufferFormatPropertiesANDROID){
            format->sType, format->pNext, VK_FORMAT_D16_UNORM,
            .formatFeatures = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT};
    return RECORD_INFO(GetAndroidHardwareBufferPropertiesANDROID, device, properties, .count = 1);
}

COMMAND(VkResult)
create_ray_tracing(VkDevice device, VkPipelineCache cache, uint32_t count,
                   const VkRayTracingPipelineCreateInfoNV *infos, const VkAllocationCallbacks *allocator,
                   VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = RECORDER_HANDLE(VkPipeline, recorder_acquire_handle(NULL));
    return RECORD_INFO(CreateRayTracingPipelinesNV, device, infos, .count = count);
}

#define PROPERTIES(type, name) FLAT(PHYSICAL_DEVICE_##type##_PROPERTIES, VkPhysicalDevice##name##Properties)

const struct shape recorder_promoted_shapes[] = {
    FEATURES(MAINTENANCE_4_FEATURES, Maintenance4Features),
    FEATURES(MULTIVIEW_FEATURES, MultiviewFeatures),
    FEATURES(HOST_QUERY_RESET_FEATURES, HostQueryResetFeatures),
    FEATURES(SHADER_FLOAT16_INT8_FEATURES, ShaderFloat16Int8Features),
    FEATURES(SUBGROUP_SIZE_CONTROL_FEATURES, SubgroupSizeControlFeatures),
    FEATURES(PIPELINE_CREATION_CACHE_CONTROL_FEATURES, PipelineCreationCacheControlFeatures),
    FEATURES(TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT, TexelBufferAlignmentFeaturesEXT),
    FEATURES(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT),
    PROPERTIES(DRIVER, Driver),
    PROPERTIES(INLINE_UNIFORM_BLOCK, InlineUniformBlock),
    PROPERTIES(MAINTENANCE_3, Maintenance3),
    PROPERTIES(SUBGROUP, Subgroup),
    PROPERTIES(VULKAN_1_2, Vulkan12),
    FLAT(SAMPLER_YCBCR_CONVERSION_CREATE_INFO, VkSamplerYcbcrConversionCreateInfo),
    FLAT(SAMPLER_YCBCR_CONVERSION_INFO, VkSamplerYcbcrConversionInfo),
    FLAT(IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO, VkImagePlaneMemoryRequirementsInfo),
    SHAPE(DESCRIPTOR_POOL_CREATE_INFO, VkDescriptorPoolCreateInfo,
          MANY(PLAIN, VkDescriptorPoolCreateInfo, pPoolSizes, poolSizeCount)),
    {0},
};

#define REQUIREMENTS_2 "VK_KHR_get_memory_requirements2"
#define YCBCR "VK_KHR_sampler_ycbcr_conversion"

const struct command recorder_promoted_commands[] = {
    CORE(CmdCopyBuffer, copy_buffer, 0),
    CORE(CmdCopyBufferToImage, copy_to_image, 0),
    CORE(CmdCopyImageToBuffer, copy_to_buffer, 0),
    CORE(CmdCopyImage, copy_image, 0),
    CORE(CmdResolveImage, resolve_image, 0),
    CORE(CmdBlitImage, blit_image, 0),
    PROMOTED(GetBufferMemoryRequirements2, KHR, buffer_needs, 1, REQUIREMENTS_2),
    PROMOTED(GetImageMemoryRequirements2, KHR, image_needs, 1, REQUIREMENTS_2),
    PROMOTED(GetImageSparseMemoryRequirements2, KHR, sparse_needs, 1, REQUIREMENTS_2),
    OBJECT_COMMANDS(Sampler),
    PROMOTED(CreateSamplerYcbcrConversion, KHR, create_SamplerYcbcrConversion, 1, YCBCR),
    PROMOTED(DestroySamplerYcbcrConversion, KHR, destroy_SamplerYcbcrConversion, 1, YCBCR),
    CORE(AllocateMemory, allocate_memory, 0),
    CORE(FreeMemory, destroy_DeviceMemory, 0),
    CORE(CreateDescriptorPool, create_pool, 0),
    CORE(DestroyDescriptorPool, destroy_DescriptorPool, 0),
    CORE(AllocateDescriptorSets, allocate_sets, 0),
    CORE(FreeDescriptorSets, free_sets, 0),
    CORE(ResetDescriptorPool, reset_pool, 0),
    PROMOTED(GetDescriptorSetLayoutSupport, KHR, get_layout_support, 1, "VK_KHR_maintenance3"),
    PROMOTED(ResetQueryPool, EXT, reset_queries, 2, "VK_EXT_host_query_reset"),
    EXTENSION(GetBufferDeviceAddressEXT, get_address, "VK_EXT_buffer_device_address"),
    CORE(SetDebugUtilsObjectNameEXT, name_object, 0),
    CORE(SetDebugUtilsObjectTagEXT, tag_object, 0),
    EXTENSION(GetAndroidHardwareBufferPropertiesANDROID, describe_hardware_buffer,
              "VK_ANDROID_external_memory_android_hardware_buffer"),
    EXTENSION(CreateRayTracingPipelinesNV, create_ray_tracing, "VK_NV_ray_tracing"),
    {0},
};
