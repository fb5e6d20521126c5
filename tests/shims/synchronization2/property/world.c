#include "world.h"

#include "sealed.h"

#define UNIVERSAL (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT)
#define DEPTH_STENCIL (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT)
#define TEXTURE (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)
#define DEPTH_TARGET VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT

enum {
    MOST_FAMILIES = 4
};

struct ledger world_heap;

static const struct {
    VkFormat format;
    VkImageAspectFlags aspects;
    VkImageUsageFlags usage;
} image_kinds[IMAGE_KINDS] = {
    {VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_ASPECT_COLOR_BIT, TEXTURE},
    {VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_ASPECT_COLOR_BIT,
     VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT |
         VK_IMAGE_USAGE_TRANSFER_SRC_BIT},
    {VK_FORMAT_D32_SFLOAT, VK_IMAGE_ASPECT_DEPTH_BIT, DEPTH_TARGET},
    {VK_FORMAT_D16_UNORM, VK_IMAGE_ASPECT_DEPTH_BIT, TEXTURE},
    {VK_FORMAT_D16_UNORM, VK_IMAGE_ASPECT_DEPTH_BIT, TEXTURE | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT},
    {VK_FORMAT_S8_UINT, VK_IMAGE_ASPECT_STENCIL_BIT, DEPTH_TARGET | TEXTURE},
    {VK_FORMAT_S8_UINT, VK_IMAGE_ASPECT_STENCIL_BIT, TEXTURE},
    {VK_FORMAT_D24_UNORM_S8_UINT, DEPTH_STENCIL,
     DEPTH_TARGET | TEXTURE | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT},
    {VK_FORMAT_D32_SFLOAT_S8_UINT, DEPTH_STENCIL, TEXTURE},
};

static uint32_t choose_families(struct random *random, uint64_t capabilities, VkQueueFlags *families)
{
    /* Graphics and compute queues can transfer whether or not they say so. */
    static const struct {
        VkQueueFlags flags;
        uint64_t needs;
    } kinds[] = {
        {UNIVERSAL},
        {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT},
        {VK_QUEUE_GRAPHICS_BIT},
        {VK_QUEUE_COMPUTE_BIT},
        {VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT},
        {VK_QUEUE_TRANSFER_BIT},
        {QUEUE_VIDEO_DECODE, CAN(VIDEO_DECODE)},
        {QUEUE_VIDEO_ENCODE | VK_QUEUE_TRANSFER_BIT, CAN(VIDEO_ENCODE)},
        {QUEUE_OPTICAL_FLOW | VK_QUEUE_TRANSFER_BIT, CAN(OPTICAL_FLOW)},
        {QUEUE_DATA_GRAPH | VK_QUEUE_COMPUTE_BIT, CAN(DATA_GRAPH)},
    };
    const uint32_t count = 1 + random_below(random, MOST_FAMILIES);
    for (uint32_t family = 0; family < count;) {
        const uint32_t kind = random_below(random, LENGTH(kinds));
        if (within(kinds[kind].needs, capabilities))
            families[family++] = kinds[kind].flags;
    }
    if (!one_in(random, 8))
        families[random_below(random, count)] = UNIVERSAL;
    return count;
}

/* Only a depth input attachment needs more usage than it was given: its legacy layouts all do (01758). */
static void note_driver_usage(struct resource *image)
{
    const VkImageCreateInfo *sent = recorder_call_at(recorder_call_count() - 1)->info;
    const bool is_depth_input =
        image->aspects & DEPTH_STENCIL && image->usage & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
    assert_int_equal(sent->usage, image->usage | (is_depth_input ? DEPTH_TARGET : 0));
    image->driver_usage = sent->usage;
}

