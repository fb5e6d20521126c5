/* Threads record and update descriptors while others create and destroy objects. Each checks its own calls.
 */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "barriers.h"

#define USER_COUNT 2
#define ROUNDS 12
/* Each round keeps more objects alive than the last, so that tables grow while they are being read. */
#define GROWTH 60
#define SET HANDLE(VkDescriptorSet, 1)

/* What the driver saw of this thread's last call. */
static _Thread_local struct {
    VkImageLayout layout;
    VkFlags64 src_stages, dst_stages;
    uint32_t src_family;
} seen;

static void observe(const struct recorder_call *call)
{
    seen.src_stages = call->src_stages;
    seen.dst_stages = call->dst_stages;
    if (call->image_count) {
        seen.layout = call->images->newLayout;
        seen.src_family = call->images->srcQueueFamilyIndex;
    } else if (call->data) {
        seen.layout = ((const VkDescriptorImageInfo *)call->data)->imageLayout;
    } else if (strcmp(call->name, "vkUpdateDescriptorSets") == 0) {
        seen.layout = ((const VkWriteDescriptorSet *)call->info)->pImageInfo->imageLayout;
    }
}

static const VkDescriptorUpdateTemplateEntry one_image = {0, 0, 1, DESCRIPTOR(SAMPLED_IMAGE)};
static VkImage color_image, depth_target, shared_texture;
static VkImageView depth_view;
static VkDescriptorUpdateTemplate lasting_template;
static VkDependencyInfo handover, pre_rasterization;
static atomic_int users_at_work;
static atomic_bool finished;

static void expect_descriptor(VkDescriptorUpdateTemplate update, VkImageView view, VkImageLayout layout)
{
    const VkDescriptorImageInfo image = read_only(view);
    const VkWriteDescriptorSet write = image_write(DESCRIPTOR(SAMPLED_IMAGE), &image, 1);
    vkUpdateDescriptorSets(rig.device, 1, &write, 0, NULL);
    EXPECT(seen.layout, layout);
    vkUpdateDescriptorSetWithTemplate(rig.device, SET, update, &image);
    EXPECT(seen.layout, layout);
}

static void expect_family(VkCommandBuffer cmd, uint32_t family)
{
    vkCmdPipelineBarrier2KHR(cmd, &handover);
    EXPECT(seen.dst_stages, family == TRANSFER_FAMILY ? BOTTOM : FRAGMENT);
}

static void expect_image(VkCommandBuffer cmd, VkImage image, bool is_shared_texture)
{
    VkImageMemoryBarrier2 barrier = *handover.pImageMemoryBarriers;
    barrier.image = image;
    vkCmdPipelineBarrier2KHR(
        cmd, &(VkDependencyInfo){TYPE(DEPENDENCY_INFO), .imageMemoryBarrierCount = 1, &barrier});
    EXPECT(seen.layout, is_shared_texture ? LAYOUT(SHADER_READ_ONLY) : LAYOUT(DEPTH_STENCIL_READ_ONLY));
    EXPECT(seen.src_family, is_shared_texture ? IGNORED : TRANSFER_FAMILY);
}

/* It takes no lock, in the layer or in the driver, so nothing orders it against the other threads. */
static void *use_lasting_objects(void *argument)
{
    uint32_t family = *(const uint32_t *)argument;
    VkQueue queue;
    vkGetDeviceQueue(rig.device, family, 0, &queue);
    const VkSemaphoreSubmitInfo wait = {TYPE(SEMAPHORE_SUBMIT_INFO), .stageMask = STAGE(ALL_TRANSFER)};
    users_at_work++;
    do {
        expect_family(rig.cmds[family], family);
        expect_image(rig.cmds[family], shared_texture, true);
        expect_descriptor(lasting_template, depth_view, LAYOUT(DEPTH_STENCIL_READ_ONLY));
        EXPECT_SUCCESS(vkQueueSubmit2KHR(
            queue, 1, &(VkSubmitInfo2){TYPE(SUBMIT_INFO_2), .waitSemaphoreInfoCount = 1, &wait},
            VK_NULL_HANDLE));
    } while (!atomic_load_explicit(&finished, memory_order_relaxed));
    return NULL;
}

