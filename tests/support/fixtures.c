#include "fixtures.h"

#define FUTURE_PAYLOAD UINT64_C(0x0123456789abcdef)

size_t current_row;

static const uint32_t shared_families[] = {UNIVERSAL_FAMILY, COMPUTE_FAMILY, TRANSFER_FAMILY};
VkSurfaceKHR current_surface;

void expect_equal(uint64_t actual, uint64_t expected, const char *text, const char *file, int line)
{
    if (actual == expected)
        return;
    print_error("row %u: %s is 0x%08x%08x, not 0x%08x%08x\n", (unsigned)current_row, text,
                (unsigned)(actual >> 32), (unsigned)actual, (unsigned)(expected >> 32), (unsigned)expected);
    _fail(file, line);
}

const struct recorder_call *last_call(const char *name)
{
    assert_int_not_equal(recorder_call_count(), 0);
    const struct recorder_call *call = recorder_call_at(recorder_call_count() - 1);
    assert_string_equal(call->name, name);
    return call;
}

const void *find_chained(const void *head, VkStructureType type)
{
    const void *found = NULL;
    for (const VkBaseInStructure *link = ((const VkBaseInStructure *)head)->pNext; link; link = link->pNext) {
        if (link->sType == type) {
            assert_null(found);
            found = link;
        }
    }
    return found;
}

void expect_chain(const void *head, const VkStructureType *types)
{
    for (const VkBaseInStructure *link = ((const VkBaseInStructure *)head)->pNext; link; link = link->pNext) {
        if (link->sType != TYPE(LOADER_DEVICE_CREATE_INFO))
            EXPECT(link->sType, *types++);
    }
    EXPECT(*types, VK_STRUCTURE_TYPE_MAX_ENUM);
}

const void *future_struct(const void *next)
{
    return SEALED(struct recorder_future_struct, {RECORDER_STRUCTURE_TYPE_FUTURE, next, FUTURE_PAYLOAD});
}

void expect_future_struct(const void *head)
{
    const struct recorder_future_struct *future = find_chained(head, RECORDER_STRUCTURE_TYPE_FUTURE);
    EXPECT(future ? future->payload : 0, FUTURE_PAYLOAD);
}

/* The list is ignored unless the resource is CONCURRENT. */
static const uint32_t *family_list(VkSharingMode sharing)
{
    return sharing == VK_SHARING_MODE_CONCURRENT ? shared_families
                                                 : (const uint32_t *)(uintptr_t)4; /* NOLINT */
}

VkImageCreateInfo image_info(VkFormat format, VkImageUsageFlags usage, VkSharingMode sharing)
{
    return (VkImageCreateInfo){TYPE(IMAGE_CREATE_INFO),
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .extent = {4, 4, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage = usage,
                               .sharingMode = sharing,
                               .queueFamilyIndexCount = LENGTH(shared_families),
                               .pQueueFamilyIndices = family_list(sharing)};
}

VkBufferCreateInfo buffer_info(VkSharingMode sharing)
{
    return (VkBufferCreateInfo){TYPE(BUFFER_CREATE_INFO),
                                .size = 4096,
                                .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                                .sharingMode = sharing,
                                .queueFamilyIndexCount = LENGTH(shared_families),
                                .pQueueFamilyIndices = family_list(sharing)};
}

VkImageViewCreateInfo view_info(VkImage image, VkFormat format, VkImageAspectFlags aspects)
{
    return (VkImageViewCreateInfo){TYPE(IMAGE_VIEW_CREATE_INFO), .image = image,
                                   .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format,
                                   .subresourceRange = {aspects, 0, 1, 0, 1}};
}

VkImage create_image(VkFormat format, VkImageUsageFlags usage, VkSharingMode sharing)
{
    const VkImageCreateInfo info = image_info(format, usage, sharing);
    VkImage image;
    EXPECT_SUCCESS(vkCreateImage(rig.device, &info, NULL, &image));
    return image;
}

VkBuffer create_buffer(VkSharingMode sharing)
{
    const VkBufferCreateInfo info = buffer_info(sharing);
    VkBuffer buffer;
    EXPECT_SUCCESS(vkCreateBuffer(rig.device, &info, NULL, &buffer));
    return buffer;
}

VkImageView create_view(VkImage image, VkFormat format, VkImageAspectFlags aspects)
{
    const VkImageViewCreateInfo info = view_info(image, format, aspects);
    VkImageView view;
    EXPECT_SUCCESS(vkCreateImageView(rig.device, &info, NULL, &view));
    return view;
}

VkCommandPool create_pool(uint32_t family)
{
    const VkCommandPoolCreateInfo info = {TYPE(COMMAND_POOL_CREATE_INFO), .queueFamilyIndex = family};
    VkCommandPool pool;
    EXPECT_SUCCESS(vkCreateCommandPool(rig.device, &info, NULL, &pool));
    return pool;
}

VkResult allocate_command_buffers(VkCommandPool pool, uint32_t count, VkCommandBuffer *cmds)
{
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, pool,
                                              VK_COMMAND_BUFFER_LEVEL_SECONDARY, count};
    return vkAllocateCommandBuffers(rig.device, &info, cmds);
}

