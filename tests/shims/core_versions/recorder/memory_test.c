/* Each allocation fails in turn. A call then fails for lack of memory, or does all its work; nothing leaks.
 */
#include "ledger.h"
#include "raised.h"

/* Enough to outgrow every buffer on the stack, and the first table of every map. */
#define MANY 60

static struct ledger ledger;

static bool succeeds(VkResult result)
{
    if (result != VK_SUCCESS)
        EXPECT(result, VK_ERROR_OUT_OF_HOST_MEMORY);
    return result == VK_SUCCESS;
}

static void fail_each_allocation(void (*work)(void))
{
    const VkAllocationCallbacks callbacks = ledger_callbacks(&ledger);
    const struct setup setup = {
        {VULKAN(1), "VK_KHR_swapchain VK_KHR_create_renderpass2 VK_KHR_draw_indirect_count",
         .format_features = 1},
        .app_version = VULKAN(3),
        .provide = "vulkan_1_3",
        .request = REQUEST_NOTHING,
        .extensions = "VK_KHR_swapchain",
        .allocator = &callbacks,
        .features = VULKAN_1_3_FEATURES(.privateData = VK_TRUE, .maintenance4 = VK_TRUE)};
    const int objects = recorder_live_objects();
    size_t granted = 0;
    for (bool was_refused = true; was_refused; granted++) {
        ledger_refuse(&ledger, 0, 0);
        rig_start_instance(&setup);
        const size_t refusals = ledger.refusals;
        ledger_refuse(&ledger, granted, 1);
        work();
        was_refused = ledger.refusals > refusals;
        rig_close(&rig);
        EXPECT(ledger.live_blocks, 0);
        EXPECT(recorder_live_objects(), objects);
    }
    assert_true(granted > 2);
}

static void query(void)
{
    VkPhysicalDeviceVulkan13Features features = {DEVICE_TYPE(VULKAN_1_3_FEATURES),
                                                 .robustImageAccess = VK_TRUE};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){DEVICE_TYPE(FEATURES_2), &features});
    EXPECT(features.robustImageAccess, VK_FALSE);

    static VkDrmFormatModifierProperties2EXT modifiers[RECORDER_MODIFIERS];
    VkDrmFormatModifierPropertiesList2EXT list = {TYPE(DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT), NULL,
                                                  RECORDER_MODIFIERS, modifiers};
    vkGetPhysicalDeviceFormatProperties2(rig.gpus[0], COLOR_FORMAT,
                                         &(VkFormatProperties2){TYPE(FORMAT_PROPERTIES_2), &list});
    assert_in_range(list.drmFormatModifierCount, 1, RECORDER_MODIFIERS);
    EXPECT(modifiers[list.drmFormatModifierCount - 1].drmFormatModifier, list.drmFormatModifierCount - 1);
}

static void keep_layouts(void)
{
    VkPipelineLayout layout;
    if (!succeeds(rig_create_device(&rig)) ||
        !succeeds(vkCreatePipelineLayout(
            rig.device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)}, NULL, &layout)))
        return;
    VkPipeline pipelines[MANY];
    VkDescriptorUpdateTemplate template = VK_NULL_HANDLE;
    const VkDescriptorUpdateTemplateCreateInfo info = push_template_info(layout);
    memset(pipelines, 0xEE, sizeof(pipelines));
    const bool has_pipelines = succeeds(vkCreateComputePipelines(
        rig.device, VK_NULL_HANDLE, MANY,
        GENERATED(VkComputePipelineCreateInfo, MANY, compute_info(layout, 0)), NULL, pipelines));
    succeeds(vkCreateDescriptorUpdateTemplate(rig.device, &info, NULL, &template));
    vkDestroyPipelineLayout(rig.device, layout, NULL);
    EXPECT(count_calls("vkDestroyPipelineLayout"), 0);
    FOR_EACH(pipeline, pipelines) {
        EXPECT(*pipeline != VK_NULL_HANDLE, has_pipelines);
        vkDestroyPipeline(rig.device, *pipeline, NULL);
    }
    vkDestroyDescriptorUpdateTemplate(rig.device, template, NULL);
}

static void set_and_get(VkPrivateDataSlot slot, VkObjectType type, uint64_t object)
{
    uint64_t data;
    const bool is_set = succeeds(vkSetPrivateData(rig.device, type, object, slot, 7));
    vkGetPrivateData(rig.device, type, object, slot, &data);
    EXPECT(data, is_set ? 7 : 0);
}

