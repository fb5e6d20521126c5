/* Under a class, a debug messenger hears of every argument that the driver does not offer, and of no other.
 */
#include <stdio.h>
#include <string.h>

#include "fixture.h"

static VkDebugUtilsMessengerEXT messenger;
static VkDevice device;
static char heard[1024];

static VKAPI_ATTR VkBool32 VKAPI_CALL listen(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                             VkDebugUtilsMessageTypeFlagsEXT types,
                                             const VkDebugUtilsMessengerCallbackDataEXT *data, void *user)
{
    (void)severity, (void)types, (void)user;
    const size_t used = strlen(heard);
    snprintf(heard + used, sizeof(heard) - used, "%s: %.*s;", data->pMessageIdName,
             (int)strcspn(data->pMessage, ","), data->pMessage);
    return VK_FALSE;
}

static void expect_heard(const char *expected)
{
    char text[sizeof(heard)];
    memcpy(text, heard, sizeof(text));
    heard[0] = '\0';
    assert_string_equal(text, expected);
}

static int set_up(void **state)
{
    (void)state;
    const VkDebugUtilsMessengerCreateInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = listen,
    };
    return CALL(CreateDebugUtilsMessengerEXT)(legacy.instance, &info, NULL, &messenger) ||
           create_device(NULL, VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME, &device);
}

static int tear_down(void **state)
{
    (void)state;
    CALL(DestroyDevice)(device, NULL);
    CALL(DestroyDebugUtilsMessengerEXT)(legacy.instance, messenger, NULL);
    return 0;
}

#define CREATE_AND_DESTROY(Type, STEM, ...)                                                               \
    do {                                                                                                  \
        Vk##Type handle;                                                                                  \
        const Vk##Type##CreateInfo info = {.sType = VK_STRUCTURE_TYPE_##STEM##_CREATE_INFO, __VA_ARGS__}; \
        assert_int_equal(CALL(Create##Type)(device, &info, NULL, &handle), VK_SUCCESS);                   \
        CALL(Destroy##Type)(device, handle, NULL);                                                        \
    } while (0)

/* Of the classes, adreno-6xx has an extension with this operation, but lavapipe lacks that one. */
TEST(an_enumerant_late_in_an_array)
{
    VkAttachmentDescription attachments[2] = {{.format = VK_FORMAT_R8_UNORM,
                                               .samples = VK_SAMPLE_COUNT_1_BIT,
                                               .finalLayout = VK_IMAGE_LAYOUT_GENERAL}};
    attachments[1] = attachments[0];
    attachments[1].storeOp = VK_ATTACHMENT_STORE_OP_NONE;
    for (uint32_t count = 1; count <= 2; count++) {
        expect_heard("");
        CREATE_AND_DESTROY(RenderPass, RENDER_PASS, .attachmentCount = count, .pAttachments = attachments,
                           .subpassCount = 1, .pSubpasses = &(VkSubpassDescription){0});
    }
    expect_heard("LEGACY-DRIVER-newer-enum: vkCreateRenderPass is given VK_ATTACHMENT_STORE_OP_NONE;");
}

TEST(a_flag_of_an_extension)
{
    CREATE_AND_DESTROY(Event, EVENT, .flags = VK_EVENT_CREATE_DEVICE_ONLY_BIT);
    expect_heard(lists(&legacy, "VK_KHR_synchronization2")
                     ? ""
                     : "LEGACY-DRIVER-newer-flag: vkCreateEvent is given VK_EVENT_CREATE_DEVICE_ONLY_BIT;");
}

TEST(a_chained_struct)
{
    const VkSemaphoreTypeCreateInfo type = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO};
    const VkExportSemaphoreCreateInfo of_1_1 = {VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO, &type, 0};
    CREATE_AND_DESTROY(Semaphore, SEMAPHORE, .pNext = &of_1_1);
    expect_heard(lists(&legacy, "VK_KHR_timeline_semaphore")
                     ? ""
                     : "LEGACY-DRIVER-newer-struct: vkCreateSemaphore is given VkSemaphoreTypeCreateInfo;");
}

TEST(a_member_of_a_chained_struct)
{
    const VkExternalMemoryBufferCreateInfo external = {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO,
                                                       NULL,
                                                       VK_EXTERNAL_MEMORY_HANDLE_TYPE_RDMA_ADDRESS_BIT_NV};
    CREATE_AND_DESTROY(Buffer, BUFFER, .pNext = &external, .size = 1,
                       .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    expect_heard("LEGACY-DRIVER-newer-flag: vkCreateBuffer is given "
                 "VK_EXTERNAL_MEMORY_HANDLE_TYPE_RDMA_ADDRESS_BIT_NV;");
}

TEST(all_shader_stages_are_no_leak)
{
    const VkPushConstantRange range = {VK_SHADER_STAGE_ALL, 0, 4};
    CREATE_AND_DESTROY(PipelineLayout, PIPELINE_LAYOUT, .pushConstantRangeCount = 1,
                       .pPushConstantRanges = &range);
    expect_heard("");
}

TEST(the_ignored_aspects_of_a_color_reference_are_no_leak)
{
    const VkAttachmentReference2 color = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL,
                                          VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_GENERAL, UINT32_MAX};
    const VkSubpassDescription2 subpass = {.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                           .colorAttachmentCount = 1,
                                           .pColorAttachments = &color};
    const VkRenderPassCreateInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPass pass;
    assert_int_equal(CALL(CreateRenderPass2KHR)(device, &info, NULL, &pass), VK_SUCCESS);
    CALL(DestroyRenderPass)(device, pass, NULL);
    expect_heard("");
}

int leaks_tests(void)
{
    const struct CMUnitTest cases[] = {
        cmocka_unit_test(an_enumerant_late_in_an_array),
        cmocka_unit_test(a_flag_of_an_extension),
        cmocka_unit_test(a_chained_struct),
        cmocka_unit_test(a_member_of_a_chained_struct),
        cmocka_unit_test(the_ignored_aspects_of_a_color_reference_are_no_leak),
        cmocka_unit_test(all_shader_stages_are_no_leak),
    };
    return cmocka_run_group_tests(cases, set_up, tear_down);
}
