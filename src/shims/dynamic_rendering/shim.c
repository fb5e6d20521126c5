/* VK_KHR_dynamic_rendering and VK_KHR_imageless_framebuffer: what they need of the driver. */
#include "layer/device_request.h"
#include "layer/store_ops.h"
#include "shims/dynamic_rendering/framebuffers.h"
#include "shims/dynamic_rendering/passes.h"
#include "support/chain.h"
#include "support/names.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_dynamic_rendering);

static const struct extension extensions[] = {
    {
        .name = VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME,
        .spec_version = VK_KHR_DYNAMIC_RENDERING_SPEC_VERSION,
        .core_version = VK_API_VERSION_1_3,
        .feature_type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
    },
    {
        .name = VK_KHR_IMAGELESS_FRAMEBUFFER_EXTENSION_NAME,
        .spec_version = VK_KHR_IMAGELESS_FRAMEBUFFER_SPEC_VERSION,
        .core_version = VK_API_VERSION_1_2,
        .feature_type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES,
    },
};

/*
 * Each would hand the driver a rendering, add to a rendering what is not translated, or allow a pipeline that
 * says too little for a render pass.
 */
static bool hides_extension(const struct driver *driver, const char *name)
{
    static const char *const hidden[] = {
        "VK_ANDROID_external_format_resolve",  "VK_EXT_dynamic_rendering_unused_attachments",
        "VK_EXT_graphics_pipeline_library",    "VK_EXT_shader_object",
        "VK_KHR_dynamic_rendering_local_read", "VK_QCOM_tile_properties",
    };
    return is_provided(driver, SLOT_dynamic_rendering, 0) && sync2_is_among(hidden, COUNT_OF(hidden), name);
}

static void request_if_listed(struct device_request *request, const char *name, uint32_t core_version)
{
    const struct driver *driver = request->device->driver;
    if (driver->version < core_version && sync2_driver_lists(driver, name))
        sync2_request_extension(request, name, true);
}

/* The application may have left out what the extension depends on: it need not, if it asks for Vulkan 1.3. */
static VkResult plan_device(struct device_request *request, struct shim_plan *plan)
{
    const struct driver *driver = request->device->driver;
    if (!(plan->roles & RENDERING))
        return VK_SUCCESS;
    if (driver->version < VK_API_VERSION_1_2)
        sync2_request_extension(request, VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME, true);
    request_if_listed(request, VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME, VK_API_VERSION_1_2);
    request_if_listed(request, VK_KHR_MAINTENANCE_2_EXTENSION_NAME, VK_API_VERSION_1_1);
    if (driver->has_properties2)
        request_if_listed(request, VK_KHR_MULTIVIEW_EXTENSION_NAME, VK_API_VERSION_1_1);
    const char *store_op_none = sync2_source_of_store_op_none(driver);
    if (store_op_none)
        sync2_request_extension(request, store_op_none, true);
    return VK_SUCCESS;
}

static bool enables_separate_layouts(const void *chain)
{
    const VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures *own =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES);
    const VkPhysicalDeviceVulkan12Features *gathered =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    return (own && own->separateDepthStencilLayouts) || (gathered && gathered->separateDepthStencilLayouts);
}

static struct pass_rules read_rules(const struct device *base, const struct shim_plan *plan)
{
    const struct driver *driver = base->driver;
    VkPhysicalDeviceDepthStencilResolveProperties resolve = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              .pNext = &resolve};
    if (driver->has_properties2 && (driver->version >= VK_API_VERSION_1_2 ||
                                    sync2_driver_lists(driver, VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME)))
        below_physical_device(base)->GetPhysicalDeviceProperties2(base->physical_device, &properties);
    return (struct pass_rules){
        .has_multiview = driver->version >= VK_API_VERSION_1_1 ||
                         sync2_driver_lists(driver, VK_KHR_MULTIVIEW_EXTENSION_NAME),
        .separate_layouts = enables_separate_layouts(plan->asked.pNext),
        .has_store_op_none = sync2_source_of_store_op_none(driver) != NULL,
        .resolves_one_aspect = resolve.independentResolveNone,
        .depth_resolve_modes = resolve.supportedDepthResolveModes,
        .stencil_resolve_modes = resolve.supportedStencilResolveModes,
    };
}

static VkResult create_empty_pass(struct rendering_device *device)
{
    VkSubpassDescription subpass = {.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS};
    VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPass created;
    VkResult result = device->next.CreateRenderPass(device->base->handle, &info, NULL, &created);
    if (result == VK_SUCCESS)
        device->empty_pass = created;
    return result;
}

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct rendering_device *device = state;
    device->base = base;
    device->provides_rendering = plan->roles & RENDERING;
    device->rules = read_rules(base, plan);
    for (unsigned i = 0; i < OBJECT_KIND_COUNT; i++)
        sync2_map_init(&device->objects[i], &base->allocator);
    sync2_swapchain_map_init(&device->swapchain_shapes, &base->allocator);
    sync2_cache_init(&device->passes, &base->allocator);
    sync2_cache_init(&device->framebuffers, &base->allocator);
    sync2_cache_init(&device->renderings, &base->allocator);
    device->passes_lock = (struct lock)LOCK_INITIALIZER;
    device->framebuffers_lock = (struct lock)LOCK_INITIALIZER;
    return plan->roles & IMAGELESS ? create_empty_pass(device) : VK_SUCCESS;
}

static void stop(void *state)
{
    struct rendering_device *device = state;
    sync2_destroy_framebuffers(device);
    sync2_destroy_passes(device);
    if (device->empty_pass)
        device->next.DestroyRenderPass(device->base->handle, device->empty_pass, NULL);
    for (unsigned i = 0; i < OBJECT_KIND_COUNT; i++)
        sync2_map_clear(&device->objects[i]);
    sync2_swapchain_map_clear(&device->swapchain_shapes);
}

const struct shim sync2_dynamic_rendering_shim = {
    .name = "dynamic_rendering",
    .slot = SLOT_dynamic_rendering,
    .level = PROVIDE_EXTENSIONS,
    .extensions = extensions,
    .extension_count = COUNT_OF(extensions),
    .hides_extension = hides_extension,
    .instance_commands = COMMAND_SET(instance_commands),
    .device_commands = COMMAND_SET(device_commands),
    .plan = plan_device,
    .state_size = sizeof(struct rendering_device),
    .start = start,
    .stop = stop,
    .needs = NEED_RECORDING_ERRORS,
    .command_buffer_state_size = sizeof(struct recording_state),
};
