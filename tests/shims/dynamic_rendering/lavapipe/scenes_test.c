/*
 * Random renderings must give the texels that a model predicts. The same scenes run on lavapipe's own dynamic
 * rendering, so the model is held to that too.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"
#include "scene.h"

#define USUAL_SCENES 40

static uint32_t first_seed, scene_count = USUAL_SCENES;
static bool is_mesa_20;

struct request {
    VkPhysicalDevice physical_device;
    const char *names[16];
    VkDeviceCreateInfo info;
};

static bool enable_if_listed(struct request *request, const char *name)
{
    static VkExtensionProperties offered[512];
    uint32_t count = LENGTH(offered);
    CHECK(vkEnumerateDeviceExtensionProperties(request->physical_device, NULL, &count, offered));
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(offered[i].extensionName, name) == 0) {
            request->names[request->info.enabledExtensionCount++] = name;
            return true;
        }
    }
    return false;
}

static unsigned abilities_in_properties(VkPhysicalDevice physical_device)
{
    VkPhysicalDeviceDepthStencilResolveProperties resolve = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              .pNext = &resolve};
    vkGetPhysicalDeviceProperties2KHR(physical_device, &properties);
    return (properties.properties.limits.framebufferDepthSampleCounts & VK_SAMPLE_COUNT_4_BIT
                ? CAN_MULTISAMPLE
                : 0) |
           (resolve.supportedDepthResolveModes ? CAN_RESOLVE_DEPTH : 0) |
           (resolve.independentResolveNone ? CAN_RESOLVE_ONE_ASPECT : 0);
}

/* Returns a mask of enum ability. */
static unsigned open_device(bool wants_separate_layouts)
{
    VkPhysicalDeviceDynamicRenderingFeatures rendering = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, NULL, VK_TRUE};
    VkPhysicalDeviceSynchronization2Features synchronization = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, &rendering, VK_TRUE};
    struct request request = {
        gpu_find_device(rig.instance),
        .info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .pNext = &synchronization}};
    request.info.ppEnabledExtensionNames = request.names;
    assert_true(enable_if_listed(&request, "VK_KHR_synchronization2"));
    assert_true(enable_if_listed(&request, "VK_KHR_create_renderpass2"));
    assert_true(enable_if_listed(&request, "VK_KHR_depth_stencil_resolve"));
    assert_true(enable_if_listed(&request, "VK_KHR_dynamic_rendering"));
    unsigned abilities = abilities_in_properties(request.physical_device) |
                         (is_mesa_20 ? 0 : CAN_SPARE_LAYERS | CAN_CLEAR_ONE_ASPECT);
    abilities |= enable_if_listed(&request, "VK_KHR_maintenance1") ? CAN_VIEW_SLICES : 0;
    abilities |= enable_if_listed(&request, "VK_KHR_maintenance2") ? CAN_MIX_LAYOUTS : 0;
    VkPhysicalDeviceMultiviewFeatures multiview = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES, .multiview = VK_TRUE};
    if (enable_if_listed(&request, "VK_KHR_multiview")) {
        abilities |= CAN_MULTIVIEW;
        rendering.pNext = &multiview;
    }
    const VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures separate = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, &synchronization, VK_TRUE};
    if (wants_separate_layouts && enable_if_listed(&request, "VK_KHR_separate_depth_stencil_layouts"))
        request.info.pNext = &separate;
    assert_int_equal(gpu_open(gpu, request.physical_device, request.info), VK_SUCCESS);
    return abilities;
}

/* The two cases take turns. */
static void play_scenes(bool wants_separate_layouts)
{
    const unsigned abilities = open_device(wants_separate_layouts);
    uint32_t played = 0, compared = 0;
    for (uint32_t seed = first_seed; seed < first_seed + scene_count; seed++) {
        const struct scene scene = generate_scene(seed);
        if (seed % 2 != wants_separate_layouts || scene.needs & ~abilities)
            continue;
        compared += play_scene(&scene, seed);
        played++;
        if (validation_take_errors())
            fail_msg("seed %u: validation errors", seed);
    }
    print_message("%u scenes, %u texels\n", played, compared);
    assert_true(scene_count < USUAL_SCENES || (played >= scene_count / 8 && compared > 0));
}

static void scenes_match_the_model(void **state)
{
    (void)state;
    play_scenes(false);
}

static void scenes_match_with_separate_layouts_where_offered(void **state)
{
    (void)state;
    play_scenes(true);
}

GROUP(scenes, CASE(scenes_match_the_model), CASE(scenes_match_with_separate_layouts_where_offered))

int main(int argc, char **argv)
{
    if (argc != 3 || strlen(argv[1]) != 3) {
        fprintf(stderr,
                "Usage: %s 1.0|1.1|1.2 DRIVER\nCTest sets up its environment. SYNC2_TEST_SCENES=FIRST,COUNT "
                "chooses "
                "seeds.\n",
                argv[0]);
        return 2;
    }
    rig.minor_version = (uint32_t)(argv[1][2] - '0');
    rig.is_native = strcmp(argv[2], "native") == 0;
    is_mesa_20 = strcmp(argv[2], "mesa-20") == 0;
    char *seeds = getenv("SYNC2_TEST_SCENES");
    if (seeds) {
        first_seed = (uint32_t)strtoul(seeds, &seeds, 10);
        scene_count = *seeds ? (uint32_t)strtoul(seeds + 1, NULL, 10) : 1;
    }
    rig_open_instance();
    const int failures = scenes_tests();
    rig_close_instance();
    return failures || validation_take_errors() ? EXIT_FAILURE : EXIT_SUCCESS;
}
