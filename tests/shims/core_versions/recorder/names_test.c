/* Each device command of Vulkan 1.2 and 1.3, called by its core name from each place that hands it out. */
#include <dlfcn.h>

#include "raised.h"

enum source {
    FROM_DEVICE,
    FROM_INSTANCE,
    FROM_EXPORTS,
};
static enum source source;
#define SOURCE_COUNT (harness_is_linked ? 2U : 3U)

static PFN_vkVoidFunction find(const char *name)
{
    PFN_vkVoidFunction found = source == FROM_DEVICE ? vkGetDeviceProcAddr(rig.device, name)
                                                     : vkGetInstanceProcAddr(rig.instance, name);
    if (source == FROM_EXPORTS) {
        void *loader = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_NOLOAD);
        void *exported = dlsym(loader, name);
        memcpy(&found, &exported, sizeof(found));
        dlclose(loader);
    }
    if (!found)
        fail_msg("source %d lacks %s", source, name);
    return found;
}

#define CALL(name, ...) ((PFN_vk##name)find("vk" #name))(__VA_ARGS__)
#define INFO(Type, NAME, ...)         \
    &(Vk##Type)                       \
    {                                 \
        TYPE(NAME), NULL, __VA_ARGS__ \
    }
#define BECOMES(old, name, ...) (recorder_clear(), CALL(name, __VA_ARGS__), only_call("vk" #old))

static void start(void)
{
    START({VULKAN(1)}, RAISED,
          .features = VULKAN_1_2_FEATURES((void *)VULKAN_1_3_FEATURES(.privateData = VK_TRUE,
                                                                      .synchronization2 = VK_TRUE,
                                                                      .dynamicRendering = VK_TRUE),
                                          .timelineSemaphore = VK_TRUE));
}

static void synchronize(void)
{
    const VkMemoryBarrier2 barrier = {TYPE(MEMORY_BARRIER_2), NULL, STAGE(COPY), 0, STAGE(COPY), 0};
    const VkDependencyInfo dependency = {TYPE(DEPENDENCY_INFO), .memoryBarrierCount = 1,
                                         .pMemoryBarriers = &barrier};
    VkEvent event = HANDLE(VkEvent, 1);
    BECOMES(CmdPipelineBarrier, CmdPipelineBarrier2, rig.cmd, &dependency);
    BECOMES(CmdSetEvent, CmdSetEvent2, rig.cmd, event, &dependency);
    BECOMES(CmdWaitEvents, CmdWaitEvents2, rig.cmd, 1, &event, &dependency);
    BECOMES(CmdResetEvent, CmdResetEvent2, rig.cmd, event, STAGE(COPY));
    BECOMES(CmdWriteTimestamp, CmdWriteTimestamp2, rig.cmd, STAGE(COPY), VK_NULL_HANDLE, 0);
    BECOMES(QueueSubmit, QueueSubmit2, rig.queue, 1,
            INFO(SubmitInfo2, SUBMIT_INFO_2, 0, .commandBufferInfoCount = 1,
                 .pCommandBufferInfos = INFO(CommandBufferSubmitInfo, COMMAND_BUFFER_SUBMIT_INFO, rig.cmd)),
            VK_NULL_HANDLE);

    VkSemaphore timeline;
    uint64_t value = 0;
    EXPECT_SUCCESS(
        vkCreateSemaphore(rig.device,
                          &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO),
                                                   INFO(SemaphoreTypeCreateInfo, SEMAPHORE_TYPE_CREATE_INFO,
                                                        VK_SEMAPHORE_TYPE_TIMELINE)},
                          NULL, &timeline));
    EXPECT_SUCCESS(
        CALL(SignalSemaphore, rig.device, INFO(SemaphoreSignalInfo, SEMAPHORE_SIGNAL_INFO, timeline, 5)));
    EXPECT_SUCCESS(CALL(GetSemaphoreCounterValue, rig.device, timeline, &value));
    EXPECT(value++, 5);
    EXPECT(CALL(WaitSemaphores, rig.device,
                INFO(SemaphoreWaitInfo, SEMAPHORE_WAIT_INFO, 0, 1, &timeline, &value), 0),
           VK_TIMEOUT);
    vkDestroySemaphore(rig.device, timeline, NULL);
}

