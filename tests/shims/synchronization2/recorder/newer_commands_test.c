/* Generic layouts in the commands that Vulkan-Headers 1.3.239 lack. */
#include "fixtures.h"
#include "ledger.h"

#if defined(VK_KHR_maintenance6) && defined(VK_EXT_host_image_copy)

#define A LAYOUT(ATTACHMENT)
#define R LAYOUT(READ_ONLY)
#define GENERAL VK_IMAGE_LAYOUT_GENERAL
#define PUSH_EXTENSIONS "VK_KHR_push_descriptor VK_KHR_descriptor_update_template VK_KHR_maintenance6"
#define HOST_COPY "VK_EXT_host_image_copy"

TEST(maintenance6_pushes_descriptors)
{
    START(.gpu = {VULKAN(1), PUSH_EXTENSIONS});
    const VkDescriptorImageInfo *images = SEALED(VkDescriptorImageInfo, {.imageLayout = GENERAL},
                                                 read_only(create_depth_view(DEPTH_TARGET_USAGE)));
    for (uint32_t count = 1; count <= 2; count++) {
        DEVICE_COMMAND(vkCmdPushDescriptorSet2KHR)
        (rig.cmd,
         SEALED(VkPushDescriptorSetInfoKHR,
                {TYPE(PUSH_DESCRIPTOR_SET_INFO_KHR), future_struct(NULL), .set = 4, 1,
                 SEALED(VkWriteDescriptorSet, image_write(DESCRIPTOR(SAMPLED_IMAGE), images, count))}));
        const VkPushDescriptorSetInfoKHR *got =
            LAST_INFO(VkPushDescriptorSetInfoKHR, "vkCmdPushDescriptorSet2");
        EXPECT(got->set, 4);
        EXPECT(got->pDescriptorWrites->descriptorCount, count);
        EXPECT(got->pDescriptorWrites->pImageInfo[count - 1].imageLayout,
               count == 1 ? GENERAL : LAYOUT(DEPTH_STENCIL_READ_ONLY));
        expect_future_struct(got);
    }

    VkDescriptorUpdateTemplate update =
        create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 1, DESCRIPTOR(SAMPLED_IMAGE)}, 1);
    DEVICE_COMMAND(vkCmdPushDescriptorSetWithTemplate2KHR)
    (rig.cmd,
     SEALED(VkPushDescriptorSetWithTemplateInfoKHR, {TYPE(PUSH_DESCRIPTOR_SET_WITH_TEMPLATE_INFO_KHR),
                                                     future_struct(NULL), update, .pData = &images[1]}));
    const struct recorder_call *call = last_call("vkCmdPushDescriptorSetWithTemplate2");
    EXPECT(((const VkDescriptorImageInfo *)call->data)->imageLayout, LAYOUT(DEPTH_STENCIL_READ_ONLY));
    expect_future_struct(call->info);
    vkDestroyDescriptorUpdateTemplateKHR(rig.device, update, NULL);
}

struct subject {
    VkImage image;
    VkImageAspectFlags aspects;
    VkImageLayout read_layout;
};

static void for_each_kind_of_image(void (*check)(struct subject))
{
    const struct subject rows[] = {
        {create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE), ASPECT(COLOR),
         LAYOUT(SHADER_READ_ONLY)},
        {create_image(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE), ASPECT(DEPTH),
         LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {create_image(DEPTH_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE), ASPECT(DEPTH),
         LAYOUT(SHADER_READ_ONLY)},
    };
    FOR_EACH(subject, rows)
        check(*subject);
}

static void check_transitions(struct subject subject)
{
    const VkHostImageLayoutTransitionInfoEXT *sent = SEALED(
        VkHostImageLayoutTransitionInfoEXT,
        {TYPE(HOST_IMAGE_LAYOUT_TRANSITION_INFO_EXT), NULL, subject.image, GENERAL, R, {subject.aspects}},
        {TYPE(HOST_IMAGE_LAYOUT_TRANSITION_INFO_EXT), NULL, subject.image, R, GENERAL, {subject.aspects}});
    EXPECT_SUCCESS(DEVICE_COMMAND(vkTransitionImageLayoutEXT)(rig.device, 2, sent));
    const VkHostImageLayoutTransitionInfoEXT *got =
        LAST_INFO(VkHostImageLayoutTransitionInfoEXT, "vkTransitionImageLayout");
    EXPECT(got[0].oldLayout, GENERAL);
    EXPECT(got[0].newLayout, subject.read_layout);
    EXPECT(got[1].oldLayout, subject.read_layout);
}

