/* READ_ONLY_OPTIMAL on every way into a descriptor. */
#include "fixtures.h"

#define EXTENSIONS \
    "VK_KHR_push_descriptor VK_KHR_descriptor_update_template VK_EXT_descriptor_buffer VK_NV_optical_flow"
#define SET HANDLE(VkDescriptorSet, 0x5e7)
#define PIPELINE_LAYOUT HANDLE(VkPipelineLayout, 0x1a7)
#define IMAGE_SIZE sizeof(VkDescriptorImageInfo)

/* Each sends one descriptor and returns what the driver got. */
typedef const VkDescriptorImageInfo *route(VkDescriptorType type, const VkDescriptorImageInfo *image);

static const VkDescriptorImageInfo *written_image(const char *command)
{
    const VkWriteDescriptorSet *got = LAST_INFO(VkWriteDescriptorSet, command);
    EXPECT(got->dstSet, SET);
    EXPECT(got->dstBinding, 2);
    EXPECT(got->dstArrayElement, 3);
    return got->pImageInfo;
}

static const VkDescriptorImageInfo *by_write(VkDescriptorType type, const VkDescriptorImageInfo *image)
{
    vkUpdateDescriptorSets(rig.device, 1, SEALED(VkWriteDescriptorSet, image_write(type, image, 1)), 0,
                           GARBAGE);
    return written_image("vkUpdateDescriptorSets");
}

static const VkDescriptorImageInfo *by_push(VkDescriptorType type, const VkDescriptorImageInfo *image)
{
    vkCmdPushDescriptorSetKHR(rig.cmd, VK_PIPELINE_BIND_POINT_COMPUTE, PIPELINE_LAYOUT, 4, 1,
                              SEALED(VkWriteDescriptorSet, image_write(type, image, 1)));
    EXPECT_VALUES("vkCmdPushDescriptorSet", VK_PIPELINE_BIND_POINT_COMPUTE, NUMBER(PIPELINE_LAYOUT), 4);
    return written_image("vkCmdPushDescriptorSet");
}

static const void *templated_data(const char *command, VkDescriptorUpdateTemplate update)
{
    const struct recorder_call *call = last_call(command);
    EXPECT(call->handle, update);
    vkDestroyDescriptorUpdateTemplateKHR(rig.device, update, NULL);
    return call->data;
}

static const void *update_with(VkDescriptorUpdateTemplate update, const void *data)
{
    vkUpdateDescriptorSetWithTemplateKHR(rig.device, SET, update, data);
    EXPECT_VALUES("vkUpdateDescriptorSetWithTemplate", NUMBER(SET));
    return templated_data("vkUpdateDescriptorSetWithTemplate", update);
}

static const VkDescriptorImageInfo *by_template(VkDescriptorType type, const VkDescriptorImageInfo *image)
{
    return update_with(create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 1, type}, 1), image);
}

static const VkDescriptorImageInfo *by_push_template(VkDescriptorType type,
                                                     const VkDescriptorImageInfo *image)
{
    VkDescriptorUpdateTemplate update = create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 1, type}, 1);
    vkCmdPushDescriptorSetWithTemplateKHR(rig.cmd, update, PIPELINE_LAYOUT, 4, image);
    EXPECT_VALUES("vkCmdPushDescriptorSetWithTemplate", NUMBER(PIPELINE_LAYOUT), 4);
    return templated_data("vkCmdPushDescriptorSetWithTemplate", update);
}

static const VkDescriptorImageInfo *by_descriptor_buffer(VkDescriptorType type,
                                                         const VkDescriptorImageInfo *image)
{
    char descriptor[32];
    vkGetDescriptorEXT(
        rig.device,
        SEALED(VkDescriptorGetInfoEXT, {TYPE(DESCRIPTOR_GET_INFO_EXT), NULL, type, {.pSampledImage = image}}),
        sizeof(descriptor), descriptor);
    EXPECT_VALUES("vkGetDescriptorEXT", sizeof(descriptor), (uintptr_t)descriptor);
    return LAST_INFO(VkDescriptorGetInfoEXT, "vkGetDescriptorEXT")->data.pSampledImage;
}

static void expect_on_every_route(VkDescriptorType type, VkDescriptorImageInfo sent, VkImageLayout layout)
{
    route *const routes[] = {by_write, by_push, by_template, by_push_template, by_descriptor_buffer};
    for (size_t i = 0; i < LENGTH(routes); i++) {
        const VkDescriptorImageInfo *got = routes[i](type, SEALED(VkDescriptorImageInfo, sent));
        EXPECT(got->sampler, sent.sampler);
        EXPECT(got->imageView, sent.imageView);
        EXPECT(got->imageLayout, layout);
    }
}

