#include "shapes.h"

#define SUBPASS_MEMBERS(kind, owner)                                  \
    MANY(kind, owner, pInputAttachments, inputAttachmentCount),       \
        MANY(kind, owner, pColorAttachments, colorAttachmentCount),   \
        MANY(kind, owner, pResolveAttachments, colorAttachmentCount), \
        ONE(kind, owner, pDepthStencilAttachment),                    \
        MANY(PLAIN, owner, pPreserveAttachments, preserveAttachmentCount)

/* NOLINTBEGIN(bugprone-sizeof-expression): arrays of handles are arrays of pointers. */
const struct shape recorder_subpass_shape = {.size = sizeof(VkSubpassDescription),
                                             .members = {SUBPASS_MEMBERS(PLAIN, VkSubpassDescription)}};

static const struct shape shapes[] = {
    FLAT(MEMORY_BARRIER, VkMemoryBarrier),
    FLAT(BUFFER_MEMORY_BARRIER, VkBufferMemoryBarrier),
    FLAT(IMAGE_MEMORY_BARRIER, VkImageMemoryBarrier),
    FLAT(MEMORY_BARRIER_2, VkMemoryBarrier2),
    SHAPE(DEPENDENCY_INFO, VkDependencyInfo,
          MANY(STRUCTS, VkDependencyInfo, pMemoryBarriers, memoryBarrierCount),
          MANY(STRUCTS, VkDependencyInfo, pBufferMemoryBarriers, bufferMemoryBarrierCount),
          MANY(STRUCTS, VkDependencyInfo, pImageMemoryBarriers, imageMemoryBarrierCount)),
    SHAPE(SAMPLE_LOCATIONS_INFO_EXT, VkSampleLocationsInfoEXT,
          MANY(PLAIN, VkSampleLocationsInfoEXT, pSampleLocations, sampleLocationsCount)),

    SHAPE(SUBMIT_INFO, VkSubmitInfo, MANY(PLAIN, VkSubmitInfo, pWaitSemaphores, waitSemaphoreCount),
          MANY(PLAIN, VkSubmitInfo, pWaitDstStageMask, waitSemaphoreCount),
          MANY(PLAIN, VkSubmitInfo, pCommandBuffers, commandBufferCount),
          MANY(PLAIN, VkSubmitInfo, pSignalSemaphores, signalSemaphoreCount)),
    SHAPE(TIMELINE_SEMAPHORE_SUBMIT_INFO, VkTimelineSemaphoreSubmitInfo,
          MANY(PLAIN, VkTimelineSemaphoreSubmitInfo, pWaitSemaphoreValues, waitSemaphoreValueCount),
          MANY(PLAIN, VkTimelineSemaphoreSubmitInfo, pSignalSemaphoreValues, signalSemaphoreValueCount)),
    SHAPE(DEVICE_GROUP_SUBMIT_INFO, VkDeviceGroupSubmitInfo,
          MANY(PLAIN, VkDeviceGroupSubmitInfo, pWaitSemaphoreDeviceIndices, waitSemaphoreCount),
          MANY(PLAIN, VkDeviceGroupSubmitInfo, pCommandBufferDeviceMasks, commandBufferCount),
          MANY(PLAIN, VkDeviceGroupSubmitInfo, pSignalSemaphoreDeviceIndices, signalSemaphoreCount)),
    FLAT(PROTECTED_SUBMIT_INFO, VkProtectedSubmitInfo),
    FLAT(PERFORMANCE_QUERY_SUBMIT_INFO_KHR, VkPerformanceQuerySubmitInfoKHR),
    SHAPE(SUBMIT_INFO_2, VkSubmitInfo2,
          MANY(STRUCTS, VkSubmitInfo2, pWaitSemaphoreInfos, waitSemaphoreInfoCount),
          MANY(STRUCTS, VkSubmitInfo2, pCommandBufferInfos, commandBufferInfoCount),
          MANY(STRUCTS, VkSubmitInfo2, pSignalSemaphoreInfos, signalSemaphoreInfoCount)),

    SHAPE(RENDER_PASS_CREATE_INFO, VkRenderPassCreateInfo,
          MANY(PLAIN, VkRenderPassCreateInfo, pAttachments, attachmentCount),
          MANY(SUBPASSES, VkRenderPassCreateInfo, pSubpasses, subpassCount),
          MANY(PLAIN, VkRenderPassCreateInfo, pDependencies, dependencyCount)),
    SHAPE(RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO, VkRenderPassInputAttachmentAspectCreateInfo,
          MANY(PLAIN, VkRenderPassInputAttachmentAspectCreateInfo, pAspectReferences, aspectReferenceCount)),
    SHAPE(RENDER_PASS_MULTIVIEW_CREATE_INFO, VkRenderPassMultiviewCreateInfo,
          MANY(PLAIN, VkRenderPassMultiviewCreateInfo, pViewMasks, subpassCount),
          MANY(PLAIN, VkRenderPassMultiviewCreateInfo, pViewOffsets, dependencyCount),
          MANY(PLAIN, VkRenderPassMultiviewCreateInfo, pCorrelationMasks, correlationMaskCount)),
    FLAT(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT, VkRenderPassFragmentDensityMapCreateInfoEXT),
    SHAPE(RENDER_PASS_CREATE_INFO_2, VkRenderPassCreateInfo2,
          MANY(STRUCTS, VkRenderPassCreateInfo2, pAttachments, attachmentCount),
          MANY(STRUCTS, VkRenderPassCreateInfo2, pSubpasses, subpassCount),
          MANY(STRUCTS, VkRenderPassCreateInfo2, pDependencies, dependencyCount),
          MANY(PLAIN, VkRenderPassCreateInfo2, pCorrelatedViewMasks, correlatedViewMaskCount)),
    SHAPE(SUBPASS_DESCRIPTION_2, VkSubpassDescription2, SUBPASS_MEMBERS(STRUCTS, VkSubpassDescription2)),
    SHAPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, VkSubpassDescriptionDepthStencilResolve,
          ONE(STRUCTS, VkSubpassDescriptionDepthStencilResolve, pDepthStencilResolveAttachment)),
    SHAPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR, VkFragmentShadingRateAttachmentInfoKHR,
          ONE(STRUCTS, VkFragmentShadingRateAttachmentInfoKHR, pFragmentShadingRateAttachment)),
    FLAT(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, VkAttachmentDescriptionStencilLayout),
    FLAT(ATTACHMENT_REFERENCE_STENCIL_LAYOUT, VkAttachmentReferenceStencilLayout),
    FLAT(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, VkMultisampledRenderToSingleSampledInfoEXT),
    SHAPE(RENDERING_INFO, VkRenderingInfo,
          MANY(STRUCTS, VkRenderingInfo, pColorAttachments, colorAttachmentCount),
          ONE(STRUCTS, VkRenderingInfo, pDepthAttachment), ONE(STRUCTS, VkRenderingInfo, pStencilAttachment)),
    FLAT(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR,
         VkRenderingFragmentShadingRateAttachmentInfoKHR),
    FLAT(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT, VkRenderingFragmentDensityMapAttachmentInfoEXT),

    SHAPE(WRITE_DESCRIPTOR_SET, VkWriteDescriptorSet,
          MANY(PLAIN, VkWriteDescriptorSet, pImageInfo, descriptorCount),
          MANY(PLAIN, VkWriteDescriptorSet, pBufferInfo, descriptorCount),
          MANY(PLAIN, VkWriteDescriptorSet, pTexelBufferView, descriptorCount)),
    FLAT(WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK, VkWriteDescriptorSetInlineUniformBlock),
    SHAPE(DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO, VkDescriptorUpdateTemplateCreateInfo,
          MANY(PLAIN, VkDescriptorUpdateTemplateCreateInfo, pDescriptorUpdateEntries,
               descriptorUpdateEntryCount)),
    SHAPE(DESCRIPTOR_GET_INFO_EXT, VkDescriptorGetInfoEXT,
          ONE(PLAIN, VkDescriptorGetInfoEXT, data.pSampledImage)),

    SHARED(BUFFER_CREATE_INFO, VkBufferCreateInfo),
    SHARED(IMAGE_CREATE_INFO, VkImageCreateInfo),
    SHARED(SWAPCHAIN_CREATE_INFO_KHR, VkSwapchainCreateInfoKHR),
    FLAT(IMAGE_STENCIL_USAGE_CREATE_INFO, VkImageStencilUsageCreateInfo),
    FLAT(IMAGE_VIEW_USAGE_CREATE_INFO, VkImageViewUsageCreateInfo),
