/* Descriptor workloads. Half of the live views are depth views, which are the ones that the layer tracks. */
#include "recorder.h"
#include "workloads.h"

#define MOST_VIEWS 100000

static struct {
    VkDevice device;
    uint32_t view_count;
    VkImageView views[MOST_VIEWS];
    VkDescriptorUpdateTemplate update;
    VkDescriptorImageInfo image;
    VkWriteDescriptorSet write;
} input;

static void create_views(const struct stage *stage, uint32_t count)
{
    for (input.view_count = 0; input.view_count < count; input.view_count++) {
        bool is_depth = input.view_count % 2;
        VkImageViewCreateInfo info = {
            .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
            .image = is_depth ? stage->depth_attachment : stage->colors[0],
            .viewType = VK_IMAGE_VIEW_TYPE_2D,
            .format = is_depth ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_R8G8B8A8_UNORM,
            .subresourceRange = {is_depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0,
                                 1},
        };
        MUST(vkCreateImageView(stage->device, &info, NULL, &input.views[input.view_count]));
    }
}

void release_descriptor_objects(const struct stage *stage)
{
    while (input.view_count)
        vkDestroyImageView(stage->device, input.views[--input.view_count], NULL);
    if (input.update)
        vkDestroyDescriptorUpdateTemplate(stage->device, input.update, NULL);
    input.update = VK_NULL_HANDLE;
}

static void write_same_view(VkCommandBuffer commands, uint32_t times)
{
    (void)commands;
    while (times--)
        vkUpdateDescriptorSets(input.device, 1, &input.write, 0, NULL);
}

/* It carries on from loop to loop, so that a large table does not stay in the cache. */
static inline void take_next_view(void)
{
    static uint32_t next;
    next = next + 1 < input.view_count ? next + 1 : 0;
    input.image.imageView = input.views[next];
}

static void write_each_view(VkCommandBuffer commands, uint32_t times)
{
    (void)commands;
    while (times--) {
        take_next_view();
        vkUpdateDescriptorSets(input.device, 1, &input.write, 0, NULL);
    }
}

static void update_each_view(VkCommandBuffer commands, uint32_t times)
{
    (void)commands;
    while (times--) {
        take_next_view();
        vkUpdateDescriptorSetWithTemplate(input.device, input.write.dstSet, input.update, &input.image);
    }
}

loop_function *prepare_plain_write(const struct stage *stage, uint32_t size)
{
    create_views(stage, size);
    input.device = stage->device;
    input.image =
        (VkDescriptorImageInfo){VK_NULL_HANDLE, input.views[0], VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    input.write = (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                         .dstSet = RECORDER_HANDLE(VkDescriptorSet, 1),
                                         .descriptorCount = 1,
                                         .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                         .pImageInfo = &input.image};
    return write_same_view;
}

loop_function *prepare_generic_write(const struct stage *stage, uint32_t size)
{
    prepare_plain_write(stage, size);
    if (stage->layer)
        input.image.imageLayout = VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL;
    return write_each_view;
}

loop_function *prepare_template(const struct stage *stage, uint32_t size)
{
    prepare_generic_write(stage, size);
    VkDescriptorUpdateTemplateEntry entry = {
        .descriptorCount = 1, .descriptorType = input.write.descriptorType, .stride = sizeof(input.image)};
    VkDescriptorUpdateTemplateCreateInfo info = {.sType =
                                                     VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
                                                 .descriptorUpdateEntryCount = 1,
                                                 .pDescriptorUpdateEntries = &entry};
    MUST(vkCreateDescriptorUpdateTemplate(stage->device, &info, NULL, &input.update));
    return update_each_view;
}
