/* The kinds of object that can hold private data. Each is named as in its VkObjectType. */
#ifndef SYNC2_CORE_VERSIONS_PRIVATE_DATA_KINDS_H
#define SYNC2_CORE_VERSIONS_PRIVATE_DATA_KINDS_H

// clang-format off
/* Those whose destroy command is hooked for private data alone. DO gets `with` first. */
#define PLAIN_OBJECTS(DO, with) \
    DO(with, ACCELERATION_STRUCTURE_KHR, DestroyAccelerationStructureKHR, , VkAccelerationStructureKHR) \
    DO(with, ACCELERATION_STRUCTURE_NV, DestroyAccelerationStructureNV, , VkAccelerationStructureNV) \
    DO(with, BUFFER, DestroyBuffer, , VkBuffer) \
    DO(with, BUFFER_VIEW, DestroyBufferView, , VkBufferView) \
    DO(with, COMMAND_POOL, DestroyCommandPool, , VkCommandPool) \
    DO(with, DEFERRED_OPERATION_KHR, DestroyDeferredOperationKHR, , VkDeferredOperationKHR) \
    DO(with, DESCRIPTOR_POOL, DestroyDescriptorPool, , VkDescriptorPool) \
    DO(with, DESCRIPTOR_SET_LAYOUT, DestroyDescriptorSetLayout, , VkDescriptorSetLayout) \
    DO(with, DEVICE_MEMORY, FreeMemory, , VkDeviceMemory) \
    DO(with, EVENT, DestroyEvent, , VkEvent) \
    DO(with, FENCE, DestroyFence, , VkFence) \
    DO(with, FRAMEBUFFER, DestroyFramebuffer, , VkFramebuffer) \
    DO(with, IMAGE, DestroyImage, , VkImage) \
    DO(with, IMAGE_VIEW, DestroyImageView, , VkImageView) \
    DO(with, INDIRECT_COMMANDS_LAYOUT_NV, DestroyIndirectCommandsLayoutNV, , VkIndirectCommandsLayoutNV) \
    DO(with, PIPELINE_CACHE, DestroyPipelineCache, , VkPipelineCache) \
    DO(with, QUERY_POOL, DestroyQueryPool, , VkQueryPool) \
    DO(with, RENDER_PASS, DestroyRenderPass, , VkRenderPass) \
    DO(with, SAMPLER, DestroySampler, , VkSampler) \
    DO(with, SAMPLER_YCBCR_CONVERSION, DestroySamplerYcbcrConversion, KHR, VkSamplerYcbcrConversion) \
    DO(with, SEMAPHORE, DestroySemaphore, , VkSemaphore) \
    DO(with, SHADER_MODULE, DestroyShaderModule, , VkShaderModule) \
    DO(with, SWAPCHAIN_KHR, DestroySwapchainKHR, , VkSwapchainKHR) \
    DO(with, VALIDATION_CACHE_EXT, DestroyValidationCacheEXT, , VkValidationCacheEXT)

#define KIND_OF_PLAIN_OBJECT(DO, KIND, ...) DO(KIND)
#define OBJECT_KINDS(DO) \
    DO(DEVICE) DO(QUEUE) DO(COMMAND_BUFFER) DO(DESCRIPTOR_SET) DO(DESCRIPTOR_UPDATE_TEMPLATE) DO(PIPELINE) \
    DO(PIPELINE_LAYOUT) DO(PRIVATE_DATA_SLOT) PLAIN_OBJECTS(KIND_OF_PLAIN_OBJECT, DO)
// clang-format on

#define KIND_ENUMERATOR(KIND) KIND_##KIND,
enum object_kind {
    OBJECT_KINDS(KIND_ENUMERATOR) KIND_COUNT
};

#endif