#ifdef VK_KHR_extended_flags
    FLAT(IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR, VkImageUsageFlags2CreateInfoKHR),
    FLAT(IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR, VkImageStencilUsage2CreateInfoKHR),
    FLAT(IMAGE_VIEW_USAGE_2_CREATE_INFO_KHR, VkImageViewUsage2CreateInfoKHR),
#endif
#ifdef VK_KHR_maintenance5
    SHAPE(DEVICE_IMAGE_SUBRESOURCE_INFO_KHR, VkDeviceImageSubresourceInfoKHR,
          ONE(STRUCTS, VkDeviceImageSubresourceInfoKHR, pCreateInfo)),
#endif
    SHAPE(DEVICE_IMAGE_MEMORY_REQUIREMENTS, VkDeviceImageMemoryRequirements,
          ONE(STRUCTS, VkDeviceImageMemoryRequirements, pCreateInfo)),
    SHAPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, VkFramebufferAttachmentsCreateInfo,
          MANY(STRUCTS, VkFramebufferAttachmentsCreateInfo, pAttachmentImageInfos, attachmentImageInfoCount)),

    SHAPE(INSTANCE_CREATE_INFO, VkInstanceCreateInfo, ONE(STRUCTS, VkInstanceCreateInfo, pApplicationInfo),
          MANY(STRINGS, VkInstanceCreateInfo, ppEnabledExtensionNames, enabledExtensionCount)),
    SHAPE(DEVICE_CREATE_INFO, VkDeviceCreateInfo,
          MANY(STRUCTS, VkDeviceCreateInfo, pQueueCreateInfos, queueCreateInfoCount),
          MANY(STRINGS, VkDeviceCreateInfo, ppEnabledExtensionNames, enabledExtensionCount),
          ONE(PLAIN, VkDeviceCreateInfo, pEnabledFeatures)),
    SHAPE(DEVICE_GROUP_DEVICE_CREATE_INFO, VkDeviceGroupDeviceCreateInfo,
          MANY(PLAIN, VkDeviceGroupDeviceCreateInfo, pPhysicalDevices, physicalDeviceCount)),
    FEATURES(FEATURES_2, Features2),
    FEATURES(VULKAN_1_1_FEATURES, Vulkan11Features),
    FEATURES(VULKAN_1_2_FEATURES, Vulkan12Features),
    FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features),
    FEATURES(SYNCHRONIZATION_2_FEATURES, Synchronization2Features),
    FEATURES(TIMELINE_SEMAPHORE_FEATURES, TimelineSemaphoreFeatures),
    FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, SeparateDepthStencilLayoutsFeatures),
    FEATURES(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures),
    FEATURES(PROTECTED_MEMORY_FEATURES, ProtectedMemoryFeatures),
    FEATURES(MESH_SHADER_FEATURES_EXT, MeshShaderFeaturesEXT),
    FEATURES(MESH_SHADER_FEATURES_NV, MeshShaderFeaturesNV),
    FEATURES(RAY_QUERY_FEATURES_KHR, RayQueryFeaturesKHR),

