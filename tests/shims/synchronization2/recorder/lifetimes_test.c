/* Creating and destroying the objects that the layer remembers, while allocations or the driver fail. */
#include <stdio.h>

#include "barriers.h"
#include "libc_calls.h"

#define COMMAND_BUFFER_COUNT 30
#define EXTENSIONS                                                                 \
    "VK_KHR_swapchain VK_KHR_display_swapchain VK_KHR_descriptor_update_template " \
    "VK_KHR_ray_tracing_maintenance1"
#define MOST_BYSTANDERS 12
#define COPIED STAGE(COPY), ACCESS(TRANSFER_WRITE), 0, 0
#define CONCURRENT VK_SHARING_MODE_CONCURRENT

static struct ledger ledger;
static VkAllocationCallbacks callbacks;

static struct objects {
    VkBuffer buffer;
    VkImage texture, target, swapchain_images[RECORDER_SWAPCHAIN_IMAGES];
    VkImageView view;
    VkSwapchainKHR swapchain;
    VkDescriptorUpdateTemplate update;
    VkCommandPool pool;
    VkCommandBuffer cmds[COMMAND_BUFFER_COUNT];
} made;

/* Takes the less usual of two ways to the same object. */
static bool other_way;
/* More than the layer's stack holds, in the driver's list and in the application's. */
static bool many_extensions;
static size_t bystander_count;

static VkResult make_instance(void)
{
    static char extensions[4096];
    memcpy(extensions, EXTENSIONS, sizeof(EXTENSIONS));
    for (unsigned i = 0; many_extensions && strlen(extensions) < sizeof(extensions) / 2; i++)
        snprintf(extensions + strlen(extensions), sizeof(extensions) / 2, " x%u", i);
    return rig_create_instance(&rig, &(struct setup){{VULKAN(2), extensions, THREE_FAMILIES},
                                                     .no_enumeration = true,
                                                     .features = STRUCTURE_COPIES,
                                                     .allocator = &callbacks});
}

static VkResult find_gpu(void)
{
    if (!other_way)
        return vkEnumeratePhysicalDevices(rig.instance, &(uint32_t){1}, rig.gpus);
    VkPhysicalDeviceGroupProperties group = {TYPE(PHYSICAL_DEVICE_GROUP_PROPERTIES)};
    VkResult result = vkEnumeratePhysicalDeviceGroups(rig.instance, &(uint32_t){1}, &group);
    rig.gpus[0] = group.physicalDevices[0];
    return result;
}

static VkResult list_extensions(void)
{
    return vkEnumerateDeviceExtensionProperties(rig.gpus[0], NULL, &(uint32_t){0}, NULL);
}

static VkResult make_device(void)
{
    return rig_create_device(&rig);
}

static VkResult make_pool(void)
{
    const VkCommandPoolCreateInfo info = {TYPE(COMMAND_POOL_CREATE_INFO),
                                          .queueFamilyIndex = TRANSFER_FAMILY};
    return vkCreateCommandPool(rig.device, &info, NULL, &made.pool);
}

static VkResult make_command_buffers(void)
{
    memset(made.cmds, 0xa5, sizeof(made.cmds));
    VkResult result = allocate_command_buffers(made.pool, LENGTH(made.cmds), made.cmds);
    for (size_t i = 0; result != VK_SUCCESS && i < LENGTH(made.cmds); i++)
        assert_null(made.cmds[i]);
    return result;
}

static VkResult make_buffer(void)
{
    return vkCreateBuffer(rig.device, SEALED(VkBufferCreateInfo, buffer_info(CONCURRENT)), NULL,
                          &made.buffer);
}

static VkResult make_texture(void)
{
    return vkCreateImage(rig.device,
                         SEALED(VkImageCreateInfo, image_info(DEPTH_FORMAT, TEXTURE_USAGE, CONCURRENT)), NULL,
                         &made.texture);
}

static VkResult make_target(void)
{
    return vkCreateImage(
        rig.device,
        SEALED(VkImageCreateInfo, image_info(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE)),
        NULL, &made.target);
}

static VkResult make_view(void)
{
    return vkCreateImageView(
        rig.device, SEALED(VkImageViewCreateInfo, view_info(made.target, DEPTH_FORMAT, ASPECT(DEPTH))), NULL,
        &made.view);
}

static VkResult make_template(void)
{
    const VkDescriptorUpdateTemplateEntry entry = {0, 0, 1, DESCRIPTOR(SAMPLED_IMAGE)};
    const VkDescriptorUpdateTemplateCreateInfo info = template_info(&entry, 1);
    return vkCreateDescriptorUpdateTemplate(rig.device, &info, NULL, &made.update);
}

static VkResult make_swapchain(void)
{
    return create_swapchain(CONCURRENT, other_way && CAN_SHARE_SWAPCHAINS, &made.swapchain);
}

