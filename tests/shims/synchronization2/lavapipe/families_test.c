/* What depends on the queue family. Needs the driver with three of them. */
#include "probe.h"

enum family {
    GRAPHICS,
    COMPUTE,
    TRANSFER,
    FAMILY_COUNT,
};

#define ANYTHING                                          \
    ((struct scope){VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, \
                    VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL})

#define BETWEEN(barrier, from, to) \
    ((barrier).srcQueueFamilyIndex = (from), (barrier).dstQueueFamilyIndex = (to))

#define SHARED_BY(families)                                                               \
    .sharingMode = VK_SHARING_MODE_CONCURRENT, .queueFamilyIndexCount = LENGTH(families), \
    .pQueueFamilyIndices = (families)

/* Runs what was recorded so far. From then on, rig.commands is of that family. */
static void move_to(enum family family)
{
    rig_run();
    gpu_use_family(gpu, family);
    rig_restart();
}

/* The release and the acquire are the same struct, so each names stages that its own queue may lack. */
static void hand_over(const VkDependencyInfo *dependency, enum family receiver)
{
    vkCmdPipelineBarrier2KHR(rig.commands, dependency);
    move_to(receiver);
    vkCmdPipelineBarrier2KHR(rig.commands, dependency);
}

static void hand_over_buffer(const struct buffer *buffer, struct scope before, struct scope after,
                             enum family receiver)
{
    VkBufferMemoryBarrier2 barrier = buffer_barrier(buffer, before, after);
    BETWEEN(barrier, gpu->queue_family, receiver);
    hand_over(&DEPENDENCY(Buffer, 1, &barrier), receiver);
}

static void hand_over_image(const struct image *image, struct scope before, struct scope after,
                            enum family receiver)
{
    VkImageMemoryBarrier2 barrier = image_barrier(image, before, after);
    BETWEEN(barrier, gpu->queue_family, receiver);
    hand_over(&DEPENDENCY(Image, 1, &barrier), receiver);
}

/* The other tests would pass on one family that does everything. */
TEST(stage_of_another_family_is_reported, NEED_FAMILIES)
{
    move_to(TRANSFER);
    validation_provoke("VUID-vkCmdPipelineBarrier");
    vkCmdPipelineBarrier(rig.commands, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0,
                         0, NULL, 0, NULL, 0, NULL);
    assert_true(validation_reported());
}

/* The accesses that spell out MEMORY_READ and MEMORY_WRITE must be possible on the queue. */
TEST(broadest_barrier_fits_every_family, NEED_FAMILIES)
{
    for (enum family family = GRAPHICS; family < FAMILY_COUNT; family++) {
        move_to(family);
        const struct buffer source = buffer_of(21), middle = buffer_of(0), result = buffer_of(0);
        copy_buffer(rig.commands, &source, &middle);
        order_memory(rig.commands, ANYTHING, ANYTHING);
        copy_buffer(rig.commands, &middle, &result);
        rig_run();
        assert_buffer_level(&result, 21);
    }
}

TEST(buffer_passes_through_every_family, NEED_FAMILIES)
{
    const struct buffer source = buffer_of(22), travelling = new_buffer(), result = buffer_of(0);
    move_to(TRANSFER);
    copy_buffer(rig.commands, &source, &travelling);
    hand_over_buffer(&travelling, COPY_WRITE, VERTEX_FETCH, GRAPHICS);
    hand_over_buffer(&travelling, VERTEX_FETCH, PROBE_WRITE, COMPUTE);
    hand_over_buffer(&travelling, PROBE_WRITE, COPY_READ, TRANSFER);
    copy_buffer(rig.commands, &travelling, &result);
    rig_run();
    assert_buffer_level(&result, 22);
}

