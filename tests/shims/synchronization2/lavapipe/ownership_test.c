/* With one queue family, ownership can only go to an external one and back. See also families_test.c. */
#include "probe.h"

static void transfer(const struct image *image, struct scope before, struct scope after, uint32_t from,
                     uint32_t to)
{
    VkImageMemoryBarrier2 barrier = image_barrier(image, before, after);
    barrier.srcQueueFamilyIndex = from;
    barrier.dstQueueFamilyIndex = to;
    /* A legacy call may not hold both the HOST stage and a transfer (VUID 09634). */
    const VkMemoryBarrier2 to_host = memory_barrier(COPY_WRITE, HOST_READ);
    vkCmdPipelineBarrier2KHR(rig.commands,
                             &DEPENDENCY_OF(.memoryBarrierCount = 1, .pMemoryBarriers = &to_host,
                                            .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &barrier));
}

TEST(images_return_from_an_external_queue, NEED_EXTERNAL_MEMORY)
{
    const struct probe probe = probe_create(0);
    const struct image images[] = {new_texture(COLOR_FORMAT), new_attachment(DEPTH_FORMAT, 1)};
    for (uint32_t i = 0; i < LENGTH(images); i++) {
        initialize_image(&images[i], 170);
        transfer(&images[i], CLEAR_WRITE, in_layout(NOTHING, PROBE_READ.layout), gpu->queue_family,
                 VK_QUEUE_FAMILY_EXTERNAL);
        rig_run();
        transfer(&images[i], in_layout(NOTHING, CLEAR_WRITE.layout), PROBE_READ, VK_QUEUE_FAMILY_EXTERNAL,
                 gpu->queue_family);
        assert_sampled_level(&probe, bind_written_set, &images[i], 170);
    }
}

GROUP(ownership, CASE(images_return_from_an_external_queue))
