/* Non-dispatchable objects. Most are a handle and nothing more. */
#include <string.h>

#include "objects.h"

static void *keep_entries(const VkDescriptorUpdateTemplateCreateInfo *info)
{
    size_t size = info->descriptorUpdateEntryCount * sizeof(*info->pDescriptorUpdateEntries);
    VkDescriptorUpdateTemplateCreateInfo *kept = recorder_allocate(sizeof(*kept) + size);
    kept->descriptorUpdateEntryCount = info->descriptorUpdateEntryCount;
    kept->pDescriptorUpdateEntries = memcpy(kept + 1, info->pDescriptorUpdateEntries, size);
    return kept;
}

static void *acquire_images(void)
{
    uint64_t *images = recorder_allocate(RECORDER_SWAPCHAIN_IMAGES * sizeof(*images));
    for (uint32_t i = 0; i < RECORDER_SWAPCHAIN_IMAGES; i++)
        images[i] = recorder_acquire_handle(NULL);
    return images;
}

static void release_images(uint64_t *images)
{
    for (uint32_t i = 0; images && i < RECORDER_SWAPCHAIN_IMAGES; i++)
        recorder_release_handle(images[i]);
    free(images);
}

PLAIN_OBJECT(Buffer)
PLAIN_OBJECT(Image)
PLAIN_OBJECT(ImageView)
PLAIN_OBJECT(Event)
PLAIN_OBJECT(Fence)
PLAIN_OBJECT(Semaphore)
PLAIN_OBJECT(QueryPool)
PLAIN_OBJECT(RenderPass)
PLAIN_OBJECT(Framebuffer)
CREATOR(create_render_pass2, CreateRenderPass2, RenderPass, VkRenderPassCreateInfo2, NULL)
CREATOR(create_template, CreateDescriptorUpdateTemplate, DescriptorUpdateTemplate,
        VkDescriptorUpdateTemplateCreateInfo, keep_entries(info))
DESTROYER(DescriptorUpdateTemplate, free)
CREATOR(create_swapchain, CreateSwapchainKHR, SwapchainKHR, VkSwapchainCreateInfoKHR, acquire_images())
DESTROYER(SwapchainKHR, release_images)
DESTROYER(Pipeline, free)

COMMAND(VkResult)
create_compute(VkDevice device, VkPipelineCache cache, uint32_t count,
               const VkComputePipelineCreateInfo *infos, const VkAllocationCallbacks *allocator,
               VkPipeline *pipelines)
{
    VkResult result = RECORD_INFO(CreateComputePipelines, device, infos, .count = count);
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = RECORDER_HANDLE(VkPipeline, result ? 0 : recorder_acquire_handle(NULL));
    return result;
}

COMMAND(VkResult)
create_shared_swapchains(VkDevice device, uint32_t count, const VkSwapchainCreateInfoKHR *infos,
                         const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchains)
{
    VkResult result =
        RECORD_INFO(CreateSharedSwapchainsKHR, device, infos, .count = count, .allocator = allocator);
    for (uint32_t i = 0; result == VK_SUCCESS && i < count; i++)
        swapchains[i] = RECORDER_HANDLE(VkSwapchainKHR, recorder_acquire_handle(acquire_images()));
    return result;
}

COMMAND(VkResult)
get_swapchain_images(VkDevice device, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images)
{
    VkResult result = recorder_enumerate(RECORDER_SWAPCHAIN_IMAGES, count, images);
    if (images)
        memcpy(images, recorder_payload(RECORDER_NUMBER(swapchain)), *count * sizeof(uint64_t));
    return result;
}

COMMAND(void)
get_requirements(VkDevice device, const VkDeviceImageMemoryRequirements *info,
                 VkMemoryRequirements2 *requirements)
{
    (void)RECORD_INFO(GetDeviceImageMemoryRequirements, device, info, .count = 1,
                      .values = {(uintptr_t)requirements});
}

COMMAND(void)
get_sparse_requirements(VkDevice device, const VkDeviceImageMemoryRequirements *info, uint32_t *count,
                        VkSparseImageMemoryRequirements2 *requirements)
{
    (void)RECORD_INFO(GetDeviceImageSparseMemoryRequirements, device, info, .count = 1,
                      .values = {(uintptr_t)count, (uintptr_t)requirements});
    *count = 0;
}

#ifdef VK_KHR_maintenance5
COMMAND(void)
get_subresource_layout(VkDevice device, const VkDeviceImageSubresourceInfoKHR *info,
                       VkSubresourceLayout2KHR *layout)
{
    (void)RECORD_INFO(GetDeviceImageSubresourceLayout, device, info, .count = 1,
                      .values = {(uintptr_t)layout});
}
#endif

const struct command recorder_object_commands[] = {
    OBJECT_COMMANDS(Buffer),
    OBJECT_COMMANDS(Image),
    OBJECT_COMMANDS(ImageView),
    OBJECT_COMMANDS(Event),
    OBJECT_COMMANDS(Fence),
    OBJECT_COMMANDS(Semaphore),
    OBJECT_COMMANDS(QueryPool),
    OBJECT_COMMANDS(RenderPass),
    OBJECT_COMMANDS(Framebuffer),
    PROMOTED(GetDeviceImageMemoryRequirements, KHR, get_requirements, 3, "VK_KHR_maintenance4"),
    PROMOTED(GetDeviceImageSparseMemoryRequirements, KHR, get_sparse_requirements, 3, "VK_KHR_maintenance4"),
#ifdef VK_KHR_maintenance5
    PROMOTED(GetDeviceImageSubresourceLayout, KHR, get_subresource_layout, 4, "VK_KHR_maintenance5"),
#endif
    PROMOTED(CreateRenderPass2, KHR, create_render_pass2, 2, "VK_KHR_create_renderpass2"),
    PROMOTED(CreateDescriptorUpdateTemplate, KHR, create_template, 1, "VK_KHR_descriptor_update_template"),
    PROMOTED(DestroyDescriptorUpdateTemplate, KHR, destroy_DescriptorUpdateTemplate, 1,
             "VK_KHR_descriptor_update_template"),
    EXTENSION(CreateSwapchainKHR, create_swapchain, "VK_KHR_swapchain"),
    EXTENSION(CreateSharedSwapchainsKHR, create_shared_swapchains, "VK_KHR_display_swapchain"),
    EXTENSION(DestroySwapchainKHR, destroy_SwapchainKHR, "VK_KHR_swapchain"),
    EXTENSION(GetSwapchainImagesKHR, get_swapchain_images, "VK_KHR_swapchain"),
    CORE(CreateComputePipelines, create_compute, 0),
    CORE(DestroyPipeline, destroy_Pipeline, 0),
    {0},
};
