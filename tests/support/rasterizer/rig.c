#include "rig.h"

#include <string.h>

#define NEVER_CORE UINT32_MAX

static struct gpu the_gpu;
struct gpu *const gpu = &the_gpu;
struct rig rig;

/* Of each feature struct, only the first member is enabled. */
struct feature {
    VkStructureType sType;
    const void *pNext;
    VkBool32 members[3];
};

#define FEATURE(NAME) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##NAME##_FEATURES

static const struct extension {
    const char *name;
    unsigned need;
    uint32_t core_minor_version;
    VkStructureType feature;
} extensions[] = {
    {"VK_KHR_synchronization2", 0, NEVER_CORE, FEATURE(SYNCHRONIZATION_2)},
    {"VK_KHR_multiview", NEED_RENDER_PASS_2, 1, 0},
    {"VK_KHR_maintenance2", NEED_RENDER_PASS_2, 1, 0},
    {"VK_KHR_create_renderpass2", NEED_RENDER_PASS_2, 2, 0},
    {"VK_KHR_depth_stencil_resolve", NEED_DEPTH_RESOLVE, 2, 0},
    {"VK_KHR_dynamic_rendering", NEED_DYNAMIC_RENDERING, 3, FEATURE(DYNAMIC_RENDERING)},
    {"VK_KHR_separate_depth_stencil_layouts", NEED_SEPARATE_LAYOUTS, 2,
     FEATURE(SEPARATE_DEPTH_STENCIL_LAYOUTS)},
    {"VK_KHR_push_descriptor", NEED_PUSH_DESCRIPTORS, NEVER_CORE, 0},
    {"VK_KHR_descriptor_update_template", NEED_TEMPLATES, 1, 0},
    {"VK_KHR_timeline_semaphore", NEED_TIMELINES, 2, FEATURE(TIMELINE_SEMAPHORE)},
    {"VK_KHR_external_memory", NEED_EXTERNAL_MEMORY, 1, 0},
    {"VK_KHR_image_format_list", NEED_IMAGELESS, 2, 0},
    {"VK_KHR_imageless_framebuffer", NEED_IMAGELESS, 2, FEATURE(IMAGELESS_FRAMEBUFFER)},
    {"VK_EXT_separate_stencil_usage", NEED_STENCIL_USAGE, 2, 0},
    {"VK_EXT_extended_dynamic_state", NEED_DYNAMIC_STATE, 3,
     VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_FEATURES_EXT},
    {"VK_EXT_extended_dynamic_state2", NEED_DYNAMIC_STATE, 3,
     VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT},
    {"VK_KHR_swapchain", NEED_SWAPCHAIN, NEVER_CORE, 0},
};

void rig_open_instance(void)
{
    const char *const layers[] = {LAYER_NAME, "VK_LAYER_KHRONOS_validation"};
    const char *const names[] = {"VK_EXT_debug_utils", "VK_KHR_get_physical_device_properties2",
                                 "VK_KHR_external_memory_capabilities", "VK_KHR_surface",
                                 "VK_KHR_xcb_surface"};
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_MAKE_API_VERSION(0, 1, rig.minor_version, 0)};
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = &validation_messenger,
        .pApplicationInfo = &application,
        .enabledLayerCount = LENGTH(layers),
        .ppEnabledLayerNames = layers,
        .enabledExtensionCount = LENGTH(names),
        .ppEnabledExtensionNames = names,
    };
    CHECK(volkInitialize());
    CHECK(vkCreateInstance(&info, NULL, &rig.instance));
    volkLoadInstanceOnly(rig.instance);
    CHECK(vkCreateDebugUtilsMessengerEXT(rig.instance, &validation_messenger, NULL, &rig.messenger));
}

void rig_close_instance(void)
{
    vkDestroyDebugUtilsMessengerEXT(rig.instance, rig.messenger, NULL);
    vkDestroyInstance(rig.instance, NULL);
}

