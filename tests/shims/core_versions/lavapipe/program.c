#include "program.h"

#include <dlfcn.h>
#include <string.h>

void chain_features(struct all_features *features)
{
    *features = (struct all_features){
        .head = {.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2), .pNext = &features->in_1_1},
        .in_1_1 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_1_FEATURES), .pNext = &features->in_1_2},
        .in_1_2 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES), .pNext = &features->in_1_3},
        .in_1_3 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)},
    };
}

void query_features(struct all_features *features)
{
    chain_features(features);
    vkGetPhysicalDeviceFeatures2(gpu_find_device(rig.instance), &features->head);
}

static void load_export(void *command, const char *name)
{
    void *loader = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_NOLOAD);
    void *exported = dlsym(loader, name);
    assert_non_null(exported);
    memcpy(command, &exported, sizeof(exported));
    dlclose(loader);
}

#define LOAD_EXPORT(name) load_export(&vk##name, "vk" #name);
// clang-format off
#define USED_COMMANDS(DO) \
    DO(CmdBeginRendering) DO(CmdEndRendering) DO(CreateRenderPass2) \
    DO(CmdBlitImage2) DO(CmdCopyBuffer2) DO(CmdCopyBufferToImage2) DO(CmdCopyImage2) DO(CmdCopyImageToBuffer2) \
    DO(CmdResolveImage2) DO(CmdPipelineBarrier2) DO(QueueSubmit2) DO(WaitSemaphores) \
    DO(CmdSetCullMode) DO(CmdSetPrimitiveTopology) DO(CmdSetRasterizerDiscardEnable) \
    DO(CmdSetScissorWithCount) DO(CmdSetViewportWithCount) \
    DO(CreatePrivateDataSlot) DO(DestroyPrivateDataSlot) DO(GetPrivateData) DO(SetPrivateData) \
    DO(GetDeviceBufferMemoryRequirements) DO(GetDeviceImageMemoryRequirements)
// clang-format on

void open_program(const struct all_features *features)
{
    const VkDeviceCreateInfo info = {.sType = TYPE(DEVICE_CREATE_INFO), .pNext = &features->head};
    assert_int_equal(gpu_open(gpu, gpu_find_device(rig.instance), info), VK_SUCCESS);
    USED_COMMANDS(LOAD_EXPORT)
    /* The shared helpers use the extension's names. */
    vkCmdPipelineBarrier2KHR = vkCmdPipelineBarrier2;
    vkQueueSubmit2KHR = vkQueueSubmit2;
    rig_restart();
}
