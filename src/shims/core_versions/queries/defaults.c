#include "shims/core_versions/queries/defaults.h"

/*
 * These vendors' open drivers have always reported an ID, so a driver that reports none is the proprietary
 * one. Mesa's own vendor ID is lavapipe's. For other vendors there is no telling.
 */
static VkDriverId guess_driver(uint32_t vendor)
{
    switch (vendor) {
    case 0x1010:
        return VK_DRIVER_ID_IMAGINATION_PROPRIETARY;
    case 0x10DE:
        return VK_DRIVER_ID_NVIDIA_PROPRIETARY;
    case 0x13B5:
        return VK_DRIVER_ID_ARM_PROPRIETARY;
    case 0x5143:
        return VK_DRIVER_ID_QUALCOMM_PROPRIETARY;
    case VK_VENDOR_ID_MESA:
        return VK_DRIVER_ID_MESA_LLVMPIPE;
    default:
        return (VkDriverId)0;
    }
}

static void describe_driver(const VkPhysicalDeviceProperties *device,
                            VkPhysicalDeviceDriverProperties *driver)
{
    _Static_assert(sizeof(driver->driverName) == sizeof(device->deviceName), "the names' sizes differ");
    driver->driverID = guess_driver(device->vendorID);
    memcpy(driver->driverName, device->deviceName, sizeof(driver->driverName));
}

/* These limits count all descriptors of a pipeline layout, so they may not lie below the older ones. */
static void repeat_descriptor_limits(const VkPhysicalDeviceLimits *limits,
                                     VkPhysicalDeviceDescriptorIndexingProperties *indexing)
{
#define REPEAT(scope, kind) indexing->max##scope##UpdateAfterBind##kind = limits->max##scope##kind
    REPEAT(PerStageDescriptor, Samplers);
    REPEAT(PerStageDescriptor, UniformBuffers);
    REPEAT(PerStageDescriptor, StorageBuffers);
    REPEAT(PerStageDescriptor, SampledImages);
    REPEAT(PerStageDescriptor, StorageImages);
    REPEAT(PerStageDescriptor, InputAttachments);
    REPEAT(PerStage, Resources);
    REPEAT(DescriptorSet, Samplers);
    REPEAT(DescriptorSet, UniformBuffers);
    REPEAT(DescriptorSet, UniformBuffersDynamic);
    REPEAT(DescriptorSet, StorageBuffers);
    REPEAT(DescriptorSet, StorageBuffersDynamic);
    REPEAT(DescriptorSet, SampledImages);
    REPEAT(DescriptorSet, StorageImages);
    REPEAT(DescriptorSet, InputAttachments);
}

static void fix_float_controls(VkPhysicalDeviceFloatControlsProperties *controls)
{
    controls->denormBehaviorIndependence = VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
    controls->roundingModeIndependence = VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
}

static void fix_subgroup_size(const struct query *query,
                              VkPhysicalDeviceSubgroupSizeControlProperties *control)
{
    VkPhysicalDeviceSubgroupProperties subgroups = {.sType = DEVICE_STRUCT(SUBGROUP_PROPERTIES)};
    sync2_ask_for_properties(query, &subgroups);
    uint32_t size = subgroups.subgroupSize ? subgroups.subgroupSize : 1;
    control->minSubgroupSize = control->maxSubgroupSize = size;
    /* The size is a power of two. */
    control->maxComputeWorkgroupSubgroups =
        query->driver_properties.limits.maxComputeWorkGroupInvocations >> lowest_bit(size);
}

static void repeat_texel_alignment(const VkPhysicalDeviceLimits *limits,
                                   VkPhysicalDeviceTexelBufferAlignmentProperties *alignment)
{
    alignment->storageTexelBufferOffsetAlignmentBytes = limits->minTexelBufferOffsetAlignment;
    alignment->uniformTexelBufferOffsetAlignmentBytes = limits->minTexelBufferOffsetAlignment;
}

static void limit_buffers_to_one_allocation(const struct query *query,
                                            VkPhysicalDeviceMaintenance4Properties *buffers)
{
    VkPhysicalDeviceMaintenance3Properties memory = {.sType = DEVICE_STRUCT(MAINTENANCE_3_PROPERTIES)};
    sync2_ask_for_properties(query, &memory);
    buffers->maxBufferSize = memory.maxMemoryAllocationSize;
}

/* The extension limits only the size of a block and their number. */
static void total_inline_blocks(VkPhysicalDeviceVulkan13Properties *gathered)
{
    uint64_t total =
        (uint64_t)gathered->maxInlineUniformBlockSize * gathered->maxDescriptorSetInlineUniformBlocks;
    gathered->maxInlineUniformTotalSize = total < UINT32_MAX ? (uint32_t)total : UINT32_MAX;
}

void sync2_default_properties(const struct query *query, VkStructureType type, void *properties)
{
    switch (type) {
    case DEVICE_STRUCT(DRIVER_PROPERTIES):
        describe_driver(&query->driver_properties, properties);
        break;
    case DEVICE_STRUCT(DESCRIPTOR_INDEXING_PROPERTIES):
        repeat_descriptor_limits(&query->driver_properties.limits, properties);
        break;
    case DEVICE_STRUCT(FLOAT_CONTROLS_PROPERTIES):
        fix_float_controls(properties);
        break;
    case DEVICE_STRUCT(SUBGROUP_SIZE_CONTROL_PROPERTIES):
        fix_subgroup_size(query, properties);
        break;
    case DEVICE_STRUCT(TEXEL_BUFFER_ALIGNMENT_PROPERTIES):
        repeat_texel_alignment(&query->driver_properties.limits, properties);
        break;
    case DEVICE_STRUCT(MAINTENANCE_4_PROPERTIES):
        limit_buffers_to_one_allocation(query, properties);
        break;
    case DEVICE_STRUCT(VULKAN_1_2_PROPERTIES):
        ((VkPhysicalDeviceVulkan12Properties *)properties)->framebufferIntegerColorSampleCounts =
            VK_SAMPLE_COUNT_1_BIT;
        break;
    case DEVICE_STRUCT(VULKAN_1_3_PROPERTIES):
        total_inline_blocks(properties);
        break;
    default:
        break;
    }
}