/* Validation pairs each acquire with a release, and the last pair has equal layouts. */
TEST(images_pass_through_every_family, NEED_FAMILIES)
{
    const struct probe probe = probe_create(0);
    const struct image images[] = {new_texture(COLOR_FORMAT), new_texture(DEPTH_FORMAT),
                                   new_attachment(DEPTH_STENCIL_FORMAT, 1)};
    for (uint32_t i = 0; i < LENGTH(images); i++) {
        initialize_image(&images[i], 23);
        hand_over_image(&images[i], CLEAR_WRITE, COPY_READ, TRANSFER);
        hand_over_image(&images[i], COPY_READ, PROBE_READ, COMPUTE);
        assert_sampled_level(&probe, bind_written_set, &images[i], 23);
        hand_over_image(&images[i], PROBE_READ, FRAGMENT_SAMPLE, GRAPHICS);
        assert_image_level(&images[i], FRAGMENT_SAMPLE, 23);
    }
}

/* A legacy wait cannot transfer ownership (VUID 02803). */
TEST(event_releases_a_buffer, NEED_FAMILIES)
{
    const struct buffer source = buffer_of(24), travelling = new_buffer(), result = buffer_of(0);
    VkBufferMemoryBarrier2 barrier = buffer_barrier(&travelling, COPY_WRITE, COPY_READ);
    BETWEEN(barrier, COMPUTE, GRAPHICS);
    const VkDependencyInfo dependency = DEPENDENCY(Buffer, 1, &barrier);
    VkEvent event = CREATE(gpu, Event, .flags = 0);
    move_to(COMPUTE);
    copy_buffer(rig.commands, &source, &travelling);
    vkCmdSetEvent2KHR(rig.commands, event, &dependency);
    vkCmdWaitEvents2KHR(rig.commands, 1, &event, &dependency);
    move_to(GRAPHICS);
    vkCmdPipelineBarrier2KHR(rig.commands, &dependency);
    copy_buffer(rig.commands, &travelling, &result);
    rig_run();
    assert_buffer_level(&result, 24);
}

/* Legacy Vulkan rejects the indices, and both halves count: without either, validation finds a hazard. */
TEST(concurrent_resources_ignore_the_families, NEED_FAMILIES)
{
    const uint32_t all[] = {GRAPHICS, COMPUTE, TRANSFER};
    const struct buffer source = buffer_of(25);
    const struct buffer buffer = gpu_back_buffer(
        gpu,
        CREATE(gpu, Buffer, .size = BUFFER_SIZE,
               .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT, SHARED_BY(all)));
    struct image image = {.format = COLOR_FORMAT, .aspects = VK_IMAGE_ASPECT_COLOR_BIT, .size = SIZE};
    image.handle =
        CREATE(gpu, Image, .imageType = VK_IMAGE_TYPE_2D, .format = image.format, .extent = {SIZE, SIZE, 1},
               .mipLevels = 1, .arrayLayers = 1, .samples = 1, .usage = TRANSFER_USAGE, SHARED_BY(all));
    gpu_back_image(gpu, image.handle);
    VkBufferMemoryBarrier2 filled_buffer = buffer_barrier(&buffer, COPY_WRITE, COPY_READ);
    VkImageMemoryBarrier2 filled_image = image_barrier(&image, COPY_WRITE, COPY_READ);
    BETWEEN(filled_buffer, GRAPHICS, COMPUTE);
    BETWEEN(filled_image, TRANSFER, GRAPHICS);

    order_image(rig.commands, &image, NOTHING, COPY_WRITE);
    copy_buffer(rig.commands, &source, &buffer);
    vkCmdPipelineBarrier2KHR(rig.commands, &DEPENDENCY(Buffer, 1, &filled_buffer));
    copy_to_image(rig.commands, &buffer, &image);
    vkCmdPipelineBarrier2KHR(rig.commands, &DEPENDENCY(Image, 1, &filled_image));
    assert_aspect_level(&image, image.aspects, 25);
}

GROUP(families, CASE(stage_of_another_family_is_reported), CASE(broadest_barrier_fits_every_family),
      CASE(buffer_passes_through_every_family), CASE(images_pass_through_every_family),
      CASE(event_releases_a_buffer), CASE(concurrent_resources_ignore_the_families))
