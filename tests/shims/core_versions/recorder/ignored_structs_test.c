/* Structs, flags and enums that a version allows with their feature off, on drivers with and without them. */
#include "raised.h"

/* A struct of that type, with a struct behind it that must survive. */
#define BEFORE_FUTURE(Type, NAME, ...) SEALED(Type, {TYPE(NAME), (void *)future_struct(NULL), __VA_ARGS__})
#define FORMAT_LIST BEFORE_FUTURE(VkImageFormatListCreateInfo, IMAGE_FORMAT_LIST_CREATE_INFO, 0)
#define STENCIL_USAGE \
    BEFORE_FUTURE(VkImageStencilUsageCreateInfo, IMAGE_STENCIL_USAGE_CREATE_INFO, USAGE(SAMPLED))
#define BINDING_FLAGS                                          \
    BEFORE_FUTURE(VkDescriptorSetLayoutBindingFlagsCreateInfo, \
                  DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, 0)
#define NO_VALUES BEFORE_FUTURE(VkTimelineSemaphoreSubmitInfo, TIMELINE_SEMAPHORE_SUBMIT_INFO, 0)
#define NO_VIEWS BEFORE_FUTURE(VkRenderPassAttachmentBeginInfo, RENDER_PASS_ATTACHMENT_BEGIN_INFO, 0)

/* Whether the driver of this round has the structs of Vulkan 1.2. */
static bool is_known;

static bool start_round(int round, struct recorder_gpu gpu)
{
    is_known = round == 1;
    gpu.api_version = is_known ? VULKAN(2) : VULKAN(1);
    if (is_known)
        gpu.features = POSED(FEATURES(
            TIMELINE_SEMAPHORE_FEATURES, TimelineSemaphoreFeatures,
            (void *)FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES, ImagelessFramebufferFeatures, NULL, VK_TRUE),
            VK_TRUE));
    if (round < 2)
        START(gpu, RAISED);
    return round < 2;
}

/* The arguments follow the version in a struct recorder_gpu. */
#define FOR_BOTH_DRIVERS(...) \
    for (int round = 0; start_round(round, (struct recorder_gpu){0, __VA_ARGS__}); round++)

static void expect_chain_of(const void *head, VkStructureType type)
{
    EXPECT(find_chained(head, type) != NULL, is_known);
    expect_future_struct(head);
}

