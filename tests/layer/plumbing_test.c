/* Which devices the layer translates for, and which commands it offers on them. */
#include <stdio.h>

#include "barriers.h"

#define NATIVE(minor)                        \
    {                                        \
        VULKAN(minor), SYNC2_EXTENSION, true \
    }
#define MANY_DEVICES 300

static const char *const promoted_commands[] = {"vkCmdPipelineBarrier2", "vkCmdSetEvent2",
                                                "vkCmdResetEvent2",      "vkCmdWaitEvents2",
                                                "vkCmdWriteTimestamp2",  "vkQueueSubmit2"};

static PFN_vkVoidFunction offered(const char *name, const char *suffix)
{
    char full[64];
    snprintf(full, sizeof(full), "%s%s", name, suffix);
    return vkGetDeviceProcAddr(rig.device, full);
}

static PFN_vkVoidFunction drivers_own(const char *name)
{
    PFN_vkVoidFunction look_up = recorder_get_instance_proc_addr(rig.instance, "vkGetDeviceProcAddr");
    return ((PFN_vkGetDeviceProcAddr)look_up)(rig.device, name);
}

static void expect_translation(const struct rig *target, bool translated)
{
    rig_use(target);
    PFN_vkCmdPipelineBarrier2 barrier =
        vkCmdPipelineBarrier2KHR ? vkCmdPipelineBarrier2KHR : vkCmdPipelineBarrier2;
    PFN_vkQueueSubmit2 submit = vkQueueSubmit2KHR ? vkQueueSubmit2KHR : vkQueueSubmit2;
    recorder_clear();
    barrier(target->cmd, sealed_dependency(0, BARRIERS({GLOBAL, INDICES})));
    EXPECT_POINTER(last_call(translated ? "vkCmdPipelineBarrier" : "vkCmdPipelineBarrier2")->object,
                   target->cmd);
    EXPECT_SUCCESS(submit(target->queue, 0, GARBAGE, HANDLE(VkFence, 1)));
    EXPECT_POINTER(last_call(translated ? "vkQueueSubmit" : "vkQueueSubmit2")->object, target->queue);
    EXPECT(recorder_call_count(), 2);
}

static void open_device(struct rig *target)
{
    EXPECT_SUCCESS(rig_create_device(target));
    rig_create_command_buffers(target);
}

TEST(the_layer_translates_when_it_is_needed_or_forced)
{
    const struct setup rows[] = {
        {.gpu = {VULKAN(0)}},
        {.gpu = {VULKAN(1)}},
        {.gpu = {VULKAN(2)}},
        {.gpu = {VULKAN(0)}, .no_application_info = true},
        {.gpu = {VULKAN(2)}, .no_application_info = true},
        {.gpu = {VULKAN(2)}, .app_version = VULKAN(0)},
        {.gpu = {VULKAN(0)}, .app_version = VULKAN(4)},
        {.gpu = {VULKAN(1)}, .request = REQUEST_EXTENSION_ONLY},
        {.gpu = {VULKAN(2)}, .app_version = VULKAN(3), .request = REQUEST_VULKAN_1_3_FEATURE},
        {.gpu = NATIVE(1), .force_enable = true},
        {.gpu = NATIVE(4), .force_enable = true},
        {.gpu = NATIVE(3), .force_enable = true, .request = REQUEST_VULKAN_1_3_FEATURE},
        /* The extension is the only way for an application older than the driver, which need not list it. */
        {.gpu = {VULKAN(3), "", true}, .app_version = VULKAN(1)},
    };
    FOR_EACH(setup, rows) {
        rig_start(setup);
        expect_translation(&rig, true);
    }
}