static void check_copies(struct subject subject)
{
    const VkImageSubresourceLayers layers = {subject.aspects};
    EXPECT_SUCCESS(DEVICE_COMMAND(vkCopyMemoryToImageEXT)(
        rig.device,
        SEALED(VkCopyMemoryToImageInfoEXT, {TYPE(COPY_MEMORY_TO_IMAGE_INFO_EXT), NULL, 0, subject.image, R, 1,
                                            SEALED(VkMemoryToImageCopyEXT, {TYPE(MEMORY_TO_IMAGE_COPY_EXT),
                                                                            .imageSubresource = layers})})));
    EXPECT(LAST_INFO(VkCopyMemoryToImageInfoEXT, "vkCopyMemoryToImage")->dstImageLayout, subject.read_layout);

    EXPECT_SUCCESS(DEVICE_COMMAND(vkCopyImageToMemoryEXT)(
        rig.device,
        SEALED(VkCopyImageToMemoryInfoEXT, {TYPE(COPY_IMAGE_TO_MEMORY_INFO_EXT), NULL, 0, subject.image, R, 1,
                                            SEALED(VkImageToMemoryCopyEXT, {TYPE(IMAGE_TO_MEMORY_COPY_EXT),
                                                                            .imageSubresource = layers})})));
    EXPECT(LAST_INFO(VkCopyImageToMemoryInfoEXT, "vkCopyImageToMemory")->srcImageLayout, subject.read_layout);

    EXPECT_SUCCESS(DEVICE_COMMAND(vkCopyImageToImageEXT)(
        rig.device,
        SEALED(VkCopyImageToImageInfoEXT,
               {TYPE(COPY_IMAGE_TO_IMAGE_INFO_EXT), NULL, 0, subject.image, R, HANDLE(VkImage, 1), A, 1,
                SEALED(VkImageCopy2,
                       {TYPE(IMAGE_COPY_2), .srcSubresource = layers, .dstSubresource = layers})})));
    const VkCopyImageToImageInfoEXT *got = LAST_INFO(VkCopyImageToImageInfoEXT, "vkCopyImageToImage");
    EXPECT(got->srcImageLayout, subject.read_layout);
    EXPECT(got->dstImageLayout,
           subject.aspects == ASPECT(COLOR) ? LAYOUT(COLOR_ATTACHMENT) : LAYOUT(DEPTH_STENCIL_ATTACHMENT));
}

TEST(host_copies_go_by_their_subresources)
{
    START(FORCED_OVER(3, HOST_COPY));
    for_each_kind_of_image(check_transitions);
    for_each_kind_of_image(check_copies);
}

/* ATTACHMENT_OPTIMAL lacks its depth translation. */
static const VkImageLayout drivers_layouts[] = {A,
                                                R,
                                                LAYOUT(COLOR_ATTACHMENT),
                                                LAYOUT(SHADER_READ_ONLY),
                                                LAYOUT(DEPTH_STENCIL_READ_ONLY),
                                                VK_IMAGE_LAYOUT_UNDEFINED};

/* `count` and `layouts` are members of the struct `chain`. */
static void expect_layouts(void *chain, uint32_t *count, VkImageLayout **layouts, uint32_t hidden)
{
    const uint32_t available = LENGTH(drivers_layouts) - 1 - hidden;
    VkPhysicalDeviceProperties2 properties = {TYPE(PHYSICAL_DEVICE_PROPERTIES_2), chain};
    vkGetPhysicalDeviceProperties2(rig.gpus[0], &properties);
    EXPECT(*count, available);
    for (uint32_t capacity = 0; capacity <= available + 1; capacity++) {
        VkImageLayout list[LENGTH(drivers_layouts) + 1] = {0};
        *count = capacity;
        *layouts = list;
        vkGetPhysicalDeviceProperties2(rig.gpus[0], &properties);
        *layouts = NULL;
        EXPECT(*count, capacity < available ? capacity : available);
        assert_memory_equal(list, drivers_layouts + hidden, *count * sizeof(*list));
        EXPECT(list[capacity], 0);
    }
}
#define EXPECT_BOTH_LISTS(properties, hidden)                                                                \
    (expect_layouts(&(properties), &(properties).copySrcLayoutCount, &(properties).pCopySrcLayouts, hidden), \
     expect_layouts(&(properties), &(properties).copyDstLayoutCount, &(properties).pCopyDstLayouts, hidden))

TEST(a_generic_layout_is_listed_only_with_all_its_translations)
{
    for (uint32_t forced = 0; forced <= 1; forced++) {
        START_INSTANCE(.gpu = {VULKAN(4), HOST_COPY, true, .host_copy_layouts = drivers_layouts},
                       .force_enable = forced);
        VkPhysicalDeviceHostImageCopyPropertiesEXT extension = {
            TYPE(PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES_EXT)};
        EXPECT_BOTH_LISTS(extension, forced);
#ifdef VK_VERSION_1_4
        VkPhysicalDeviceVulkan14Properties core = {TYPE(PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES)};
        EXPECT_BOTH_LISTS(core, forced);
#endif
    }
}

TEST(a_driver_without_host_copies_lists_nothing)
{
    START_INSTANCE(FORCED_OVER(3, ""));
    VkPhysicalDeviceHostImageCopyPropertiesEXT skipped = {
        TYPE(PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES_EXT)};
    vkGetPhysicalDeviceProperties2(
        rig.gpus[0], &(VkPhysicalDeviceProperties2){TYPE(PHYSICAL_DEVICE_PROPERTIES_2), &skipped});
    EXPECT(skipped.copySrcLayoutCount + skipped.copyDstLayoutCount, 0);
}

