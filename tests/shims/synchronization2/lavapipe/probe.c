#include "probe.h"

#include "probe.comp.h"

void bind_written_set(const struct bindings *bindings, const union descriptor *descriptors)
{
    gpu_bind(gpu, rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, bindings, descriptors);
}

struct probe probe_create(VkDescriptorSetLayoutCreateFlags flags)
{
    struct probe probe = {
        .bindings = {.count = PROBE_BINDINGS,
                     .types = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
                               VK_DESCRIPTOR_TYPE_SAMPLER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
                     .flags = flags},
        .sampler = CREATE(gpu, Sampler, .flags = 0),
    };
    gpu_lay_out(gpu, &probe.bindings);
    probe.pipeline = gpu_compute_pipeline(gpu, SHADER(gpu, probe_comp), probe.bindings.pipeline_layout);
    return probe;
}

VkImageView sampled_view(const struct image *image)
{
    return gpu_view(gpu, image, image->aspects & ~VK_IMAGE_ASPECT_STENCIL_BIT);
}

void probe_dispatch(const struct probe *probe, bind_function *bind, const struct image *image,
                    const struct buffer *result)
{
    VkImageView view = sampled_view(image);
    const union descriptor descriptors[PROBE_BINDINGS] = {
        {.image = {probe->sampler, view, PROBE_READ.layout}},
        {.image = {VK_NULL_HANDLE, view, PROBE_READ.layout}},
        {.image = {.sampler = probe->sampler}},
        {.buffer = {result->handle, 0, BUFFER_SIZE}},
    };
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, probe->pipeline);
    bind(&probe->bindings, descriptors);
    vkCmdDispatch(rig.commands, 1, 1, 1);
}

void assert_sampled_level(const struct probe *probe, bind_function *bind, const struct image *image,
                          uint8_t level)
{
    const struct buffer result = buffer_of(0xFF);
    probe_dispatch(probe, bind, image, &result);
    rig_run();
    const uint32_t *levels = result.data;
    assert_int_equal(levels[0], level);
    assert_int_equal(levels[1], level);
}