TEST(otherwise_it_hands_out_the_drivers_own_commands)
{
    static const char *const commands[] = {"vkCmdPipelineBarrier2KHR",
                                           "vkQueueSubmit2KHR",
                                           "vkCmdWaitEvents2KHR",
                                           "vkCmdPipelineBarrier",
                                           "vkCmdWaitEvents",
                                           "vkCmdSetEvent",
                                           "vkQueueSubmit",
                                           "vkCreateEvent",
                                           "vkCreateImage",
                                           "vkCreateImageView",
                                           "vkDestroyBuffer",
                                           "vkCreateRenderPass",
                                           "vkUpdateDescriptorSets"};
    const struct setup rows[] = {
        {.gpu = NATIVE(0)},
        {.gpu = NATIVE(2), .no_application_info = true},
        {.gpu = NATIVE(4)},
        {.gpu = {VULKAN(3), "", true, THREE_FAMILIES}, .request = REQUEST_VULKAN_1_3_FEATURE},
        {.gpu = {VULKAN(2), THREE_FAMILIES}, .request = REQUEST_NOTHING},
        {.gpu = NATIVE(2), .request = REQUEST_NOTHING, .force_enable = true},
    };
    FOR_EACH(setup, rows) {
        rig_start(setup);
        for (size_t i = 0; i < LENGTH(commands); i++)
            EXPECT_POINTER(offered(commands[i], ""), drivers_own(commands[i]));
        /* Without a loader, only its pool leads from a command buffer to its device. */
        EXPECT(offered("vkCreateCommandPool", "") != drivers_own("vkCreateCommandPool"), harness_is_linked);
        if (setup->request != REQUEST_NOTHING)
            expect_translation(&rig, false);
    }
}

TEST(each_command_needs_its_extensions)
{
    const struct {
        struct setup setup;
        bool suffixed, core, vendors;
    } rows[] = {
        {{.gpu = {VULKAN(2), VENDOR_EXTENSIONS}}, true, true, true},
        {{.gpu = {VULKAN(2), VENDOR_EXTENSIONS}, .extensions = ""}, true, true, false},
        {{.gpu = {VULKAN(2), VENDOR_EXTENSIONS}, .request = REQUEST_EXTENSION_ONLY}, true, true, true},
        {{.gpu = {VULKAN(2), VENDOR_EXTENSIONS}, .request = REQUEST_NOTHING}, false, false, false},
        {{FORCED_OVER(3, ""), .request = REQUEST_VULKAN_1_3_FEATURE}, false, true, false},
    };
    FOR_EACH(row, rows) {
        rig_start(&row->setup);
        for (size_t i = 0; i < LENGTH(promoted_commands); i++) {
            EXPECT(offered(promoted_commands[i], "KHR") != NULL, row->suffixed);
            EXPECT(offered(promoted_commands[i], "") != NULL, row->core);
            if (row->suffixed)
                EXPECT_POINTER(offered(promoted_commands[i], "KHR"), offered(promoted_commands[i], ""));
        }
        EXPECT(offered("vkCmdWriteBufferMarker2", "AMD") != NULL, row->vendors);
        EXPECT(offered("vkGetQueueCheckpointData2", "NV") != NULL, row->vendors);
    }
}

TEST(no_hook_is_offered_with_nothing_under_it)
{
    static const char *const absent[] = {"vkCreateRenderPass2",
                                         "vkCreateRenderPass2KHR",
                                         "vkCmdBeginRendering",
                                         "vkCmdBeginRenderingKHR",
                                         "vkCmdPushDescriptorSetKHR",
                                         "vkCreateDescriptorUpdateTemplate",
                                         "vkUpdateDescriptorSetWithTemplateKHR",
                                         "vkGetDescriptorEXT",
                                         "vkCreateSwapchainKHR",
                                         "vkCmdWriteBufferMarkerAMD",
                                         "vkCmdPipelineBarrier2K",
                                         "vkCmdPipelineBarrier2KHRX",
                                         "vkEnumerateDeviceExtensionProperties",
                                         ""};
    START(0);
    FOR_EACH(name, absent)
        assert_null(offered(*name, ""));

    /* The driver has the command, but under its other name. */
    START(.gpu = {VULKAN(2)});
    assert_non_null(offered("vkCreateRenderPass2", ""));
    assert_null(offered("vkCreateRenderPass2", "KHR"));
}