#define CHECK_CREATE(Object, NAME, chain, ...)                                              \
    do {                                                                                    \
        const Vk##Object##CreateInfo *info =                                                \
            SEALED(Vk##Object##CreateInfo, {TYPE(NAME##_CREATE_INFO), chain, __VA_ARGS__}); \
        Vk##Object object;                                                                  \
        EXPECT_SUCCESS(vkCreate##Object(rig.device, info, NULL, &object));                  \
        expect_chain_of(last_call("vkCreate" #Object)->info,                                \
                        ((const VkBaseInStructure *)info->pNext)->sType);                   \
        vkDestroy##Object(rig.device, object, NULL);                                        \
    } while (0)

/* Of what CHECK_CREATE has just made. */
#define CREATED(Object) ((const Vk##Object##CreateInfo *)recorder_call_at(recorder_call_count() - 2)->info)

TEST(objects_are_created_without_them)
{
    FOR_BOTH_DRIVERS("") {
        CHECK_CREATE(Sampler, SAMPLER,
                     BEFORE_FUTURE(VkSamplerReductionModeCreateInfo, SAMPLER_REDUCTION_MODE_CREATE_INFO, 0),
                     0);
        CHECK_CREATE(Semaphore, SEMAPHORE,
                     BEFORE_FUTURE(VkSemaphoreTypeCreateInfo, SEMAPHORE_TYPE_CREATE_INFO, 0), 0);
        CHECK_CREATE(
            Framebuffer, FRAMEBUFFER,
            BEFORE_FUTURE(VkFramebufferAttachmentsCreateInfo, FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, 0), 0);
        CHECK_CREATE(Image, IMAGE, FORMAT_LIST, .format = COLOR_FORMAT);
        const VkMemoryAllocateInfo info = {TYPE(MEMORY_ALLOCATE_INFO),
                                           BEFORE_FUTURE(VkMemoryOpaqueCaptureAddressAllocateInfo,
                                                         MEMORY_OPAQUE_CAPTURE_ADDRESS_ALLOCATE_INFO, 0)};
        VkDeviceMemory memory;
        EXPECT_SUCCESS(vkAllocateMemory(rig.device, &info, NULL, &memory));
        expect_chain_of(last_call("vkAllocateMemory")->info,
                        TYPE(MEMORY_OPAQUE_CAPTURE_ADDRESS_ALLOCATE_INFO));
        vkFreeMemory(rig.device, memory, NULL);
    }
}

TEST(a_struct_that_asks_for_its_feature_is_refused)
{
    START({VULKAN(1)}, RAISED);
    const VkSemaphoreTypeCreateInfo timeline = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL,
                                                VK_SEMAPHORE_TYPE_TIMELINE};
    const VkSamplerReductionModeCreateInfo least = {TYPE(SAMPLER_REDUCTION_MODE_CREATE_INFO), NULL,
                                                    VK_SAMPLER_REDUCTION_MODE_MIN};
    const VkPipelineRenderingCreateInfo formats = {TYPE(PIPELINE_RENDERING_CREATE_INFO)};
    const struct captured_log log = capture_log();
    const VkResult results[] = {
        vkCreateSemaphore(rig.device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO), &timeline}, NULL,
                          &(VkSemaphore){0}),
        vkCreateSampler(rig.device, &(VkSamplerCreateInfo){TYPE(SAMPLER_CREATE_INFO), &least}, NULL,
                        &(VkSampler){0}),
        vkCreateFramebuffer(rig.device,
                            &(VkFramebufferCreateInfo){TYPE(FRAMEBUFFER_CREATE_INFO), NULL,
                                                       VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT},
                            NULL, &(VkFramebuffer){0}),
        vkCreateGraphicsPipelines(
            rig.device, VK_NULL_HANDLE, 1,
            &(VkGraphicsPipelineCreateInfo){TYPE(GRAPHICS_PIPELINE_CREATE_INFO), &formats}, NULL,
            &(VkPipeline){0}),
    };
    assert_string_equal(
        release_log(log),
        "sync2-compat: error: vkCreateSemaphore needs the feature timelineSemaphore, which is not enabled\n"
        "sync2-compat: error: vkCreateSampler needs the feature samplerFilterMinmax, which is not enabled\n"
        "sync2-compat: error: vkCreateFramebuffer needs the feature imagelessFramebuffer, which is not "
        "enabled\n"
        "sync2-compat: error: vkCreateGraphicsPipelines needs the feature dynamicRendering, which is not "
        "enabled\n");
    FOR_EACH(result, results)
        EXPECT(*result, VK_ERROR_UNKNOWN);
    EXPECT(recorder_call_count(), 0);
}

TEST(swapchains_lose_their_format_lists)
{
    is_known = false;
    START({VULKAN(1), "VK_KHR_swapchain VK_KHR_display_swapchain"},
          NAMING("VK_KHR_image_format_list VK_KHR_swapchain VK_KHR_display_swapchain"));
    CHECK_CREATE(Image, IMAGE, FORMAT_LIST, .format = COLOR_FORMAT);
    /* The loader would need a surface. */
    for (int is_shared = 0; harness_is_linked && is_shared < 2; is_shared++) {
        const VkSwapchainCreateInfoKHR info = {TYPE(SWAPCHAIN_CREATE_INFO_KHR), FORMAT_LIST};
        VkSwapchainKHR swapchain;
        EXPECT_SUCCESS(is_shared ? vkCreateSharedSwapchainsKHR(rig.device, 1, &info, NULL, &swapchain)
                                 : vkCreateSwapchainKHR(rig.device, &info, NULL, &swapchain));
        expect_chain_of(last_call(is_shared ? "vkCreateSharedSwapchainsKHR" : "vkCreateSwapchainKHR")->info,
                        TYPE(IMAGE_FORMAT_LIST_CREATE_INFO));
        vkDestroySwapchainKHR(rig.device, swapchain, NULL);
    }
}