static void keep_private_data(void)
{
    VkPrivateDataSlot slot;
    if (!succeeds(rig_create_device(&rig)) || !succeeds(create_slot(&slot)))
        return;
    set_and_get(slot, VK_OBJECT_TYPE_DEVICE, (uintptr_t)rig.device);

    VkDescriptorPool pool = create_descriptor_pool();
    VkDescriptorSet sets[20];
    const bool has_sets = succeeds(allocate_sets(pool, LENGTH(sets), sets));
    FOR_EACH(set, sets)
        EXPECT(*set != VK_NULL_HANDLE, has_sets);
    if (has_sets)
        set_and_get(slot, VK_OBJECT_TYPE_DESCRIPTOR_SET, NUMBER(sets[0]));
    vkDestroyDescriptorPool(rig.device, pool, NULL);

    VkCommandBuffer buffers[3];
    if (succeeds(vkCreateCommandPool(rig.device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)},
                                     NULL, &rig.pools[0])) &&
        succeeds(allocate_command_buffers(rig.pools[0], LENGTH(buffers), buffers)))
        set_and_get(slot, VK_OBJECT_TYPE_COMMAND_BUFFER, (uintptr_t)buffers[0]);

    VkSwapchainKHR swapchain;
    VkImage images[RECORDER_SWAPCHAIN_IMAGES];
    if (!succeeds(create_swapchain(VK_SHARING_MODE_EXCLUSIVE, false, &swapchain)))
        return;
    if (succeeds(vkGetSwapchainImagesKHR(rig.device, swapchain, &(uint32_t){LENGTH(images)}, images)))
        set_and_get(slot, VK_OBJECT_TYPE_IMAGE, NUMBER(images[0]));
    destroy_swapchain(swapchain);
}

static void copy_long_arrays(void)
{
    if (!succeeds(rig_create_device(&rig)))
        return;
    const void *values = SEALED(VkTimelineSemaphoreSubmitInfo, {TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO)});
    if (succeeds(vkQueueSubmit(rig.queue, MANY,
                               GENERATED(VkSubmitInfo, MANY, (VkSubmitInfo){TYPE(SUBMIT_INFO), values}),
                               VK_NULL_HANDLE)))
        EXPECT_NO_CHAIN(&LAST_INFO(VkSubmitInfo, "vkQueueSubmit")[MANY - 1]);
    else
        EXPECT(count_calls("vkQueueSubmit"), 0);

    /* This command cannot fail, so it must arrive. */
    const void *block =
        SEALED(VkWriteDescriptorSetInlineUniformBlock, {TYPE(WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK)});
    vkUpdateDescriptorSets(
        rig.device, MANY,
        GENERATED(VkWriteDescriptorSet, MANY, (VkWriteDescriptorSet){TYPE(WRITE_DESCRIPTOR_SET), block}), 0,
        NULL);
    EXPECT(last_call("vkUpdateDescriptorSets")->count, MANY);

    VkDescriptorPool pool;
    const VkDescriptorPoolCreateInfo pool_info = {
        TYPE(DESCRIPTOR_POOL_CREATE_INFO), .poolSizeCount = 2 * MANY,
        .pPoolSizes = GENERATED(VkDescriptorPoolSize, 2 * MANY, (VkDescriptorPoolSize){0, 1})};
    if (succeeds(vkCreateDescriptorPool(rig.device, &pool_info, NULL, &pool)))
        vkDestroyDescriptorPool(rig.device, pool, NULL);

    VkRenderPass pass;
    const VkRenderPassCreateInfo first = {
        TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = MANY,
        .pAttachments = GENERATED(VkAttachmentDescription, MANY,
                                  (VkAttachmentDescription){.storeOp = VK_ATTACHMENT_STORE_OP_NONE})};
    if (succeeds(vkCreateRenderPass(rig.device, &first, NULL, &pass))) {
        EXPECT(LAST_INFO(VkRenderPassCreateInfo, "vkCreateRenderPass")->pAttachments->storeOp,
               VK_ATTACHMENT_STORE_OP_STORE);
        vkDestroyRenderPass(rig.device, pass, NULL);
    }
    const VkRenderPassCreateInfo2 second = {
        TYPE(RENDER_PASS_CREATE_INFO_2), .subpassCount = MANY,
        .pSubpasses =
            GENERATED(VkSubpassDescription2, MANY, (VkSubpassDescription2){TYPE(SUBPASS_DESCRIPTION_2)})};
    if (succeeds(vkCreateRenderPass2(rig.device, &second, NULL, &pass)))
        vkDestroyRenderPass(rig.device, pass, NULL);
}

TEST(in_queries)
{
    fail_each_allocation(query);
}

TEST(in_keeping_layouts)
{
    fail_each_allocation(keep_layouts);
}

TEST(in_private_data)
{
    fail_each_allocation(keep_private_data);
}

TEST(in_copying_long_arrays)
{
    fail_each_allocation(copy_long_arrays);
}

RUN_TESTS(CASE(in_queries), CASE(in_keeping_layouts), CASE(in_private_data), CASE(in_copying_long_arrays))