/* As in a program that links to the loader, or that does not ask for each device's own commands. */
TEST(commands_from_the_instance_suit_each_of_its_devices)
{
    START(.gpu = {VULKAN(2)}, .last_gpu = &(struct recorder_gpu)NATIVE(2));
    struct rig native = {{.gpu = NATIVE(2)}, rig.instance, {rig.gpus[1]}};
    open_device(&native);
    expect_translation(&rig, true);
    expect_translation(&native, false);

    volkLoadInstance(rig.instance);
    send_barriers(rig.cmd, 0, BARRIERS({GLOBAL, INDICES}));
    expect_barriers(rig.cmd, 0, BARRIERS({GLOBAL, LEGACY_INDICES}));
    send_barriers(native.cmd, 0, BARRIERS({GLOBAL, INDICES}));
    last_call("vkCmdPipelineBarrier2");
    send_legacy_barriers(native.cmd, 0, BARRIERS({IMAGE, 0, 0, 0, 0, TO_READ_ONLY}));
    expect_barriers(native.cmd, 0, BARRIERS({IMAGE, 0, 0, 0, 0, TO_READ_ONLY}));
    rig_destroy_device(&native);
}

TEST(a_physical_device_may_come_from_a_short_list_or_a_group)
{
    uint32_t count = 1;
    START_INSTANCE(.last_gpu = &(struct recorder_gpu){0}, .no_enumeration = true);
    EXPECT(vkEnumeratePhysicalDevices(rig.instance, &count, NULL), VK_SUCCESS);
    EXPECT(count--, 2);
    EXPECT(vkEnumeratePhysicalDevices(rig.instance, &count, rig.gpus), VK_INCOMPLETE);
    open_device(&rig);
    expect_translation(&rig, true);

    for (uint32_t minor = 0; minor <= 1; minor++) {
        START_INSTANCE(.gpu = {VULKAN(minor)}, .group_size = 2, .no_enumeration = true);
        VkPhysicalDeviceGroupProperties group = {TYPE(PHYSICAL_DEVICE_GROUP_PROPERTIES)};
        EXPECT_SUCCESS((minor ? vkEnumeratePhysicalDeviceGroups
                              : vkEnumeratePhysicalDeviceGroupsKHR)(rig.instance, &count, &group));
        rig.gpus[0] = group.physicalDevices[1];
        rig.gpus[1] = group.physicalDevices[0];
        open_device(&rig);
        expect_translation(&rig, true);
    }
}

TEST(instances_keep_their_own_settings)
{
    struct rig rigs[6];
    for (size_t i = 0; i < LENGTH(rigs); i++) {
        EXPECT_SUCCESS(rig_create_instance(&rigs[i], &(struct setup){NATIVE(2), .force_enable = i % 2}));
    }
    for (size_t i = 0; i < LENGTH(rigs); i++) {
        rig_use(&rigs[i]);
        open_device(&rigs[i]);
    }
    for (size_t closed = 0; closed < LENGTH(rigs); rig_close(&rigs[closed++])) {
        for (size_t i = closed; i < LENGTH(rigs); i++)
            expect_translation(&rigs[i], i % 2);
    }
}

TEST(hundreds_of_devices_keep_their_own_features)
{
    static struct rig devices[MANY_DEVICES];
    START_INSTANCE(0);
    for (size_t i = 0; i < MANY_DEVICES; i++) {
        devices[i] = rig;
        devices[i].setup.core_features = &(VkPhysicalDeviceFeatures){.geometryShader = i % 2};
        open_device(&devices[i]);
    }
    const VkDependencyInfo *info =
        sealed_dependency(0, BARRIERS({GLOBAL, STAGE(PRE_RASTERIZATION_SHADERS), 0, FRAGMENT, 0}));
    FOR_EACH(device, devices) {
        vkCmdPipelineBarrier2KHR(device->cmd, info);
        EXPECT(last_call("vkCmdPipelineBarrier")->src_stages,
               STAGE(VERTEX_SHADER) | (current_row % 2 ? STAGE(GEOMETRY_SHADER) : 0));
        rig_destroy_device(device);
    }
}