TEST(both_aspects_get_the_stencils_usage)
{
    const VkImageUsageFlags usage = USAGE(DEPTH_STENCIL_ATTACHMENT);
    FOR_BOTH_DRIVERS(.sample_counts = 1) {
        CHECK_CREATE(Image, IMAGE, STENCIL_USAGE, .format = COMBINED_FORMAT, .usage = usage);
        EXPECT(CREATED(Image)->usage, is_known ? usage : usage | USAGE(SAMPLED));
        CHECK_CREATE(Image, IMAGE, STENCIL_USAGE, .format = DEPTH_FORMAT, .usage = usage);
        EXPECT(CREATED(Image)->usage, usage);

        const VkPhysicalDeviceImageFormatInfo2 question = {DEVICE_TYPE(IMAGE_FORMAT_INFO_2), STENCIL_USAGE,
                                                           COMBINED_FORMAT, .usage = usage};
        EXPECT_SUCCESS(vkGetPhysicalDeviceImageFormatProperties2(
            rig.gpus[0], &question, &(VkImageFormatProperties2){TYPE(IMAGE_FORMAT_PROPERTIES_2)}));
        const VkPhysicalDeviceImageFormatInfo2 *asked =
            last_call("vkGetPhysicalDeviceImageFormatProperties2")->info;
        expect_chain_of(asked, TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO));
        EXPECT(asked->usage, is_known ? usage : usage | USAGE(SAMPLED));
    }
}