static void create_resources(struct world *world, bool concurrent, bool depth_textures)
{
    static const uint32_t families[MOST_FAMILIES] = {0, 1, 2, 3};
    const VkSharingMode mode = concurrent ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE;
    const VkBufferCreateInfo buffer = {
        VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,         .size = MOST_BARRIERS * RANGE_STEP,
        .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT,    .sharingMode = mode,
        .queueFamilyIndexCount = world->family_count, .pQueueFamilyIndices = families};
    struct resource *resource = &world->resources[world->resource_count++];
    resource->concurrent = concurrent;
    assert_int_equal(vkCreateBuffer(rig.device, &buffer, NULL, &resource->buffer), VK_SUCCESS);

    for (uint32_t kind = 0; kind < IMAGE_KINDS; kind++) {
        if (!depth_textures && image_kinds[kind].aspects & DEPTH_STENCIL &&
            image_kinds[kind].usage == TEXTURE)
            continue;
        const uint32_t index = world->resource_count++;
        resource = &world->resources[index];
        *resource = (struct resource){
            .aspects = image_kinds[kind].aspects, .usage = image_kinds[kind].usage, .concurrent = concurrent};
        const VkImageCreateInfo image = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                         .imageType = VK_IMAGE_TYPE_2D,
                                         .format = image_kinds[kind].format,
                                         .extent = {16, 16, 1},
                                         .mipLevels = MIP_LEVELS,
                                         .arrayLayers = MOST_BARRIERS,
                                         .samples = VK_SAMPLE_COUNT_1_BIT,
                                         .usage = resource->usage,
                                         .sharingMode = mode,
                                         .queueFamilyIndexCount = world->family_count,
                                         .pQueueFamilyIndices = families};
        assert_int_equal(vkCreateImage(rig.device, &image, NULL, &resource->image), VK_SUCCESS);
        note_driver_usage(resource);
        /* A view for descriptors has one aspect. */
        const VkImageViewCreateInfo view = {
            VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = resource->image,
            .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = image.format,
            .subresourceRange = {resource->aspects & (0 - resource->aspects), 0, 1, 0, 1}};
        assert_int_equal(vkCreateImageView(rig.device, &view, NULL, &world->views[index]), VK_SUCCESS);
    }
}

static void create_self_dependent_pass(struct world *world)
{
    const VkSubpassDescription subpass = {0};
    const VkSubpassDependency dependency = {.srcStageMask = VK_PIPELINE_STAGE_VERTEX_SHADER_BIT,
                                            .dstStageMask = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT};
    const VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 1,
                                         .pSubpasses = &subpass, .dependencyCount = 1,
                                         .pDependencies = &dependency};
    assert_int_equal(vkCreateRenderPass(rig.device, &info, NULL, &world->self_dependent_pass), VK_SUCCESS);
}

void world_open(struct world *world, struct random *random)
{
    static VkAllocationCallbacks allocator;
    allocator = ledger_callbacks(&world_heap);
    struct setup setup = {.allocator = &allocator, .merge_barriers = one_in(random, 4)};
    setup.group_size = one_in(random, 4) ? 1 + random_below(random, 3) : 0;
    *world = (struct world){0};
    choose_capabilities(random, &setup, world);
    world->family_count = choose_families(random, world->capabilities, setup.gpu.families);
    rig_start(&setup);

    /* What else exists on a device may change the way that a command takes. */
    const bool depth_textures = one_in(random, 2);
    create_resources(world, false, depth_textures);
    if (world->family_count > 1)
        create_resources(world, true, depth_textures);
    if (one_in(random, 3))
        create_self_dependent_pass(world);
    else if (random->state % 2)
        world->pass_seed = random->state;
    const VkEventCreateInfo event = {VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    for (uint32_t i = 0; i < EVENT_COUNT; i++)
        assert_int_equal(vkCreateEvent(rig.device, &event, NULL, &world->events[i]), VK_SUCCESS);
}

void world_close(struct world *world)
{
    vkDestroyRenderPass(rig.device, world->self_dependent_pass, NULL);
    for (uint32_t i = 0; i < EVENT_COUNT; i++)
        vkDestroyEvent(rig.device, world->events[i], NULL);
    for (uint32_t i = 0; i < world->resource_count; i++) {
        vkDestroyImageView(rig.device, world->views[i], NULL);
        vkDestroyImage(rig.device, world->resources[i].image, NULL);
        vkDestroyBuffer(rig.device, world->resources[i].buffer, NULL);
    }
    rig_close(&rig);
    assert_int_equal(world_heap.live_blocks, 0);
    sealed_release_all();
}

struct place world_place(const struct world *world, uint32_t family)
{
    return (struct place){world->capabilities, world->dormant, rig.setup.gpu.families[family], family,
                          world->family_count};
}