TEST(the_look_up_commands_lead_back_to_the_layer)
{
    START(0);
    PFN_vkGetInstanceProcAddr of_instance =
        (PFN_vkGetInstanceProcAddr)vkGetInstanceProcAddr(rig.instance, "vkGetInstanceProcAddr");
    assert_non_null(of_instance(rig.instance, "vkQueueSubmit2KHR"));
    PFN_vkGetDeviceProcAddr of_device = DEVICE_COMMAND(vkGetDeviceProcAddr);
    assert_non_null(of_device(rig.device, "vkQueueSubmit2KHR"));
}

TEST(the_drivers_refusals_come_back)
{
    recorder_fail_next("vkCreateInstance", VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(rig_create_instance(&rig, &(struct setup){0}), VK_ERROR_OUT_OF_HOST_MEMORY);
    START_INSTANCE(0);
    recorder_fail_next("vkCreateDevice", VK_ERROR_TOO_MANY_OBJECTS);
    EXPECT(rig_create_device(&rig), VK_ERROR_TOO_MANY_OBJECTS);
    open_device(&rig);
    expect_translation(&rig, true);
}

TEST(null_handles_may_be_destroyed)
{
    START(.gpu = {VULKAN(1), "VK_KHR_swapchain", THREE_FAMILIES});
    vkDestroyImage(rig.device, VK_NULL_HANDLE, NULL);
    vkDestroyImageView(rig.device, VK_NULL_HANDLE, NULL);
    vkDestroyBuffer(rig.device, VK_NULL_HANDLE, NULL);
    vkDestroySwapchainKHR(rig.device, VK_NULL_HANDLE, NULL);
    vkDestroyDescriptorUpdateTemplate(rig.device, VK_NULL_HANDLE, NULL);
    vkDestroyCommandPool(rig.device, VK_NULL_HANDLE, NULL);
    vkFreeCommandBuffers(rig.device, rig.pools[0], 1, &(VkCommandBuffer){NULL});
    EXPECT(recorder_call_count(), 7);
    vkDestroyDevice(NULL, NULL);
    vkDestroyInstance(NULL, NULL);
    expect_translation(&rig, true);
}

TEST(draws_and_pipelines_are_not_intercepted)
{
    static const char *const commands[] = {"vkCmdDraw", "vkCmdBeginRenderPass", "vkBeginCommandBuffer",
                                           "vkCreateGraphicsPipelines", "vkCreateComputePipelines"};
    START(.gpu = {THREE_FAMILIES});
    FOR_EACH(name, commands)
        EXPECT_POINTER(offered(*name, ""), drivers_own(*name));
    for (current_row = 0; current_row < 31; current_row++) {
        const VkPipelineCreateFlags flag = 1U << current_row;
        VkPipeline pipeline;
        EXPECT_SUCCESS(vkCreateGraphicsPipelines(
            rig.device, VK_NULL_HANDLE, 1,
            SEALED(VkGraphicsPipelineCreateInfo, {TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .flags = flag}), NULL,
            &pipeline));
        EXPECT(LAST_INFO(VkGraphicsPipelineCreateInfo, "vkCreateGraphicsPipelines")->flags, flag);
        EXPECT_SUCCESS(vkCreateComputePipelines(
            rig.device, VK_NULL_HANDLE, 1,
            SEALED(VkComputePipelineCreateInfo, {TYPE(COMPUTE_PIPELINE_CREATE_INFO), .flags = flag}), NULL,
            &pipeline));
        EXPECT(LAST_INFO(VkComputePipelineCreateInfo, "vkCreateComputePipelines")->flags, flag);
    }
}

RUN_TESTS(CASE(the_layer_translates_when_it_is_needed_or_forced),
          CASE(otherwise_it_hands_out_the_drivers_own_commands), CASE(each_command_needs_its_extensions),
          CASE(no_hook_is_offered_with_nothing_under_it),
          CASE(commands_from_the_instance_suit_each_of_its_devices),
          CASE(a_physical_device_may_come_from_a_short_list_or_a_group),
          CASE(instances_keep_their_own_settings), CASE(hundreds_of_devices_keep_their_own_features),
          CASE(the_look_up_commands_lead_back_to_the_layer), CASE(the_drivers_refusals_come_back),
          CASE(null_handles_may_be_destroyed), CASE(draws_and_pipelines_are_not_intercepted))
