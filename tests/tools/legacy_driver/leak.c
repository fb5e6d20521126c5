/*
 * Uses the piece of Vulkan 1.3 that its argument names without asking whether the device has it, as a shim
 * with a fault would. Each is valid on a 1.3 device.
 */
#include <stdlib.h>
#include <string.h>

#include "gpu/pipeline.h"

#include "empty.comp.h"

#define SPIRV_1_6 0x10600

/* No class has dynamic rendering. Beside a render pass, a 1.3 device ignores this struct. */
static void chain_a_struct(struct gpu *gpu)
{
    const VkCommandBufferInheritanceRenderingInfo newer = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
        .pNext = &newer,
        .renderPass = CREATE(gpu, RenderPass, .subpassCount = 1, .pSubpasses = &(VkSubpassDescription){0})};
    const VkCommandBufferAllocateInfo allocation = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                    .commandPool = gpu->command_pool,
                                                    .level = VK_COMMAND_BUFFER_LEVEL_SECONDARY,
                                                    .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                            .flags = VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
                                            .pInheritanceInfo = &inheritance};
    VkCommandBuffer commands;
    CHECK(vkAllocateCommandBuffers(gpu->device, &allocation, &commands));
    CHECK(vkBeginCommandBuffer(commands, &begin));
}

static void pass_an_enum(struct gpu *gpu)
{
    const VkAttachmentDescription attachment = {.format = VK_FORMAT_R8G8B8A8_UNORM,
                                                .samples = VK_SAMPLE_COUNT_1_BIT,
                                                .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                .storeOp = VK_ATTACHMENT_STORE_OP_NONE,
                                                .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    CREATE(gpu, RenderPass, .attachmentCount = 1, .pAttachments = &attachment, .subpassCount = 1,
           .pSubpasses = &(VkSubpassDescription){0});
}

static void call_a_command(struct gpu *gpu, VkInstance instance)
{
    const PFN_vkCmdSetCullMode set_cull_mode =
        (PFN_vkCmdSetCullMode)vkGetInstanceProcAddr(instance, "vkCmdSetCullMode");
    set_cull_mode(gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY), VK_CULL_MODE_NONE);
}

static void load_a_shader(struct gpu *gpu)
{
    uint32_t words[LENGTH(empty_comp)];
    memcpy(words, empty_comp, sizeof(words));
    words[1] = SPIRV_1_6;
    SHADER(gpu, words);
}

int main(int argc, char **argv)
{
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application};
    VkInstance instance;
    CHECK(volkInitialize());
    CHECK(vkCreateInstance(&info, NULL, &instance));
    volkLoadInstanceOnly(instance);
    struct gpu gpu;
    CHECK(gpu_open(&gpu, gpu_find_device(instance),
                   (VkDeviceCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO}));

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "struct") == 0)
            chain_a_struct(&gpu);
        else if (strcmp(argv[i], "enum") == 0)
            pass_an_enum(&gpu);
        else if (strcmp(argv[i], "command") == 0)
            call_a_command(&gpu, instance);
        else if (strcmp(argv[i], "spirv") == 0)
            load_a_shader(&gpu);
        else
            abort();
    }
    gpu_close(&gpu);
    vkDestroyInstance(instance, NULL);
    return EXIT_SUCCESS;
}