static VkResult get_swapchain_images(void)
{
    return vkGetSwapchainImagesKHR(rig.device, made.swapchain, &(uint32_t){RECORDER_SWAPCHAIN_IMAGES},
                                   made.swapchain_images);
}

static const struct step {
    VkResult (*run)(void);
    const char *drivers_command; /* Null: the recorder cannot fail it. */
    bool is_loaders_work;        /* A loader allocates for it too, and its failures are not under test. */
} steps[] = {
    {make_instance, NULL, true},
    {find_gpu, NULL, true},
    {list_extensions, NULL, true},
    {make_device, "vkCreateDevice"},
    {make_pool, "vkCreateCommandPool"},
    {make_command_buffers, "vkAllocateCommandBuffers"},
    {make_buffer, "vkCreateBuffer"},
    {make_texture, "vkCreateImage"},
    {make_target, "vkCreateImage"},
    {make_view, "vkCreateImageView"},
    {make_template, "vkCreateDescriptorUpdateTemplate"},
    {make_swapchain, "vkCreateSwapchainKHR"},
    {get_swapchain_images},
};

static void expect_all_remembered(void)
{
    VkCommandBuffer cmd = made.cmds[COMMAND_BUFFER_COUNT - 1];
    const uint64_t buffer = NUMBER(made.buffer), texture = NUMBER(made.texture),
                   shown = NUMBER(made.swapchain_images[1]);
    send_barriers(cmd, 0, BARRIERS({BUFFER, UPLOAD, HANDOVER}));
    expect_barriers(cmd, 0, BARRIERS({BUFFER, RELEASE, HANDOVER}));
    send_barriers(cmd, 0,
                  BARRIERS({BUFFER, COPIED, HANDOVER, buffer},
                           {IMAGE, COPIED, TO_READ_ONLY, ASPECT(DEPTH), HANDOVER, texture},
                           {IMAGE, COPIED, TO_GENERAL, HANDOVER, shown}));
    expect_barriers(cmd, 0,
                    BARRIERS({BUFFER, RELEASE, .resource = buffer},
                             {IMAGE, RELEASE, TO_SHADER_READ, ASPECT(DEPTH), .resource = texture},
                             {IMAGE, RELEASE, TO_GENERAL, .resource = shown}));
    vkUpdateDescriptorSetWithTemplate(rig.device, HANDLE(VkDescriptorSet, 1), made.update,
                                      SEALED(VkDescriptorImageInfo, read_only(made.view)));
    const VkDescriptorImageInfo *got = last_call("vkUpdateDescriptorSetWithTemplate")->data;
    EXPECT(got->imageLayout, LAYOUT(DEPTH_STENCIL_READ_ONLY));
}

static void destroy_all(void)
{
    destroy_swapchain(made.swapchain);
    vkDestroyDescriptorUpdateTemplate(rig.device, made.update, NULL);
    vkDestroyImageView(rig.device, made.view, NULL);
    vkDestroyImage(rig.device, made.target, NULL);
    vkDestroyImage(rig.device, made.texture, NULL);
    vkDestroyBuffer(rig.device, made.buffer, NULL);
    vkDestroyCommandPool(rig.device, made.pool, NULL);
    rig_close(&rig);
}

/*
 * Runs every step, and `sabotage` before one of them. That step may fail with `error`, and must then leave
 * nothing behind and work when it is tried again. Returns whether it failed.
 */
static bool live_through(const struct step *victim, void (*sabotage)(const struct step *), VkResult error)
{
    bool failed = false;
    int objects_before = recorder_live_objects();
    struct rig bystanders[MOST_BYSTANDERS];
    for (size_t i = 0; i < bystander_count; i++)
        EXPECT_SUCCESS(rig_create_instance(&bystanders[i], &(struct setup){.no_enumeration = true}));
    many_extensions = !bystander_count && (victim->run == list_extensions || victim->run == make_device);
    callbacks = ledger_callbacks(&ledger);
    for (const struct step *step = steps; step < steps + LENGTH(steps); step++) {
        int objects = recorder_live_objects();
        if (step == victim)
            sabotage(step);
        VkResult result = step->run();
        watch_malloc(NULL);
        ledger_refuse(&ledger, 0, 0);
        if (step == victim && result == error) {
            failed = true;
            EXPECT(recorder_live_objects(), objects);
            result = step->run();
        }
        EXPECT_SUCCESS(result);
    }
    expect_all_remembered();
    destroy_all();
    for (size_t i = 0; i < bystander_count; i++)
        rig_close(&bystanders[i]);
    EXPECT(recorder_live_objects(), objects_before);
    EXPECT(ledger.live_blocks, 0);
    recorder_clear();
    sealed_release_all();
    return failed;
}

static size_t granted, refused;

static void starve(const struct step *step)
{
    (void)step;
    watch_malloc(&ledger);
    ledger_refuse(&ledger, granted, refused);
}

