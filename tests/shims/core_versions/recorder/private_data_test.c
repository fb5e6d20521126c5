/* VK_EXT_private_data. The recorder gives a destroyed object's handle to the next one. */
#include "ledger.h"
#include "raised.h"

#define KIND(name) VK_OBJECT_TYPE_##name

static VkPrivateDataSlot slot;

static void start(void)
{
    START({VULKAN(1), "VK_KHR_swapchain"}, .app_version = VULKAN(3), .provide = "vulkan_1_3",
          .request = REQUEST_NOTHING, .features = VULKAN_1_3_FEATURES(.privateData = VK_TRUE));
    EXPECT_SUCCESS(create_slot(&slot));
}

static uint64_t get(VkObjectType type, uint64_t object)
{
    uint64_t data = UINT64_MAX;
    vkGetPrivateData(rig.device, type, object, slot, &data);
    return data;
}

static void set(VkObjectType type, uint64_t object, uint64_t data)
{
    EXPECT_SUCCESS(vkSetPrivateData(rig.device, type, object, slot, data));
    EXPECT(get(type, object), data);
}

TEST(each_slot_type_and_handle_has_its_own_value)
{
    start();
    VkPrivateDataSlot first = slot;
    set(KIND(BUFFER), 1, 10);
    set(KIND(BUFFER), 1, UINT64_MAX - 1);
    set(KIND(BUFFER), 2, 20);
    set(KIND(IMAGE), 1, 30);
    set(KIND(DEVICE), (uintptr_t)rig.device, 40);
    set(KIND(QUEUE), (uintptr_t)rig.queue, 50);
    EXPECT_SUCCESS(create_slot(&slot));
    EXPECT(get(KIND(BUFFER), 1), 0);
    set(KIND(BUFFER), 1, 60);
    slot = first;
    EXPECT(get(KIND(BUFFER), 1), UINT64_MAX - 1);
    EXPECT(get(KIND(BUFFER), 2), 20);
    EXPECT(get(KIND(BUFFER), 3), 0);
    EXPECT(recorder_call_count(), 0);
}

TEST(a_new_slot_starts_empty)
{
    start();
    for (uint64_t round = 1; round <= 3; round++) {
        EXPECT(get(KIND(FENCE), 1), 0);
        set(KIND(FENCE), 1, round);
        set(KIND(PRIVATE_DATA_SLOT), NUMBER(slot), round);
        vkDestroyPrivateDataSlot(rig.device, slot, NULL);
        EXPECT_SUCCESS(create_slot(&slot));
    }
    vkDestroyPrivateDataSlot(rig.device, VK_NULL_HANDLE, NULL);
}

/* `creation` is a command that writes `object`. */
#define CHECK_FORGETTING(NAME, Object, creation, destroy)                    \
    do {                                                                     \
        Vk##Object object;                                                   \
        EXPECT_SUCCESS(creation);                                            \
        set(KIND(NAME), NUMBER(object), 1);                                  \
        destroy(rig.device, object, &callbacks);                             \
        EXPECT(recorder_call_at(recorder_call_count() - 1)->handle, object); \
        EXPECT(get(KIND(NAME), NUMBER(object)), 0);                          \
    } while (0)
#define CHECK_PLAIN(NAME, Object)                                                                      \
    CHECK_FORGETTING(NAME, Object,                                                                     \
                     vkCreate##Object(rig.device, &(Vk##Object##CreateInfo){TYPE(NAME##_CREATE_INFO)}, \
                                      &callbacks, &object),                                            \
                     vkDestroy##Object)

TEST(a_value_ends_with_its_object)
{
    static struct ledger ledger;
    const VkAllocationCallbacks callbacks = ledger_callbacks(&ledger);
    start();
    CHECK_PLAIN(BUFFER, Buffer);
    CHECK_PLAIN(IMAGE, Image);
    CHECK_PLAIN(SAMPLER, Sampler);
    CHECK_PLAIN(FENCE, Fence);
    CHECK_PLAIN(COMMAND_POOL, CommandPool);
    CHECK_PLAIN(PIPELINE_LAYOUT, PipelineLayout);
    const VkComputePipelineCreateInfo pipeline = compute_info(VK_NULL_HANDLE, 0);
    CHECK_FORGETTING(PIPELINE, Pipeline,
                     vkCreateComputePipelines(rig.device, VK_NULL_HANDLE, 1, &pipeline, NULL, &object),
                     vkDestroyPipeline);
    const VkDescriptorUpdateTemplateCreateInfo template = push_template_info(VK_NULL_HANDLE);
    CHECK_FORGETTING(DESCRIPTOR_UPDATE_TEMPLATE, DescriptorUpdateTemplate,
                     vkCreateDescriptorUpdateTemplate(rig.device, &template, &callbacks, &object),
                     vkDestroyDescriptorUpdateTemplate);

    /* Without maintenance4 a layout is not kept, and has the application's allocator. */
    START({VULKAN(1)}, NAMING("VK_EXT_private_data"));
    vkDestroyPipelineLayout(rig.device, create_layout(), &callbacks);
    EXPECT_POINTER(last_call("vkDestroyPipelineLayout")->allocator, &callbacks);
}

