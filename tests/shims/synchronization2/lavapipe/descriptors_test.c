/* READ_ONLY_OPTIMAL in each way of giving descriptors. It must become the layout that the barrier chose. */
#include "probe.h"

#define PUSHED VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR

static void push(const struct bindings *bindings, const union descriptor *descriptors)
{
    VkWriteDescriptorSet writes[PROBE_BINDINGS];
    describe_writes(bindings, VK_NULL_HANDLE, descriptors, writes);
    vkCmdPushDescriptorSetKHR(rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, bindings->pipeline_layout, 0,
                              PROBE_BINDINGS, writes);
}

static VkDescriptorUpdateTemplate new_template(const struct bindings *bindings,
                                               VkDescriptorUpdateTemplateType type)
{
    VkDescriptorUpdateTemplateEntry entries[PROBE_BINDINGS];
    for (uint32_t i = 0; i < PROBE_BINDINGS; i++) {
        entries[i] = (VkDescriptorUpdateTemplateEntry){.dstBinding = i,
                                                       .descriptorCount = 1,
                                                       .descriptorType = bindings->types[i],
                                                       .offset = i * sizeof(union descriptor),
                                                       .stride = sizeof(union descriptor)};
    }
    return CREATE(gpu, DescriptorUpdateTemplate, .descriptorUpdateEntryCount = PROBE_BINDINGS,
                  .pDescriptorUpdateEntries = entries, .templateType = type,
                  .descriptorSetLayout = bindings->set_layout,
                  .pipelineBindPoint = VK_PIPELINE_BIND_POINT_COMPUTE,
                  .pipelineLayout = bindings->pipeline_layout);
}

static void write_by_template(const struct bindings *bindings, const union descriptor *descriptors)
{
    VkDescriptorSet set = gpu_descriptor_set(gpu, bindings);
    vkUpdateDescriptorSetWithTemplate(
        gpu->device, set, new_template(bindings, VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET),
        descriptors);
    vkCmdBindDescriptorSets(rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, bindings->pipeline_layout, 0, 1,
                            &set, 0, NULL);
}

static void push_by_template(const struct bindings *bindings, const union descriptor *descriptors)
{
    vkCmdPushDescriptorSetWithTemplateKHR(
        rig.commands, new_template(bindings, VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS_KHR),
        bindings->pipeline_layout, 0, descriptors);
}

static void sample_every_kind_of_image(bind_function *bind, VkDescriptorSetLayoutCreateFlags flags)
{
    const struct probe probe = probe_create(flags);
    const struct image images[] = {
        new_attachment(COLOR_FORMAT, 1),         new_texture(COLOR_FORMAT),
        new_attachment(DEPTH_FORMAT, 1),         new_texture(DEPTH_FORMAT),
        new_attachment(DEPTH_STENCIL_FORMAT, 1), new_texture(DEPTH_STENCIL_FORMAT),
    };
    for (uint32_t i = 0; i < LENGTH(images); i++) {
        initialize_image(&images[i], 10 + i);
        order_image(rig.commands, &images[i], CLEAR_WRITE, PROBE_READ);
        assert_sampled_level(&probe, bind, &images[i], 10 + i);
    }
}

TEST(written_descriptors, 0)
{
    sample_every_kind_of_image(bind_written_set, 0);
}

TEST(written_descriptors_with_separate_layouts, NEED_SEPARATE_LAYOUTS)
{
    sample_every_kind_of_image(bind_written_set, 0);
}

TEST(pushed_descriptors, NEED_PUSH_DESCRIPTORS)
{
    sample_every_kind_of_image(push, PUSHED);
}

TEST(written_templates, NEED_TEMPLATES)
{
    sample_every_kind_of_image(write_by_template, 0);
}

TEST(pushed_templates, NEED_PUSH_DESCRIPTORS | NEED_TEMPLATES)
{
    sample_every_kind_of_image(push_by_template, PUSHED);
}

static void bind_with_explicit_layout(const struct bindings *bindings, const union descriptor *descriptors)
{
    union descriptor respelled[PROBE_BINDINGS] = {descriptors[0], descriptors[1], descriptors[2],
                                                  descriptors[3]};
    respelled[0].image.imageLayout = VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL;
    bind_written_set(bindings, respelled);
}

TEST(equivalent_spellings_mix_with_separate_layouts, NEED_SEPARATE_LAYOUTS)
{
    const struct probe probe = probe_create(0);
    const VkImageLayout spellings[] = {PROBE_READ.layout, VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL};
    for (uint8_t i = 0; i < 4; i++) {
        const struct image image = i / 2 ? new_texture(DEPTH_FORMAT) : new_attachment(DEPTH_FORMAT, 1);
        initialize_image(&image, 30 + i);
        order_image(rig.commands, &image, CLEAR_WRITE, in_layout(PROBE_READ, spellings[i % 2]));
        assert_sampled_level(&probe, bind_with_explicit_layout, &image, 30 + i);
    }
}

/* A view of another kind may get the handle of a destroyed one. */
TEST(destroyed_views_are_forgotten, 0)
{
    const struct probe probe = probe_create(0);
    for (uint8_t i = 0; i < 12; i++) {
        const uint32_t kept = gpu->object_count;
        const VkFormat format = i % 3 ? DEPTH_FORMAT : COLOR_FORMAT;
        const struct image image = i % 2 ? new_texture(format) : new_attachment(format, 1);
        initialize_image(&image, i);
        order_image(rig.commands, &image, CLEAR_WRITE, PROBE_READ);
        assert_sampled_level(&probe, bind_written_set, &image, i);
        gpu_release(gpu, kept);
    }
}

GROUP(descriptors, CASE(equivalent_spellings_mix_with_separate_layouts), CASE(written_descriptors),
      CASE(written_descriptors_with_separate_layouts), CASE(pushed_descriptors), CASE(written_templates),
      CASE(pushed_templates), CASE(destroyed_views_are_forgotten))