/* Returns at how many of its allocations the step failed. */
static size_t starve_in_turn(const struct step *step)
{
    for (granted = 0; live_through(step, starve, VK_ERROR_OUT_OF_HOST_MEMORY); granted++)
        continue;
    return granted;
}

TEST(each_allocation_fails_in_turn)
{
    for (int round = 0; round < 2; round++) {
        other_way = round;
        refused = round ? SIZE_MAX : 1;
        FOR_EACH(step, steps) {
            if (harness_is_linked || !step->is_loaders_work)
                EXPECT(starve_in_turn(step) != 0, step->run != find_gpu && step->run != make_target);
        }
        /* Without a loader all dispatchable handles share a table. Other instances shift the step that grows
         * it. */
        size_t gpu_failures = 0;
        for (bystander_count = 1; harness_is_linked && bystander_count <= MOST_BYSTANDERS;
             bystander_count++) {
            for (const struct step *step = steps; step->run != make_pool; step++)
                gpu_failures += starve_in_turn(step) && step->run == find_gpu;
        }
        bystander_count = 0;
        EXPECT(gpu_failures != 0, harness_is_linked);
    }
}

static void fail_in_driver(const struct step *step)
{
    recorder_fail_next(other_way && CAN_SHARE_SWAPCHAINS && step->run == make_swapchain
                           ? "vkCreateSharedSwapchainsKHR"
                           : step->drivers_command,
                       VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

TEST(the_driver_refuses_each_object_in_turn)
{
    for (int round = 0; round < 2; round++) {
        other_way = round;
        FOR_EACH(step, steps)
            EXPECT(live_through(step, fail_in_driver, VK_ERROR_OUT_OF_DEVICE_MEMORY),
                   step->drivers_command != NULL);
    }
}

/* Vulkan lets a driver give equal objects one handle, which then lives until it is destroyed as often. */
TEST(state_survives_for_a_handle_that_is_given_out_twice)
{
    other_way = many_extensions = false;
    callbacks = ledger_callbacks(&ledger);
    FOR_EACH(step, steps)
        EXPECT_SUCCESS(step->run());
#define MAKE_TWIN_AND_DESTROY_IT(Type, make, member)    \
    do {                                                \
        const uint64_t first = NUMBER(made.member);     \
        recorder_repeat_handle(first);                  \
        EXPECT_SUCCESS(make());                         \
        EXPECT(NUMBER(made.member), first);             \
        vkDestroy##Type(rig.device, made.member, NULL); \
    } while (0)
    MAKE_TWIN_AND_DESTROY_IT(Buffer, make_buffer, buffer);
    MAKE_TWIN_AND_DESTROY_IT(Image, make_texture, texture);
    MAKE_TWIN_AND_DESTROY_IT(ImageView, make_view, view);
    MAKE_TWIN_AND_DESTROY_IT(DescriptorUpdateTemplate, make_template, update);
    expect_all_remembered();
    destroy_all();
    EXPECT(ledger.live_blocks, 0);
}

/* The application's struct need not outlive the call that it is passed to. */
TEST(an_objects_own_callbacks_are_used_and_copied)
{
    START(.gpu = {VULKAN(1), THREE_FAMILIES});
    struct ledger own = {0};
    const VkAllocationCallbacks *passing = SEALED(VkAllocationCallbacks, ledger_callbacks(&own));
    const VkDescriptorUpdateTemplateCreateInfo update =
        template_info(SEALED(VkDescriptorUpdateTemplateEntry, {0, 0, 1, DESCRIPTOR(SAMPLED_IMAGE)}), 1);
    EXPECT_SUCCESS(vkCreateDescriptorUpdateTemplate(rig.device, &update, passing, &made.update));
    EXPECT_POINTER(last_call("vkCreateDescriptorUpdateTemplate")->allocator, passing);
    EXPECT(own.live_blocks, 1);
    EXPECT_SUCCESS(vkCreateCommandPool(rig.device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)},
                                       passing, &made.pool));
    EXPECT_POINTER(last_call("vkCreateCommandPool")->allocator, passing);
    sealed_release_all();

    EXPECT_SUCCESS(allocate_command_buffers(made.pool, 1, made.cmds));
    EXPECT(own.live_blocks, 3);
    const VkAllocationCallbacks compatible = ledger_callbacks(&own);
    vkDestroyCommandPool(rig.device, made.pool, &compatible);
    vkDestroyDescriptorUpdateTemplate(rig.device, made.update, &compatible);
    EXPECT(own.live_blocks, 0);
}

RUN_TESTS(CASE(state_survives_for_a_handle_that_is_given_out_twice), CASE(each_allocation_fails_in_turn),
          CASE(the_driver_refuses_each_object_in_turn), CASE(an_objects_own_callbacks_are_used_and_copied))