TEST(the_view_decides)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    VkImage combined = create_image(COMBINED_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    const struct {
        VkImageView view;
        VkImageLayout layout;
    } rows[] = {
        {create_color_view(), LAYOUT(SHADER_READ_ONLY)},
        {VK_NULL_HANDLE, LAYOUT(SHADER_READ_ONLY)},
        {create_depth_view(DEPTH_TARGET_USAGE), LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {create_view(combined, COMBINED_FORMAT, ASPECT(STENCIL)), LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {create_depth_view(TEXTURE_USAGE), LAYOUT(SHADER_READ_ONLY)},
        {create_depth_view(USAGE(INPUT_ATTACHMENT)), LAYOUT(DEPTH_STENCIL_READ_ONLY)},
    };
    const VkDescriptorType types[] = {DESCRIPTOR(SAMPLED_IMAGE), DESCRIPTOR(COMBINED_IMAGE_SAMPLER),
                                      DESCRIPTOR(INPUT_ATTACHMENT), DESCRIPTOR(SAMPLE_WEIGHT_IMAGE_QCOM),
                                      DESCRIPTOR(BLOCK_MATCH_IMAGE_QCOM)};
    FOR_EACH(row, rows) {
        for (size_t i = 0; i < LENGTH(types); i++)
            expect_on_every_route(types[i], read_only(row->view), row->layout);
        expect_on_every_route(DESCRIPTOR(SAMPLED_IMAGE),
                              (VkDescriptorImageInfo){.imageView = row->view, VK_IMAGE_LAYOUT_GENERAL},
                              VK_IMAGE_LAYOUT_GENERAL);
    }
}

TEST(a_depth_texture_has_one_read_only_layout_however_it_is_spelled)
{
    const VkImageLayout rows[] = {LAYOUT(DEPTH_READ_ONLY), LAYOUT(STENCIL_READ_ONLY),
                                  LAYOUT(DEPTH_STENCIL_READ_ONLY), LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT),
                                  LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY)};
    START(.gpu = {VULKAN(2), EXTENSIONS}, .features = SEPARATE_LAYOUTS);
    VkImageView texture = create_depth_view(TEXTURE_USAGE), target = create_depth_view(DEPTH_TARGET_USAGE);
    FOR_EACH(layout, rows) {
        expect_on_every_route(DESCRIPTOR(SAMPLED_IMAGE),
                              (VkDescriptorImageInfo){.imageView = texture, *layout},
                              LAYOUT(SHADER_READ_ONLY));
        expect_on_every_route(DESCRIPTOR(SAMPLED_IMAGE),
                              (VkDescriptorImageInfo){.imageView = target, *layout}, *layout);
    }
}

TEST(layouts_of_one_aspect_do_not_reach_a_driver_that_lacks_them)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    const VkDescriptorImageInfo image = {.imageView = create_depth_view(DEPTH_TARGET_USAGE),
                                         LAYOUT(DEPTH_READ_ONLY)};
    expect_on_every_route(DESCRIPTOR(SAMPLED_IMAGE), image, LAYOUT(DEPTH_STENCIL_READ_ONLY));
}

TEST(a_reused_handle_is_a_new_view)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    VkImage color = create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    VkImageView view = create_depth_view(DEPTH_TARGET_USAGE);
    vkDestroyImageView(rig.device, view, NULL);
    EXPECT(create_view(color, COLOR_FORMAT, ASPECT(COLOR)), view);
    expect_on_every_route(DESCRIPTOR(SAMPLED_IMAGE), read_only(view), LAYOUT(SHADER_READ_ONLY));
}