static bool is_offered(VkPhysicalDevice physical_device, const char *name)
{
    static VkExtensionProperties offered[512];
    uint32_t count = LENGTH(offered);
    CHECK(vkEnumerateDeviceExtensionProperties(physical_device, NULL, &count, offered));
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(offered[i].extensionName, name) == 0)
            return true;
    }
    return false;
}

/* The layer offers vkCreateRenderPass2 also where the driver lacks what that depends on. */
static void skip_if_essential(const struct extension *lacking)
{
    if (lacking->need == NEED_RENDER_PASS_2 && lacking->core_minor_version == 1)
        return;
    print_message("The driver lacks %s\n", lacking->name);
    skip();
}

/* Tests use the core names. On an older version those lead to the extensions' commands. */
static void alias_promoted_commands(void)
{
#define ALIAS(minor, command) command = rig.minor_version >= (minor) ? (command) : command##KHR
    ALIAS(1, vkCreateDescriptorUpdateTemplate);
    ALIAS(1, vkDestroyDescriptorUpdateTemplate);
    ALIAS(1, vkUpdateDescriptorSetWithTemplate);
    ALIAS(2, vkCreateRenderPass2);
    ALIAS(2, vkGetSemaphoreCounterValue);
    ALIAS(2, vkSignalSemaphore);
    ALIAS(3, vkCmdBeginRendering);
    ALIAS(3, vkCmdEndRendering);
}

void rig_open_device(unsigned needs)
{
    VkPhysicalDevice physical_device = gpu_find_device(rig.instance);
    VkPhysicalDeviceFeatures optional = {0};
    if (needs & WISH_OPTIONAL_SHADERS)
        vkGetPhysicalDeviceFeatures(physical_device, &optional);
    rig.features = (VkPhysicalDeviceFeatures){.geometryShader = optional.geometryShader,
                                              .tessellationShader = optional.tessellationShader,
                                              .multiViewport = (needs & NEED_DYNAMIC_STATE) != 0};

    const char *names[LENGTH(extensions)];
    struct feature features[LENGTH(extensions)];
    const float priority = 1;
    VkDeviceQueueCreateInfo queues[3];
    for (uint32_t i = 0; i < LENGTH(queues); i++)
        queues[i] =
            (VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, i, 1, &priority};
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .queueCreateInfoCount = needs & NEED_FAMILIES ? LENGTH(queues) : 0,
                               .pQueueCreateInfos = queues,
                               .ppEnabledExtensionNames = names,
                               .pEnabledFeatures = &rig.features};
    for (uint32_t i = 0; i < LENGTH(extensions); i++) {
        if (extensions[i].need & ~needs)
            continue;
        if (rig.minor_version < extensions[i].core_minor_version) {
            if (!extensions[i].need || is_offered(physical_device, extensions[i].name))
                names[info.enabledExtensionCount++] = extensions[i].name;
            else
                skip_if_essential(&extensions[i]);
        }
        /* Vulkan 1.3 has dynamic state without a feature. */
        if (extensions[i].feature && (extensions[i].need != NEED_DYNAMIC_STATE || rig.minor_version < 3)) {
            features[i] = (struct feature){extensions[i].feature, info.pNext, {VK_TRUE}};
            info.pNext = &features[i];
        }
    }
    assert_int_equal(gpu_open(gpu, physical_device, info), VK_SUCCESS);
    alias_promoted_commands();
    rig_restart();
}

int rig_close_device(void **state)
{
    (void)state;
    validation_reset();
    if (gpu->device)
        gpu_close(gpu);
    const unsigned errors = validation_take_errors();
    if (errors)
        print_error("Validation errors: %u\n", errors);
    return errors ? -1 : 0;
}

void rig_restart(void)
{
    rig.commands = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
}

void rig_run(void)
{
    VkFence done = CREATE(gpu, Fence, .flags = 0);
    order_memory(rig.commands, SCOPE(ALL_COMMANDS, MEMORY_WRITE, UNDEFINED), HOST_READ);
    gpu_submit(gpu, rig.commands, NULL, NULL, done);
    gpu_wait(gpu, done);
    rig_restart();
}