TEST(a_buffer_loses_the_usage_for_addresses)
{
    const VkBufferUsageFlags address = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT,
                             index = VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
    const void *chain =
        BEFORE_FUTURE(VkBufferOpaqueCaptureAddressCreateInfo, BUFFER_OPAQUE_CAPTURE_ADDRESS_CREATE_INFO, 0);
    FOR_BOTH_DRIVERS("") {
        CHECK_CREATE(Buffer, BUFFER, chain, .usage = address | index);
        EXPECT(CREATED(Buffer)->usage, is_known ? address | index : index);
        CHECK_CREATE(Buffer, BUFFER, chain, .usage = address);
        EXPECT(CREATED(Buffer)->usage, is_known ? address : VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    }
    is_known = false;
    START({VULKAN(1), "VK_EXT_buffer_device_address"}, .app_version = VULKAN(3), .provide = "vulkan_1_3");
    CHECK_CREATE(Buffer, BUFFER, chain, .usage = address);
    EXPECT(CREATED(Buffer)->usage, address);
}

TEST(so_does_a_question_about_an_external_one)
{
    const VkPhysicalDeviceExternalBufferInfo info = {DEVICE_TYPE(EXTERNAL_BUFFER_INFO), NULL,
                                                     VK_BUFFER_CREATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT,
                                                     VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT};
    const char *const offers[] = {"", "VK_KHR_buffer_device_address", "VK_EXT_buffer_device_address"};
    FOR_EACH(offer, offers) {
        START_INSTANCE({VULKAN(1), *offer}, RAISED);
        VkExternalBufferProperties properties = {TYPE(EXTERNAL_BUFFER_PROPERTIES)};
        vkGetPhysicalDeviceExternalBufferProperties(rig.gpus[0], &info, &properties);
        const VkPhysicalDeviceExternalBufferInfo *asked =
            last_call("vkGetPhysicalDeviceExternalBufferProperties")->info;
        EXPECT(asked->usage, **offer ? info.usage : VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
        EXPECT(asked->flags, **offer ? info.flags : 0);
        EXPECT(properties.externalMemoryProperties.externalMemoryFeatures != 0, **offer != 0);
    }
}

TEST(the_question_may_come_by_its_suffixed_name)
{
    START_INSTANCE({VULKAN(1)}, RAISED, .instance_extensions = "VK_KHR_external_memory_capabilities");
    const VkPhysicalDeviceExternalBufferInfo info = {DEVICE_TYPE(EXTERNAL_BUFFER_INFO),
                                                     .usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT};
    vkGetPhysicalDeviceExternalBufferPropertiesKHR(
        rig.gpus[0], &info, &(VkExternalBufferProperties){TYPE(EXTERNAL_BUFFER_PROPERTIES)});
    EXPECT(
        LAST_INFO(VkPhysicalDeviceExternalBufferInfo, "vkGetPhysicalDeviceExternalBufferProperties")->usage,
        VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
}

/* Outside render passes these need no feature. */
TEST(the_layout_of_one_aspect_becomes_that_of_both)
{
    const VkImageMemoryBarrier barrier = {TYPE(IMAGE_MEMORY_BARRIER), .newLayout = LAYOUT(DEPTH_ATTACHMENT),
                                          .subresourceRange.aspectMask = ASPECT(DEPTH)};
    for (uint32_t minor = 2; minor <= 3; minor++) {
        START({VULKAN(1)}, .app_version = VULKAN(minor), .provide = "vulkan_1_3", .request = REQUEST_NOTHING);
        vkCmdPipelineBarrier(rig.cmd, TOP, BOTTOM, 0, 0, NULL, 0, NULL, 1, &barrier);
        EXPECT(last_call("vkCmdPipelineBarrier")->images->newLayout, LAYOUT(DEPTH_STENCIL_ATTACHMENT));
        assert_null(DEVICE_COMMAND(vkCmdPipelineBarrier2KHR));
    }
}

TEST(descriptors_lose_their_room_for_indexing)
{
    const VkDescriptorSetLayoutCreateFlags layout_flag =
        VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    FOR_BOTH_DRIVERS("") {
        CHECK_CREATE(DescriptorSetLayout, DESCRIPTOR_SET_LAYOUT, BINDING_FLAGS, layout_flag);
        EXPECT(CREATED(DescriptorSetLayout)->flags, is_known ? layout_flag : 0);

        VkDescriptorSetVariableDescriptorCountLayoutSupport variable = {
            TYPE(DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_LAYOUT_SUPPORT), NULL, 1};
        VkDescriptorSetLayoutSupport support = {TYPE(DESCRIPTOR_SET_LAYOUT_SUPPORT), &variable};
        vkGetDescriptorSetLayoutSupport(
            rig.device,
            &(VkDescriptorSetLayoutCreateInfo){TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), BINDING_FLAGS},
            &support);
        expect_chain_of(last_call("vkGetDescriptorSetLayoutSupport")->info,
                        TYPE(DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO));
        EXPECT_VALUES("vkGetDescriptorSetLayoutSupport", is_known);
        EXPECT(variable.maxVariableDescriptorCount, is_known);
        EXPECT(support.supported && support.pNext == &variable, true);

        VkDescriptorPool pool = create_descriptor_pool();
        const VkDescriptorSetAllocateInfo info = {
            TYPE(DESCRIPTOR_SET_ALLOCATE_INFO),
            BEFORE_FUTURE(VkDescriptorSetVariableDescriptorCountAllocateInfo,
                          DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO, 0),
            pool, 1};
        EXPECT_SUCCESS(vkAllocateDescriptorSets(rig.device, &info, &(VkDescriptorSet){0}));
        expect_chain_of(last_call("vkAllocateDescriptorSets")->info,
                        TYPE(DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO));
        vkDestroyDescriptorPool(rig.device, pool, NULL);
    }
}

TEST(descriptors_lose_their_room_for_inline_blocks)
{
    const VkDescriptorPoolCreateFlags frees = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT;
    const VkDescriptorPoolSize *sizes =
        SEALED(VkDescriptorPoolSize, {DESCRIPTOR(INLINE_UNIFORM_BLOCK), 64}, {DESCRIPTOR(STORAGE_IMAGE), 5});
    const void *chain = BEFORE_FUTURE(VkDescriptorPoolInlineUniformBlockCreateInfo,
                                      DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO, 4);
    is_known = false;
    START({VULKAN(1), "VK_KHR_push_descriptor"}, .app_version = VULKAN(3), .provide = "vulkan_1_3");
    for (uint32_t count = 1; count <= 2; count++) {
        CHECK_CREATE(DescriptorPool, DESCRIPTOR_POOL, chain,
                     frees | VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT, 1, count, sizes);
        EXPECT(CREATED(DescriptorPool)->flags, frees);
        EXPECT(CREATED(DescriptorPool)->poolSizeCount, 1);
        EXPECT(CREATED(DescriptorPool)->pPoolSizes->type,
               count == 1 ? DESCRIPTOR(SAMPLER) : DESCRIPTOR(STORAGE_IMAGE));
    }
    VkWriteDescriptorSet write = image_write(DESCRIPTOR(SAMPLER), SEALED(VkDescriptorImageInfo, {0}), 1);
    write.pNext = BEFORE_FUTURE(VkWriteDescriptorSetInlineUniformBlock,
                                WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK, 4, "data");
    vkUpdateDescriptorSets(rig.device, 1, &write, 0, NULL);
    expect_chain_of(last_call("vkUpdateDescriptorSets")->info,
                    TYPE(WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK));
    vkCmdPushDescriptorSetKHR(rig.cmd, 0, VK_NULL_HANDLE, 0, 1, &write);
    expect_chain_of(last_call("vkCmdPushDescriptorSet")->info,
                    TYPE(WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK));
}

TEST(batches_and_recordings_lose_theirs)
{
    FOR_BOTH_DRIVERS("") {
        EXPECT_SUCCESS(vkQueueSubmit(
            rig.queue, 2, SEALED(VkSubmitInfo, {TYPE(SUBMIT_INFO)}, {TYPE(SUBMIT_INFO), NO_VALUES}),
            VK_NULL_HANDLE));
        expect_chain_of(&LAST_INFO(VkSubmitInfo, "vkQueueSubmit")[1], TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO));
        const VkSubmitInfo *plain = SEALED(VkSubmitInfo, {TYPE(SUBMIT_INFO), future_struct(NULL)});
        EXPECT_SUCCESS(vkQueueSubmit(rig.queue, 1, plain, VK_NULL_HANDLE));
        EXPECT_POINTER(last_call("vkQueueSubmit")->given->info, plain);
        EXPECT_SUCCESS(vkQueueBindSparse(
            rig.queue, 1, SEALED(VkBindSparseInfo, {TYPE(BIND_SPARSE_INFO), NO_VALUES}), VK_NULL_HANDLE));
        expect_chain_of(last_call("vkQueueBindSparse")->info, TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO));
    }
    is_known = false;
    START({VULKAN(1), "VK_KHR_create_renderpass2"}, RAISED);
    const VkRenderPassBeginInfo *begin =
        SEALED(VkRenderPassBeginInfo, {TYPE(RENDER_PASS_BEGIN_INFO), NO_VIEWS});
    vkCmdBeginRenderPass(rig.cmd, begin, VK_SUBPASS_CONTENTS_INLINE);
    expect_chain_of(last_call("vkCmdBeginRenderPass")->info, TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO));
    vkCmdBeginRenderPass2(rig.cmd, begin, &(VkSubpassBeginInfo){TYPE(SUBPASS_BEGIN_INFO)});
    expect_chain_of(last_call("vkCmdBeginRenderPass2")->info, TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO));

    VkCommandBuffer secondary;
    EXPECT_SUCCESS(allocate_command_buffers(rig.pools[0], 1, &secondary));
    const VkCommandBufferInheritanceInfo inherited = {
        TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
        BEFORE_FUTURE(VkCommandBufferInheritanceRenderingInfo, COMMAND_BUFFER_INHERITANCE_RENDERING_INFO, 0)};
    EXPECT_SUCCESS(
        vkBeginCommandBuffer(secondary, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO),
                                                                    .pInheritanceInfo = &inherited}));
    expect_chain_of(LAST_INFO(VkCommandBufferBeginInfo, "vkBeginCommandBuffer")->pInheritanceInfo,
                    TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO));
    /* A primary one ignores the pointer, and so the recorder may not follow it either. */
    recorder_set_recording(false);
    EXPECT_SUCCESS(vkBeginCommandBuffer(
        rig.cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO), .pInheritanceInfo = GARBAGE}));
    recorder_set_recording(true);
}