TEST(ignored_pointers_are_not_followed)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    const VkDescriptorImageInfo *images = SEALED(VkDescriptorImageInfo, read_only(create_color_view()),
                                                 read_only(create_depth_view(DEPTH_TARGET_USAGE)));
    VkWriteDescriptorSet writes[] = {image_write(DESCRIPTOR(UNIFORM_BUFFER), GARBAGE, 1),
                                     image_write(DESCRIPTOR(STORAGE_TEXEL_BUFFER), GARBAGE, 1),
                                     image_write(DESCRIPTOR(INLINE_UNIFORM_BLOCK), GARBAGE, 64),
                                     image_write(DESCRIPTOR(ACCELERATION_STRUCTURE_KHR), GARBAGE, 1),
                                     image_write(DESCRIPTOR(SAMPLED_IMAGE), images, 2)};
    FOR_EACH(write, writes) {
        write->pNext = future_struct(NULL);
        write->pBufferInfo = current_row == 0 ? SEALED(VkDescriptorBufferInfo, {.range = 16}) : GARBAGE;
        write->pTexelBufferView = current_row == 1 ? SEALED(VkBufferView, VK_NULL_HANDLE) : GARBAGE;
    }
    const VkCopyDescriptorSet *copies = SEALED(VkCopyDescriptorSet, {TYPE(COPY_DESCRIPTOR_SET)});
    recorder_clear();
    vkUpdateDescriptorSets(rig.device, LENGTH(writes), sealed_copy(writes, sizeof(writes)), 1, copies);
    EXPECT(recorder_call_count(), 1);
    EXPECT_VALUES("vkUpdateDescriptorSets", 1, (uintptr_t)copies);
    const VkWriteDescriptorSet *got = LAST_INFO(VkWriteDescriptorSet, "vkUpdateDescriptorSets");
    FOR_EACH(write, writes) {
        EXPECT(got[current_row].descriptorType, write->descriptorType);
        EXPECT(got[current_row].descriptorCount, write->descriptorCount);
        expect_future_struct(&got[current_row]);
    }
    EXPECT(got[0].pBufferInfo->range, 16);
    EXPECT(got[4].pImageInfo[0].imageLayout, LAYOUT(SHADER_READ_ONLY));
    EXPECT(got[4].pImageInfo[1].imageLayout, LAYOUT(DEPTH_STENCIL_READ_ONLY));

    const VkDescriptorImageInfo *garbage = GARBAGE;
    EXPECT_POINTER(by_descriptor_buffer(DESCRIPTOR(SAMPLER), garbage), garbage);
    EXPECT_POINTER(by_descriptor_buffer(DESCRIPTOR(STORAGE_BUFFER), garbage), garbage);
    assert_null(by_descriptor_buffer(DESCRIPTOR(SAMPLED_IMAGE), NULL));
}

TEST(with_nothing_to_translate_nothing_is_copied)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    const VkDescriptorImageInfo *image =
        SEALED(VkDescriptorImageInfo, {.imageLayout = LAYOUT(SHADER_READ_ONLY)});
    /* The layout of a sampler is ignored. */
    const VkWriteDescriptorSet *writes =
        SEALED(VkWriteDescriptorSet, image_write(DESCRIPTOR(SAMPLED_IMAGE), image, 1),
               image_write(DESCRIPTOR(SAMPLER),
                           SEALED(VkDescriptorImageInfo, read_only(HANDLE(VkImageView, 1))), 1));
    vkUpdateDescriptorSets(rig.device, 2, writes, 0, NULL);
    EXPECT_POINTER(last_call("vkUpdateDescriptorSets")->given->info, writes);
    vkUpdateDescriptorSets(rig.device, 0, GARBAGE, 1,
                           SEALED(VkCopyDescriptorSet, {TYPE(COPY_DESCRIPTOR_SET)}));
    EXPECT(last_call("vkUpdateDescriptorSets")->values[0], 1);

    for (uint32_t i = 0; i < 2; i++) {
        VkDescriptorUpdateTemplate update =
            create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 1, writes[i].descriptorType}, 1);
        vkUpdateDescriptorSetWithTemplate(rig.device, SET, update, writes[i].pImageInfo);
        EXPECT_POINTER(last_call("vkUpdateDescriptorSetWithTemplate")->given->data, writes[i].pImageInfo);
        vkDestroyDescriptorUpdateTemplate(rig.device, update, NULL);
    }
}

