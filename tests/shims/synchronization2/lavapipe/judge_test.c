/* The other tests mean something only if validation runs, lies below our layer, and sees missing barriers. */
#include "probe.h"

TEST(driver_has_the_expected_version, 0)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    print_message("%s\n", properties.deviceName);
    if (rig.minor_version < 3)
        assert_int_equal(VK_API_VERSION_MINOR(properties.apiVersion), rig.minor_version);
    else
        assert_true(properties.apiVersion >= VK_API_VERSION_1_3);
}

TEST(bad_legacy_call_is_reported, 0)
{
    const VkMemoryBarrier wrong_stage = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                         .srcAccessMask = VK_ACCESS_SHADER_WRITE_BIT};
    validation_provoke("VUID-vkCmdPipelineBarrier-");
    vkCmdPipelineBarrier(rig.commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 1,
                         &wrong_stage, 0, NULL, 0, NULL);
    assert_true(validation_reported());
}

/* Only below our layer can validation blame the legacy command for a fault in the new one. */
TEST(validation_sees_what_the_driver_sees, 0)
{
    assert_int_equal(vkEndCommandBuffer(rig.commands), VK_SUCCESS);
    validation_provoke(rig.is_native ? "VUID-vkCmdPipelineBarrier2-commandBuffer-recording"
                                     : "VUID-vkCmdPipelineBarrier-commandBuffer-recording");
    order_memory(rig.commands, COPY_WRITE, COPY_READ);
    assert_true(validation_reported());
}

TEST(barrier_for_another_stage_is_a_hazard, 0)
{
    const struct buffer first = buffer_of(1), second = new_buffer(), third = new_buffer();
    copy_buffer(rig.commands, &first, &second);
    order_memory(rig.commands, COPY_WRITE, VERTEX_FETCH);
    validation_provoke(HAZARD);
    copy_buffer(rig.commands, &second, &third);
    assert_true(validation_reported());
}

/* The accesses would cover the shader's write, so only the stage keeps the barrier from doing so. */
TEST(barrier_after_another_stage_is_a_hazard, 0)
{
    const struct probe probe = probe_create(0);
    const struct image texture = new_texture(COLOR_FORMAT);
    const struct buffer computed = new_buffer(), result = new_buffer();
    order_image(rig.commands, &texture, NOTHING, PROBE_READ);
    probe_dispatch(&probe, bind_written_set, &texture, &computed);
    order_memory(rig.commands, SCOPE(COPY, MEMORY_WRITE, UNDEFINED), COPY_READ);
    validation_provoke(HAZARD);
    copy_buffer(rig.commands, &computed, &result);
    assert_true(validation_reported());
}

GROUP(judge, CASE(driver_has_the_expected_version), CASE(bad_legacy_call_is_reported),
      CASE(validation_sees_what_the_driver_sees), CASE(barrier_for_another_stage_is_a_hazard),
      CASE(barrier_after_another_stage_is_a_hazard))