TEST(render_passes_lose_their_stencil_layouts)
{
    const VkAttachmentReference2 *reference =
        SEALED(VkAttachmentReference2,
               {TYPE(ATTACHMENT_REFERENCE_2),
                BEFORE_FUTURE(VkAttachmentReferenceStencilLayout, ATTACHMENT_REFERENCE_STENCIL_LAYOUT, 0)});
    const VkSubpassDescriptionDepthStencilResolve *resolve =
        SEALED(VkSubpassDescriptionDepthStencilResolve, {TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE),
                                                         .pDepthStencilResolveAttachment = reference});
    const VkRenderPassCreateInfo2 info = {
        TYPE(RENDER_PASS_CREATE_INFO_2), .attachmentCount = 1,
        .pAttachments =
            SEALED(VkAttachmentDescription2,
                   {TYPE(ATTACHMENT_DESCRIPTION_2), BEFORE_FUTURE(VkAttachmentDescriptionStencilLayout,
                                                                  ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, 0)}),
        .subpassCount = 1,
        .pSubpasses = SEALED(VkSubpassDescription2,
                             {TYPE(SUBPASS_DESCRIPTION_2), resolve, .inputAttachmentCount = 1,
                              .pInputAttachments = reference, .colorAttachmentCount = 1,
                              .pColorAttachments = reference, .pDepthStencilAttachment = reference})};
    FOR_BOTH_DRIVERS("VK_KHR_create_renderpass2 VK_KHR_depth_stencil_resolve") {
        VkRenderPass pass;
        EXPECT_SUCCESS(vkCreateRenderPass2(rig.device, &info, NULL, &pass));
        const VkRenderPassCreateInfo2 *sent = last_call("vkCreateRenderPass2")->info;
        expect_chain_of(sent->pAttachments, TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT));
        const VkSubpassDescription2 *subpass = sent->pSubpasses;
        const VkAttachmentReference2 *references[] = {
            subpass->pInputAttachments, subpass->pColorAttachments, subpass->pDepthStencilAttachment,
            CHAINED(VkSubpassDescriptionDepthStencilResolve, subpass,
                    SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE)
                ->pDepthStencilResolveAttachment};
        FOR_EACH(each, references)
            expect_chain_of(*each, TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT));
        assert_null(subpass->pResolveAttachments);
        vkDestroyRenderPass(rig.device, pass, NULL);
    }
}