TEST(many_transitions_need_the_heap)
{
    static struct ledger ledger;
    static VkAllocationCallbacks callbacks;
    callbacks = ledger_callbacks(&ledger);
    START(FORCED_OVER(3, HOST_COPY), .allocator = &callbacks);
    const uint32_t count = 1000;
    const VkHostImageLayoutTransitionInfoEXT *sent =
        GENERATED(VkHostImageLayoutTransitionInfoEXT, count,
                  (VkHostImageLayoutTransitionInfoEXT){TYPE(HOST_IMAGE_LAYOUT_TRANSITION_INFO_EXT),
                                                       NULL,
                                                       HANDLE(VkImage, i + 1),
                                                       GENERAL,
                                                       R,
                                                       {ASPECT(COLOR)}});
    ledger_refuse(&ledger, 0, 1);
    EXPECT(DEVICE_COMMAND(vkTransitionImageLayoutEXT)(rig.device, count, sent), VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(recorder_call_count(), 0);
    EXPECT_SUCCESS(DEVICE_COMMAND(vkTransitionImageLayoutEXT)(rig.device, count, sent));
    EXPECT(LAST_INFO(VkHostImageLayoutTransitionInfoEXT, "vkTransitionImageLayout")[count - 1].newLayout,
           LAYOUT(SHADER_READ_ONLY));
    rig_close(&rig);
    EXPECT(ledger.live_blocks, 0);
}

#ifdef VK_EXT_descriptor_heap
static void check_heap_descriptors(struct subject subject)
{
    const VkImageDescriptorInfoEXT *image = SEALED(
        VkImageDescriptorInfoEXT,
        {TYPE(IMAGE_DESCRIPTOR_INFO_EXT), NULL,
         SEALED(VkImageViewCreateInfo, view_info(subject.image, VK_FORMAT_UNDEFINED, subject.aspects)), R});
    const VkResourceDescriptorInfoEXT *sent =
        SEALED(VkResourceDescriptorInfoEXT,
               {TYPE(RESOURCE_DESCRIPTOR_INFO_EXT), NULL, DESCRIPTOR(UNIFORM_BUFFER), {GARBAGE}},
               {TYPE(RESOURCE_DESCRIPTOR_INFO_EXT), NULL, DESCRIPTOR(SAMPLED_IMAGE), {NULL}},
               {TYPE(RESOURCE_DESCRIPTOR_INFO_EXT), NULL, DESCRIPTOR(SAMPLED_IMAGE), {image}});
    EXPECT_SUCCESS(DEVICE_COMMAND(vkWriteResourceDescriptorsEXT)(rig.device, 3, sent, GARBAGE));
    const VkResourceDescriptorInfoEXT *got =
        LAST_INFO(VkResourceDescriptorInfoEXT, "vkWriteResourceDescriptorsEXT");
    EXPECT_POINTER(got[0].data.pImage, sent[0].data.pImage);
    assert_null(got[1].data.pImage);
    EXPECT(got[2].data.pImage->layout, subject.read_layout);
}

TEST(heap_descriptors_go_by_their_view)
{
    START(.gpu = {VULKAN(2), "VK_EXT_descriptor_heap"});
    for_each_kind_of_image(check_heap_descriptors);
}
#define HEAP_CASES CASE(heap_descriptors_go_by_their_view),
#else
#define HEAP_CASES
#endif

#ifdef VK_KHR_extended_flags
TEST(wide_usage_flags_replace_the_narrow_ones)
{
    START(FORCED_OVER(3, HOST_COPY " VK_KHR_extended_flags"));
    VkImageCreateInfo info = image_info(COMBINED_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    VkImageStencilUsage2CreateInfoKHR stencil = {TYPE(IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR), NULL,
                                                 DEPTH_TARGET_USAGE};
    for (int attaches_stencil = 0; attaches_stencil <= 1; attaches_stencil++) {
        info.pNext =
            SEALED(VkImageUsageFlags2CreateInfoKHR, {TYPE(IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR),
                                                     attaches_stencil ? &stencil : NULL, TEXTURE_USAGE});
        VkImage image;
        EXPECT_SUCCESS(vkCreateImage(rig.device, &info, NULL, &image));
        check_transitions(
            (struct subject){image, BOTH_ASPECTS,
                             attaches_stencil ? LAYOUT(DEPTH_STENCIL_READ_ONLY) : LAYOUT(SHADER_READ_ONLY)});
    }
}
#define WIDE_FLAG_CASES CASE(wide_usage_flags_replace_the_narrow_ones),
#else
#define WIDE_FLAG_CASES
#endif

RUN_TESTS(CASE(maintenance6_pushes_descriptors), CASE(a_driver_without_host_copies_lists_nothing),
          CASE(many_transitions_need_the_heap), CASE(host_copies_go_by_their_subresources),
          CASE(a_generic_layout_is_listed_only_with_all_its_translations), HEAP_CASES WIDE_FLAG_CASES)

#endif