static void render(void)
{
    VkRenderPass pass;
    const VkSubpassBeginInfo begin = {TYPE(SUBPASS_BEGIN_INFO)};
    const VkSubpassEndInfo end = {TYPE(SUBPASS_END_INFO)};
    BECOMES(CreateRenderPass, CreateRenderPass2, rig.device,
            INFO(RenderPassCreateInfo2, RENDER_PASS_CREATE_INFO_2, .subpassCount = 1,
                 .pSubpasses = INFO(SubpassDescription2, SUBPASS_DESCRIPTION_2, 0)),
            NULL, &pass);
    BECOMES(CmdBeginRenderPass, CmdBeginRenderPass2, rig.cmd,
            INFO(RenderPassBeginInfo, RENDER_PASS_BEGIN_INFO, pass), &begin);
    BECOMES(CmdNextSubpass, CmdNextSubpass2, rig.cmd, &begin, &end);
    BECOMES(CmdEndRenderPass, CmdEndRenderPass2, rig.cmd, &end);
    vkDestroyRenderPass(rig.device, pass, NULL);
    BECOMES(CmdBeginRenderPass, CmdBeginRendering, rig.cmd,
            INFO(RenderingInfo, RENDERING_INFO, .renderArea.extent = {1, 1}, .layerCount = 1));
    BECOMES(CmdEndRenderPass, CmdEndRendering, rig.cmd);
}

static void set_state(void)
{
    BECOMES(CmdSetViewport, CmdSetViewportWithCount, rig.cmd, 1, &(VkViewport){0});
    BECOMES(CmdSetScissor, CmdSetScissorWithCount, rig.cmd, 1, &(VkRect2D){{0}});
    BECOMES(CmdBindVertexBuffers, CmdBindVertexBuffers2, rig.cmd, 0, 1, &(VkBuffer){0}, &(VkDeviceSize){0},
            NULL, NULL);
    /* These wait for a draw. */
    recorder_clear();
    CALL(CmdSetCullMode, rig.cmd, 0);
    CALL(CmdSetFrontFace, rig.cmd, 0);
    CALL(CmdSetPrimitiveTopology, rig.cmd, 0);
    CALL(CmdSetDepthTestEnable, rig.cmd, 0);
    CALL(CmdSetDepthWriteEnable, rig.cmd, 0);
    CALL(CmdSetDepthCompareOp, rig.cmd, 0);
    CALL(CmdSetDepthBoundsTestEnable, rig.cmd, 0);
    CALL(CmdSetStencilTestEnable, rig.cmd, 0);
    CALL(CmdSetStencilOp, rig.cmd, VK_STENCIL_FACE_FRONT_BIT, 0, 0, 0, 0);
    CALL(CmdSetRasterizerDiscardEnable, rig.cmd, 0);
    CALL(CmdSetDepthBiasEnable, rig.cmd, 0);
    CALL(CmdSetPrimitiveRestartEnable, rig.cmd, 0);
    EXPECT(recorder_call_count(), 0);
}