TEST(store_op_none_stores_where_the_driver_lacks_it)
{
    const VkAttachmentStoreOp none = VK_ATTACHMENT_STORE_OP_NONE, lost = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    const VkRenderPassCreateInfo first = {TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 3,
                                          .pAttachments = SEALED(VkAttachmentDescription, {.storeOp = lost},
                                                                 {.storeOp = none, .stencilStoreOp = lost},
                                                                 {.stencilStoreOp = none})};
    const VkRenderPassCreateInfo2 second = {
        TYPE(RENDER_PASS_CREATE_INFO_2), .attachmentCount = 1,
        .pAttachments = SEALED(VkAttachmentDescription2, {TYPE(ATTACHMENT_DESCRIPTION_2), .storeOp = none})};
    const char *const sources[] = {"", "VK_KHR_load_store_op_none", "VK_EXT_load_store_op_none",
                                   "VK_QCOM_render_pass_store_ops", "VK_KHR_dynamic_rendering"};
    FOR_EACH(source, sources) {
        START({VULKAN(2), *source,
               .features = POSED(FEATURES(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures, NULL,
                                          source == &sources[4]))},
              RAISED);
        const VkAttachmentStoreOp wanted = **source ? none : VK_ATTACHMENT_STORE_OP_STORE;
        VkRenderPass passes[2];
        EXPECT_SUCCESS(vkCreateRenderPass(rig.device, &first, NULL, &passes[0]));
        const VkAttachmentDescription *sent =
            LAST_INFO(VkRenderPassCreateInfo, "vkCreateRenderPass")->pAttachments;
        EXPECT(sent[0].storeOp == lost && sent[1].stencilStoreOp == lost, true);
        EXPECT(sent[1].storeOp, wanted);
        EXPECT(sent[2].stencilStoreOp, wanted);
        EXPECT_SUCCESS(vkCreateRenderPass2(rig.device, &second, NULL, &passes[1]));
        EXPECT(LAST_INFO(VkRenderPassCreateInfo2, "vkCreateRenderPass2")->pAttachments->storeOp, wanted);
        vkDestroyRenderPass(rig.device, passes[0], NULL);
        vkDestroyRenderPass(rig.device, passes[1], NULL);
    }
}

RUN_TESTS(CASE(objects_are_created_without_them), CASE(swapchains_lose_their_format_lists),
          CASE(both_aspects_get_the_stencils_usage), CASE(a_buffer_loses_the_usage_for_addresses),
          CASE(so_does_a_question_about_an_external_one), CASE(the_layout_of_one_aspect_becomes_that_of_both),
          CASE(descriptors_lose_their_room_for_indexing), CASE(descriptors_lose_their_room_for_inline_blocks),
          CASE(batches_and_recordings_lose_theirs), CASE(render_passes_lose_their_stencil_layouts),
          CASE(store_op_none_stores_where_the_driver_lacks_it),
          CASE(the_question_may_come_by_its_suffixed_name),
          CASE(a_struct_that_asks_for_its_feature_is_refused))