#ifdef VK_EXT_external_memory_acquire_unmodified
    FLAT(EXTERNAL_MEMORY_ACQUIRE_UNMODIFIED_EXT, VkExternalMemoryAcquireUnmodifiedEXT),
#endif
#ifdef VK_KHR_maintenance6
    SHAPE(PUSH_DESCRIPTOR_SET_INFO_KHR, VkPushDescriptorSetInfoKHR,
          MANY(STRUCTS, VkPushDescriptorSetInfoKHR, pDescriptorWrites, descriptorWriteCount)),
#endif
#ifdef VK_EXT_host_image_copy
    SHAPE(COPY_MEMORY_TO_IMAGE_INFO_EXT, VkCopyMemoryToImageInfoEXT,
          MANY(STRUCTS, VkCopyMemoryToImageInfoEXT, pRegions, regionCount)),
    SHAPE(COPY_IMAGE_TO_MEMORY_INFO_EXT, VkCopyImageToMemoryInfoEXT,
          MANY(STRUCTS, VkCopyImageToMemoryInfoEXT, pRegions, regionCount)),
    SHAPE(COPY_IMAGE_TO_IMAGE_INFO_EXT, VkCopyImageToImageInfoEXT,
          MANY(STRUCTS, VkCopyImageToImageInfoEXT, pRegions, regionCount)),
#endif
#ifdef VK_EXT_descriptor_heap
    SHAPE(RESOURCE_DESCRIPTOR_INFO_EXT, VkResourceDescriptorInfoEXT,
          ONE(STRUCTS, VkResourceDescriptorInfoEXT, data.pImage)),
    SHAPE(IMAGE_DESCRIPTOR_INFO_EXT, VkImageDescriptorInfoEXT, ONE(STRUCTS, VkImageDescriptorInfoEXT, pView)),
#endif
    {.type = RECORDER_STRUCTURE_TYPE_FUTURE, .size = sizeof(struct recorder_future_struct)},
    {0},
};
/* NOLINTEND(bugprone-sizeof-expression) */

const struct shape *recorder_shape(VkStructureType type)
{
    static const struct shape *const tables[] = {shapes,
                                                 recorder_pass_shapes,
                                                 recorder_state_shapes,
                                                 recorder_promoted_shapes,
                                                 recorder_shader_shapes,
                                                 recorder_semaphore_shapes};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const struct shape *shape = tables[i]; shape->size; shape++) {
            if (shape->type == type)
                return shape;
        }
    }
    return NULL;
}