static void churn_views_and_templates(uint32_t count)
{
    VkImageView views[ROUNDS * GROWTH];
    VkDescriptorUpdateTemplate updates[ROUNDS * GROWTH];
    for (uint32_t i = 0; i < count; i++) {
        views[i] = i % 2 ? create_view(depth_target, DEPTH_FORMAT, ASPECT(DEPTH))
                         : create_view(color_image, COLOR_FORMAT, ASPECT(COLOR));
        updates[i] = create_template(&one_image, 1);
    }
    for (uint32_t i = 0; i < count; i++) {
        expect_descriptor(updates[i], views[i],
                          i % 2 ? LAYOUT(DEPTH_STENCIL_READ_ONLY) : LAYOUT(SHADER_READ_ONLY));
        vkDestroyImageView(rig.device, views[i], NULL);
        vkDestroyDescriptorUpdateTemplate(rig.device, updates[i], NULL);
    }
}

static void churn_pools_and_images(uint32_t count)
{
    uint32_t family = count / GROWTH % 2 ? TRANSFER_FAMILY : UNIVERSAL_FAMILY;
    VkCommandPool pool = create_pool(family);
    VkCommandBuffer cmds[ROUNDS * GROWTH];
    VkImage images[ROUNDS * GROWTH];
    EXPECT_SUCCESS(allocate_command_buffers(pool, count, cmds));
    for (uint32_t i = 0; i < count; i++)
        images[i] = create_image(DEPTH_FORMAT, i % 2 ? TEXTURE_USAGE : DEPTH_TARGET_USAGE,
                                 i % 2 ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE);
    for (uint32_t i = 0; i < count; i++) {
        expect_family(cmds[i], family);
        expect_image(cmds[i], images[i], i % 2);
        vkDestroyImage(rig.device, images[i], NULL);
    }
    vkFreeCommandBuffers(rig.device, pool, count / 2, cmds);
    vkDestroyCommandPool(rig.device, pool, NULL);
}

/* volk's pointers belong to the rig's instance and device. */
#define OF_INSTANCE(name) ((PFN_##name)vkGetInstanceProcAddr(instance, #name))

static void use_own_device(VkInstance instance, VkPhysicalDevice gpu, bool has_geometry)
{
    const VkDeviceCreateInfo info = {
        TYPE(DEVICE_CREATE_INFO),
        .queueCreateInfoCount = 1,
        &(VkDeviceQueueCreateInfo){TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, &(float){1}},
        .enabledExtensionCount = 1,
        (const char *[]){SYNC2_EXTENSION},
        &(VkPhysicalDeviceFeatures){.geometryShader = has_geometry}};
    VkDevice device;
    VkCommandBufferAllocateInfo allocation = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = 1};
    VkCommandBuffer cmd;
    EXPECT_SUCCESS(OF_INSTANCE(vkCreateDevice)(gpu, &info, NULL, &device));
    EXPECT_SUCCESS(OF_INSTANCE(vkCreateCommandPool)(
        device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)}, NULL, &allocation.commandPool));
    EXPECT_SUCCESS(OF_INSTANCE(vkAllocateCommandBuffers)(device, &allocation, &cmd));
    OF_INSTANCE(vkCmdPipelineBarrier2KHR)(cmd, &pre_rasterization);
    EXPECT(seen.src_stages, STAGE(VERTEX_SHADER) | (has_geometry ? STAGE(GEOMETRY_SHADER) : 0));
    OF_INSTANCE(vkDestroyCommandPool)(device, allocation.commandPool, NULL);
    OF_INSTANCE(vkDestroyDevice)(device, NULL);
}