TEST(the_values_of_sets_end_with_their_pool)
{
    start();
    VkDescriptorPool pool = create_descriptor_pool();
    VkDescriptorSet sets[3];
    set(KIND(DESCRIPTOR_POOL), NUMBER(pool), 9);
    for (int is_destroyed = 0; is_destroyed < 2; is_destroyed++) {
        EXPECT_SUCCESS(allocate_sets(pool, LENGTH(sets), sets));
        FOR_EACH(each, sets)
            set(KIND(DESCRIPTOR_SET), NUMBER(*each), 1);
        EXPECT_SUCCESS(
            vkFreeDescriptorSets(rig.device, pool, 2, (VkDescriptorSet[]){sets[1], VK_NULL_HANDLE}));
        FOR_EACH(each, sets)
            EXPECT(get(KIND(DESCRIPTOR_SET), NUMBER(*each)), each != &sets[1]);
        if (is_destroyed)
            vkDestroyDescriptorPool(rig.device, pool, NULL);
        else
            EXPECT_SUCCESS(vkResetDescriptorPool(rig.device, pool, 0));
        FOR_EACH(each, sets)
            EXPECT(get(KIND(DESCRIPTOR_SET), NUMBER(*each)), 0);
        EXPECT(get(KIND(DESCRIPTOR_POOL), NUMBER(pool)), is_destroyed ? 0 : 9);
    }
}

TEST(so_do_those_of_command_buffers)
{
    start();
    VkCommandPool pool = create_pool(0);
    VkCommandBuffer buffers[2];
    recorder_fail_next("vkAllocateCommandBuffers", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT(allocate_command_buffers(pool, 2, buffers), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT_SUCCESS(allocate_command_buffers(pool, 2, buffers));
    const uint64_t numbers[] = {(uintptr_t)buffers[0], (uintptr_t)buffers[1]};
    set(KIND(COMMAND_BUFFER), numbers[0], 1);
    set(KIND(COMMAND_BUFFER), numbers[1], 2);
    vkFreeCommandBuffers(rig.device, pool, 1, buffers);
    EXPECT(get(KIND(COMMAND_BUFFER), numbers[0]), 0);
    EXPECT(get(KIND(COMMAND_BUFFER), numbers[1]), 2);
    vkDestroyCommandPool(rig.device, pool, NULL);
    EXPECT(get(KIND(COMMAND_BUFFER), numbers[1]), 0);
}

TEST(and_those_of_a_swapchains_images)
{
    start();
    VkSwapchainKHR swapchain;
    VkImage images[RECORDER_SWAPCHAIN_IMAGES];
    uint32_t count;
    EXPECT_SUCCESS(create_swapchain(VK_SHARING_MODE_EXCLUSIVE, false, &swapchain));
    EXPECT_SUCCESS(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, NULL));
    EXPECT_SUCCESS(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, images));
    set(KIND(IMAGE), NUMBER(images[1]), 7);
    EXPECT_SUCCESS(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, images));
    EXPECT(get(KIND(IMAGE), NUMBER(images[1])), 7);
    destroy_swapchain(swapchain);
    EXPECT(get(KIND(IMAGE), NUMBER(images[1])), 0);
}

TEST(what_cannot_be_kept_is_refused)
{
    start();
    struct captured_log log = capture_log();
    VkResult result = vkSetPrivateData(rig.device, KIND(MICROMAP_EXT), 1, slot, 1);
    assert_non_null(strstr(release_log(log), "keeps no data for objects of type 1000396000"));
    EXPECT(result, VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(get(KIND(MICROMAP_EXT), 1), 0);

    START({VULKAN(1)}, RAISED);
    log = capture_log();
    result = create_slot(&slot);
    assert_non_null(strstr(release_log(log), "needs the feature privateData"));
    EXPECT(result, VK_ERROR_UNKNOWN);
}

/* The loader offers these only with their instance extension, which the recorder lacks. */
TEST(a_slots_name_stays_in_the_layer)
{
    start();
    const VkObjectType types[] = {KIND(PRIVATE_DATA_SLOT), KIND(BUFFER)};
    for (uint32_t i = 0; harness_is_linked && i < LENGTH(types); i++) {
        EXPECT_SUCCESS(DEVICE_COMMAND(vkSetDebugUtilsObjectNameEXT)(
            rig.device,
            &(VkDebugUtilsObjectNameInfoEXT){TYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), NULL, types[i], 1}));
        EXPECT_SUCCESS(DEVICE_COMMAND(vkSetDebugUtilsObjectTagEXT)(
            rig.device,
            &(VkDebugUtilsObjectTagInfoEXT){TYPE(DEBUG_UTILS_OBJECT_TAG_INFO_EXT), NULL, types[i], 1}));
        EXPECT(recorder_call_count(), 2 * i);
    }
}

RUN_TESTS(CASE(each_slot_type_and_handle_has_its_own_value), CASE(a_new_slot_starts_empty),
          CASE(a_value_ends_with_its_object), CASE(the_values_of_sets_end_with_their_pool),
          CASE(so_do_those_of_command_buffers), CASE(and_those_of_a_swapchains_images),
          CASE(what_cannot_be_kept_is_refused), CASE(a_slots_name_stays_in_the_layer))