#define COPY(name, NAME, Region)              \
    BECOMES(Cmd##name, Cmd##name##2, rig.cmd, \
            INFO(name##Info2, NAME##_INFO_2, .regionCount = 1, .pRegions = &(Vk##Region##2){0}))

static void use_the_small_extensions(void)
{
    COPY(CopyBuffer, COPY_BUFFER, BufferCopy);
    COPY(CopyImage, COPY_IMAGE, ImageCopy);
    COPY(CopyBufferToImage, COPY_BUFFER_TO_IMAGE, BufferImageCopy);
    COPY(CopyImageToBuffer, COPY_IMAGE_TO_BUFFER, BufferImageCopy);
    COPY(BlitImage, BLIT_IMAGE, ImageBlit);
    COPY(ResolveImage, RESOLVE_IMAGE, ImageResolve);

    VkMemoryRequirements2 needs = {TYPE(MEMORY_REQUIREMENTS_2)};
    const VkDeviceImageMemoryRequirements image = {TYPE(DEVICE_IMAGE_MEMORY_REQUIREMENTS), NULL,
                                                   INFO(ImageCreateInfo, IMAGE_CREATE_INFO, 0)};
    BECOMES(GetBufferMemoryRequirements2, GetDeviceBufferMemoryRequirements, rig.device,
            INFO(DeviceBufferMemoryRequirements, DEVICE_BUFFER_MEMORY_REQUIREMENTS,
                 INFO(BufferCreateInfo, BUFFER_CREATE_INFO, 0)),
            &needs);
    BECOMES(GetImageMemoryRequirements2, GetDeviceImageMemoryRequirements, rig.device, &image, &needs);
    BECOMES(GetImageSparseMemoryRequirements2, GetDeviceImageSparseMemoryRequirements, rig.device, &image,
            &(uint32_t){0}, NULL);

    VkPrivateDataSlot slot;
    uint64_t data = 0;
    EXPECT_SUCCESS(CALL(CreatePrivateDataSlot, rig.device,
                        INFO(PrivateDataSlotCreateInfo, PRIVATE_DATA_SLOT_CREATE_INFO, 0), NULL, &slot));
    EXPECT_SUCCESS(CALL(SetPrivateData, rig.device, VK_OBJECT_TYPE_EVENT, 1, slot, 7));
    CALL(GetPrivateData, rig.device, VK_OBJECT_TYPE_EVENT, 1, slot, &data);
    EXPECT(data, 7);
    CALL(DestroyPrivateDataSlot, rig.device, slot, NULL);
}

TEST(provided_commands_work_by_their_core_names)
{
    for (source = 0; source < SOURCE_COUNT; source++) {
        start();
        synchronize();
        render();
        set_state();
        use_the_small_extensions();
    }
}

TEST(core_names_lead_to_the_drivers_extensions)
{
    for (source = 0; source < SOURCE_COUNT; source++) {
        START(
            {VULKAN(1),
             "VK_KHR_draw_indirect_count VK_EXT_host_query_reset VK_KHR_create_renderpass2 " SYNC2_EXTENSION,
             true},
            RAISED);
        BECOMES(CmdDrawIndirectCount, CmdDrawIndirectCount, rig.cmd, VK_NULL_HANDLE, 0, VK_NULL_HANDLE, 0, 1,
                16);
        BECOMES(CmdDrawIndexedIndirectCount, CmdDrawIndexedIndirectCount, rig.cmd, VK_NULL_HANDLE, 0,
                VK_NULL_HANDLE, 0, 1, 20);
        BECOMES(ResetQueryPool, ResetQueryPool, rig.device, VK_NULL_HANDLE, 0, 1);
        BECOMES(CmdEndRenderPass2, CmdEndRenderPass2, rig.cmd, INFO(SubpassEndInfo, SUBPASS_END_INFO, ));
        BECOMES(CmdResetEvent2, CmdResetEvent2, rig.cmd, VK_NULL_HANDLE, STAGE(COPY));
    }
}

TEST(the_older_extension_for_addresses_serves_the_core_name)
{
    for (source = 0; source < SOURCE_COUNT; source++) {
        START({VULKAN(1), "VK_EXT_buffer_device_address"}, .app_version = VULKAN(2), .provide = "vulkan_1_3");
        EXPECT(CALL(GetBufferDeviceAddress, rig.device,
                    INFO(BufferDeviceAddressInfo, BUFFER_DEVICE_ADDRESS_INFO, HANDLE(VkBuffer, 7))),
               7);
    }
}

/* The call logs the feature that it needs, and reaches no driver. */
#define REFUSED(feature, name, call)                                                          \
    do {                                                                                      \
        recorder_clear();                                                                     \
        const struct captured_log log = capture_log();                                        \
        call;                                                                                 \
        assert_non_null(strstr(release_log(log), "vk" #name " needs the feature " #feature)); \
        EXPECT(recorder_call_count(), 0);                                                     \
    } while (0)
#define RETURNS(expected, feature, name, ...)                                           \
    do {                                                                                \
        uint64_t result;                                                                \
        REFUSED(feature, name, result = (uint64_t)CALL(name, rig.device, __VA_ARGS__)); \
        EXPECT(result, expected);                                                       \
    } while (0)
#define FAILS_RECORDING(feature, name, ...)                                                             \
    do {                                                                                                \
        EXPECT_SUCCESS(                                                                                 \
            vkBeginCommandBuffer(rig.cmd, INFO(CommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO, 0))); \
        REFUSED(feature, name, CALL(name, __VA_ARGS__));                                                \
        EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_UNKNOWN);                                          \
    } while (0)

TEST(a_command_whose_feature_is_off_says_so)
{
    for (source = 0; source < SOURCE_COUNT; source++) {
        START({VULKAN(1)}, RAISED);
        FAILS_RECORDING(drawIndirectCount, CmdDrawIndirectCount, rig.cmd, VK_NULL_HANDLE, 0, VK_NULL_HANDLE,
                        0, 1, 16);
        FAILS_RECORDING(drawIndirectCount, CmdDrawIndexedIndirectCount, rig.cmd, VK_NULL_HANDLE, 0,
                        VK_NULL_HANDLE, 0, 1, 20);
        FAILS_RECORDING(dynamicRendering, CmdBeginRendering, rig.cmd, GARBAGE);
        FAILS_RECORDING(dynamicRendering, CmdEndRendering, rig.cmd);
        REFUSED(hostQueryReset, ResetQueryPool, CALL(ResetQueryPool, rig.device, VK_NULL_HANDLE, 0, 1));
        RETURNS(0, bufferDeviceAddress, GetBufferDeviceAddress, GARBAGE);
        RETURNS(0, bufferDeviceAddress, GetBufferOpaqueCaptureAddress, GARBAGE);
        RETURNS(0, bufferDeviceAddress, GetDeviceMemoryOpaqueCaptureAddress, GARBAGE);
        RETURNS(VK_ERROR_UNKNOWN, timelineSemaphore, GetSemaphoreCounterValue, VK_NULL_HANDLE,
                &(uint64_t){0});
        RETURNS(VK_ERROR_UNKNOWN, timelineSemaphore, WaitSemaphores, GARBAGE, 0);
        RETURNS(VK_ERROR_UNKNOWN, timelineSemaphore, SignalSemaphore, GARBAGE);
    }
}

TEST(a_suffixed_name_needs_its_extension_named)
{
    const struct {
        const char *extension, *command;
    } rows[] = {
        {"VK_KHR_draw_indirect_count", "vkCmdDrawIndirectCountKHR"},
        {"VK_KHR_copy_commands2", "vkCmdCopyBuffer2KHR"},
        {"VK_EXT_extended_dynamic_state", "vkCmdSetCullModeEXT"},
    };
    for (uint32_t minor = 1; minor <= 2; minor++) {
        FOR_EACH(named, rows) {
            START({VULKAN(minor), rows[0].extension}, .app_version = VULKAN(3), .provide = "vulkan_1_3",
                  .extensions = named->extension);
            for (size_t i = 0; i < LENGTH(rows); i++)
                EXPECT(vkGetDeviceProcAddr(rig.device, rows[i].command) != NULL, named == &rows[i]);
        }
    }
}

TEST(an_application_gets_the_commands_of_its_own_version)
{
    for (uint32_t minor = 1; minor <= 4; minor++) {
        START({VULKAN(1)}, .app_version = VULKAN(minor), .provide = "vulkan_1_3", .request = REQUEST_NOTHING);
        EXPECT(DEVICE_COMMAND(vkCreateRenderPass2) && DEVICE_COMMAND(vkResetQueryPool), minor >= 2);
        EXPECT(DEVICE_COMMAND(vkCmdCopyBuffer2) || DEVICE_COMMAND(vkCmdSetCullMode), minor >= 3);
    }
}

TEST(each_gpu_of_an_instance_is_treated_by_its_own_version)
{
    for (uint32_t minor = 0; minor <= 3; minor++) {
        const struct recorder_gpu other = {VULKAN(minor), "VK_EXT_host_query_reset"};
        START({VULKAN(1)}, RAISED, .last_gpu = &other);
        uint32_t raised = 0;
        for (uint32_t i = 0; i < 2; i++) {
            VkPhysicalDeviceProperties properties;
            vkGetPhysicalDeviceProperties(rig.gpus[i], &properties);
            raised += properties.apiVersion == VULKAN(3);
        }
        EXPECT(raised, minor ? 2 : 1);
        source = FROM_INSTANCE;
        COPY(CopyBuffer, COPY_BUFFER, BufferCopy);
        REFUSED(hostQueryReset, ResetQueryPool, CALL(ResetQueryPool, rig.device, VK_NULL_HANDLE, 0, 1));
    }
}

RUN_TESTS(CASE(each_gpu_of_an_instance_is_treated_by_its_own_version),
          CASE(provided_commands_work_by_their_core_names), CASE(core_names_lead_to_the_drivers_extensions),
          CASE(the_older_extension_for_addresses_serves_the_core_name),
          CASE(a_command_whose_feature_is_off_says_so), CASE(a_suffixed_name_needs_its_extension_named),
          CASE(an_application_gets_the_commands_of_its_own_version))