static void churn_devices_and_instances(uint32_t count)
{
    (void)count;
    const VkInstanceCreateInfo info = {TYPE(INSTANCE_CREATE_INFO), .enabledLayerCount = !harness_is_linked,
                                       (const char *[]){HARNESS_LAYER_NAME}};
    VkInstance instance;
    VkPhysicalDevice gpu;
    EXPECT_SUCCESS(vkCreateInstance(&info, NULL, &instance));
    EXPECT_SUCCESS(OF_INSTANCE(vkEnumeratePhysicalDevices)(instance, &(uint32_t){1}, &gpu));
    use_own_device(instance, gpu, true);
    use_own_device(rig.instance, rig.gpus[0], false);
    OF_INSTANCE(vkDestroyInstance)(instance, NULL);
}

typedef void churn(uint32_t count);

static void *keep_churning(void *argument)
{
    while (users_at_work < USER_COUNT)
        sched_yield();
    for (uint32_t round = 1; round <= ROUNDS; round++)
        (*(churn **)argument)(round * GROWTH);
    return NULL;
}

static void make_lasting_objects(void)
{
    START(.gpu = {VULKAN(1), "VK_KHR_descriptor_update_template VK_KHR_ray_tracing_maintenance1",
                  THREE_FAMILIES},
          .features = STRUCTURE_COPIES);
    color_image = create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    depth_target = create_image(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    shared_texture = create_image(DEPTH_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_CONCURRENT);
    depth_view = create_view(depth_target, DEPTH_FORMAT, ASPECT(DEPTH));
    lasting_template = create_template(&one_image, 1);
    handover =
        dependency(0, BARRIERS({IMAGE, STAGE(COPY), 0, FRAGMENT, 0, TO_READ_ONLY, ASPECT(DEPTH), HANDOVER}));
    pre_rasterization = dependency(0, BARRIERS({GLOBAL, STAGE(PRE_RASTERIZATION_SHADERS), 0, FRAGMENT, 0}));
}

TEST(recording_goes_on_while_objects_come_and_go)
{
    make_lasting_objects();
    recorder_observe(observe);

    uint32_t families[USER_COUNT] = {UNIVERSAL_FAMILY, TRANSFER_FAMILY};
    churn *churns[] = {churn_views_and_templates, churn_pools_and_images, churn_devices_and_instances};
    pthread_t users[USER_COUNT], churners[2 * LENGTH(churns)];
    for (size_t i = 0; i < LENGTH(users); i++)
        EXPECT(pthread_create(&users[i], NULL, use_lasting_objects, &families[i]), 0);
    for (size_t i = 0; i < LENGTH(churners); i++)
        EXPECT(pthread_create(&churners[i], NULL, keep_churning, &churns[i % LENGTH(churns)]), 0);
    for (size_t i = 0; i < LENGTH(churners); i++)
        pthread_join(churners[i], NULL);
    finished = true;
    for (size_t i = 0; i < LENGTH(users); i++)
        pthread_join(users[i], NULL);
    vkDestroyDescriptorUpdateTemplate(rig.device, lasting_template, NULL);
}

/* What another thread might do between the driver's destroying an object and the layer's return. */
static void reuse_at_once(const struct recorder_call *call)
{
    recorder_observe(observe);
    if (strcmp(call->name, "vkDestroyImage") == 0) {
        EXPECT(create_image(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE), shared_texture);
        expect_image(rig.cmd, shared_texture, false);
    } else {
        EXPECT(create_view(color_image, COLOR_FORMAT, ASPECT(COLOR)), depth_view);
        expect_descriptor(lasting_template, depth_view, LAYOUT(SHADER_READ_ONLY));
    }
}

TEST(an_object_is_forgotten_before_its_handle_can_be_reused)
{
    make_lasting_objects();
    recorder_observe(reuse_at_once);
    vkDestroyImage(rig.device, shared_texture, NULL);
    recorder_observe(reuse_at_once);
    vkDestroyImageView(rig.device, depth_view, NULL);
    vkDestroyDescriptorUpdateTemplate(rig.device, lasting_template, NULL);
}

RUN_TESTS(CASE(recording_goes_on_while_objects_come_and_go),
          CASE(an_object_is_forgotten_before_its_handle_can_be_reused))