/* Everything but the images is made of the generic layout's value, which must stay. */
TEST(a_template_patches_only_its_images)
{
    struct data {
        VkImageLayout block[6];
        struct {
            VkDescriptorImageInfo image;
            VkDescriptorBufferInfo buffer;
        } pairs[2];
        VkDescriptorImageInfo sampler;
        uint64_t texel_buffer, acceleration_structure;
        VkImageLayout tail[2];
    } data;
    const VkDescriptorUpdateTemplateEntry entries[] = {
        {0, 0, sizeof(data.tail), DESCRIPTOR(INLINE_UNIFORM_BLOCK), offsetof(struct data, tail), SIZE_MAX},
        {1, 0, 2, DESCRIPTOR(SAMPLED_IMAGE), offsetof(struct data, pairs[0].image), sizeof(data.pairs[0])},
        {2, 0, 2, DESCRIPTOR(STORAGE_BUFFER), offsetof(struct data, pairs[0].buffer), sizeof(data.pairs[0])},
        {3, 0, 9, DESCRIPTOR(COMBINED_IMAGE_SAMPLER), offsetof(struct data, pairs[1].image), 0},
        {4, 0, sizeof(data.block), DESCRIPTOR(INLINE_UNIFORM_BLOCK), offsetof(struct data, block), 0},
        {5, 0, 1, DESCRIPTOR(SAMPLER), offsetof(struct data, sampler), IMAGE_SIZE},
        {6, 0, 1, DESCRIPTOR(UNIFORM_TEXEL_BUFFER), offsetof(struct data, texel_buffer), 4096},
        {7, 0, 1, DESCRIPTOR(ACCELERATION_STRUCTURE_KHR), offsetof(struct data, acceleration_structure),
         4096},
        {8, 0, 0, DESCRIPTOR(SAMPLED_IMAGE), 1 << 20, IMAGE_SIZE},
    };
    START(.gpu = {VULKAN(1), EXTENSIONS});
    for (size_t offset = 0; offset < sizeof(data); offset += sizeof(VkImageLayout))
        memcpy((char *)&data + offset, &(VkImageLayout){LAYOUT(READ_ONLY)}, sizeof(VkImageLayout));
    data.pairs[0].image.imageView = create_color_view();
    data.pairs[1].image.imageView = create_depth_view(DEPTH_TARGET_USAGE);
    const void *got =
        update_with(create_template(entries, LENGTH(entries)), sealed_copy(&data, sizeof(data)));
    data.pairs[0].image.imageLayout = LAYOUT(SHADER_READ_ONLY);
    data.pairs[1].image.imageLayout = LAYOUT(DEPTH_STENCIL_READ_ONLY);
    assert_memory_equal(got, &data, sizeof(data));
}

/* A guard page lies between the two descriptors. */
TEST(the_gaps_of_a_template_are_not_read)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    const char *one = (const char *)SEALED(VkDescriptorImageInfo, read_only(VK_NULL_HANDLE));
    const char *other = (const char *)SEALED(VkDescriptorImageInfo, read_only(VK_NULL_HANDLE));
    uintptr_t low = (uintptr_t)one < (uintptr_t)other ? (uintptr_t)one : (uintptr_t)other;
    size_t stride = (uintptr_t)one + (uintptr_t)other - 2 * low;
    const char *got = update_with(
        create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 2, DESCRIPTOR(SAMPLED_IMAGE), 0, stride}, 1),
        low == (uintptr_t)one ? one : other);
    EXPECT(((const VkDescriptorImageInfo *)got)->imageLayout, LAYOUT(SHADER_READ_ONLY));
    EXPECT(((const VkDescriptorImageInfo *)(got + stride))->imageLayout, LAYOUT(SHADER_READ_ONLY));
}

TEST(an_optical_flow_image_is_a_color_image)
{
    START(.gpu = {VULKAN(1), EXTENSIONS});
    EXPECT_SUCCESS(vkBindOpticalFlowSessionImageNV(rig.device, HANDLE(VkOpticalFlowSessionNV, 5),
                                                   VK_OPTICAL_FLOW_SESSION_BINDING_POINT_HINT_NV,
                                                   create_color_view(), LAYOUT(READ_ONLY)));
    EXPECT_VALUES("vkBindOpticalFlowSessionImageNV", 5, VK_OPTICAL_FLOW_SESSION_BINDING_POINT_HINT_NV,
                  LAYOUT(SHADER_READ_ONLY));
}

RUN_TESTS(CASE(layouts_of_one_aspect_do_not_reach_a_driver_that_lacks_them),
          CASE(a_depth_texture_has_one_read_only_layout_however_it_is_spelled), CASE(the_view_decides),
          CASE(a_reused_handle_is_a_new_view), CASE(ignored_pointers_are_not_followed),
          CASE(with_nothing_to_translate_nothing_is_copied), CASE(a_template_patches_only_its_images),
          CASE(the_gaps_of_a_template_are_not_read), CASE(an_optical_flow_image_is_a_color_image))