VkImageView create_color_view(void)
{
    return create_view(create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE), COLOR_FORMAT,
                       ASPECT(COLOR));
}

VkImageView create_depth_view(VkImageUsageFlags usage)
{
    return create_view(create_image(DEPTH_FORMAT, usage, VK_SHARING_MODE_EXCLUSIVE), DEPTH_FORMAT,
                       ASPECT(DEPTH));
}

VkResult create_swapchain(VkSharingMode sharing, bool as_shared_swapchain, VkSwapchainKHR *swapchain)
{
    const VkHeadlessSurfaceCreateInfoEXT headless = {TYPE(HEADLESS_SURFACE_CREATE_INFO_EXT)};
    VkResult result = vkCreateHeadlessSurfaceEXT(rig.instance, &headless, NULL, &current_surface);
    if (result != VK_SUCCESS)
        return result;
    const VkSwapchainCreateInfoKHR info = {TYPE(SWAPCHAIN_CREATE_INFO_KHR),
                                           .surface = current_surface,
                                           .imageFormat = COLOR_FORMAT,
                                           .imageUsage = USAGE(COLOR_ATTACHMENT),
                                           .imageSharingMode = sharing,
                                           .queueFamilyIndexCount = LENGTH(shared_families),
                                           .pQueueFamilyIndices = family_list(sharing)};
    result = as_shared_swapchain ? vkCreateSharedSwapchainsKHR(rig.device, 1, &info, NULL, swapchain)
                                 : vkCreateSwapchainKHR(rig.device, &info, NULL, swapchain);
    if (result != VK_SUCCESS)
        destroy_swapchain(VK_NULL_HANDLE);
    return result;
}

void destroy_swapchain(VkSwapchainKHR swapchain)
{
    vkDestroySwapchainKHR(rig.device, swapchain, NULL);
    vkDestroySurfaceKHR(rig.instance, current_surface, NULL);
}

VkDescriptorUpdateTemplateCreateInfo template_info(const VkDescriptorUpdateTemplateEntry *entries,
                                                   uint32_t count)
{
    return (VkDescriptorUpdateTemplateCreateInfo){TYPE(DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO),
                                                  .descriptorUpdateEntryCount = count,
                                                  .pDescriptorUpdateEntries = entries};
}

VkDescriptorUpdateTemplate create_template(const VkDescriptorUpdateTemplateEntry *entries, uint32_t count)
{
    /* The entries need not outlive the call, so they do not. */
    size_t size = count * sizeof(*entries);
    VkDescriptorUpdateTemplateEntry *passing = test_malloc(size);
    const VkDescriptorUpdateTemplateCreateInfo info = template_info(memcpy(passing, entries, size), count);
    VkDescriptorUpdateTemplate created;
    EXPECT_SUCCESS(vkCreateDescriptorUpdateTemplateKHR(rig.device, &info, NULL, &created));
    test_free(passing);
    return created;
}

VkWriteDescriptorSet image_write(VkDescriptorType type, const VkDescriptorImageInfo *images, uint32_t count)
{
    return (VkWriteDescriptorSet){TYPE(WRITE_DESCRIPTOR_SET),
                                  .dstSet = HANDLE(VkDescriptorSet, 0x5e7),
                                  .dstBinding = 2,
                                  .dstArrayElement = 3,
                                  .descriptorCount = count,
                                  .descriptorType = type,
                                  .pImageInfo = images};
}

VkDescriptorImageInfo read_only(VkImageView view)
{
    return (VkDescriptorImageInfo){HANDLE(VkSampler, 0x5a3), view, LAYOUT(READ_ONLY)};
}
