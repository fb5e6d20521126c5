#include "stream_work.h"

#include "stream.frag.h"
#include "stream.vert.h"

void workshop_open(struct workshop *workshop)
{
    for (uint32_t i = 0; i < RESOURCE_COUNT; i++) {
        struct resource resource = {0};
        if (i < FIRST_COLOR)
            resource.buffer = buffer_of(0);
        else if (i < FIRST_TEXTURE)
            resource.image = new_attachment(i < FIRST_DEPTH ? COLOR_FORMAT : DEPTH_FORMAT, 1);
        else
            resource.image = new_texture(i % 2 ? DEPTH_FORMAT : DEPTH_STENCIL_FORMAT);
        workshop->resources[i] = resource;
    }

    workshop->probe = probe_create(0);
    workshop->draw_bindings = (struct bindings){
        .count = 2, .types = {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER}};
    gpu_lay_out(gpu, &workshop->draw_bindings);
    const struct image targets[] = {workshop->resources[FIRST_COLOR].image,
                                    workshop->resources[FIRST_DEPTH].image};
    workshop->render_pass = gpu_simple_pass(gpu, LENGTH(targets), targets);
    const struct graphics graphics = {
        .vertex = SHADER(gpu, stream_vert),
        .fragment = SHADER(gpu, stream_frag),
        .layout = workshop->draw_bindings.pipeline_layout,
        .render_pass = workshop->render_pass,
        .size = SIZE,
        .input_rate = VK_VERTEX_INPUT_RATE_VERTEX, /* validation 1.4.309 overlooks reads per instance */
        .stride = 4 * sizeof(float),
        .attribute_count = 1,
        .attributes = &(VkVertexInputAttributeDescription){.format = VK_FORMAT_R32G32B32A32_SFLOAT},
    };
    workshop->draw_pipeline = gpu_graphics_pipeline(gpu, &graphics);
}

#define WORK(name) static void name(const struct workshop *workshop, const struct resource *const *resources)

WORK(copy)
{
    (void)workshop;
    if (resources[0]->image.handle)
        copy_from_image(rig.commands, &resources[0]->image, resources[0]->image.aspects,
                        &resources[1]->buffer);
    else if (resources[1]->image.handle)
        copy_to_image(rig.commands, &resources[0]->buffer, &resources[1]->image);
    else
        copy_buffer(rig.commands, &resources[0]->buffer, &resources[1]->buffer);
}

WORK(blit)
{
    (void)workshop;
    blit_image(rig.commands, &resources[0]->image, &resources[1]->image);
}

WORK(clear)
{
    (void)workshop;
    clear_image(&resources[0]->image, 0);
}

WORK(dispatch)
{
    probe_dispatch(&workshop->probe, bind_written_set, &resources[0]->image, &resources[1]->buffer);
}

WORK(draw)
{
    const struct image targets[] = {resources[0]->image, resources[1]->image};
    const VkClearValue zeros[LENGTH(targets)] = {0};
    const union descriptor descriptors[] = {
        {.buffer = {resources[3]->buffer.handle, 0, BUFFER_SIZE}},
        {.image = {workshop->probe.sampler, sampled_view(&resources[2]->image), FRAGMENT_SAMPLE.layout}},
    };
    gpu_begin_pass(gpu, rig.commands, workshop->render_pass, LENGTH(targets), targets, zeros);
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, workshop->draw_pipeline);
    gpu_bind(gpu, rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, &workshop->draw_bindings, descriptors);
    vkCmdBindVertexBuffers(rig.commands, 0, 1, &resources[4]->buffer.handle, &(VkDeviceSize){0});
    vkCmdBindIndexBuffer(rig.commands, resources[5]->buffer.handle, 0, VK_INDEX_TYPE_UINT32);
    vkCmdDrawIndexedIndirect(rig.commands, resources[6]->buffer.handle, 0, 1, 0);
    /* Validation 1.4.309 sees index and vertex reads only in direct draws. */
    vkCmdDrawIndexed(rig.commands, 3, 1, 0, 0, 0);
    vkCmdDraw(rig.commands, 3, 1, 0, 0);
    vkCmdEndRenderPass(rig.commands);
}

#define BUFFERS 0, FIRST_COLOR
#define COLORS FIRST_COLOR, FIRST_DEPTH
#define DEPTHS FIRST_DEPTH, FIRST_TEXTURE
#define ATTACHMENTS FIRST_COLOR, FIRST_TEXTURE
#define IMAGES FIRST_COLOR, RESOURCE_COUNT

struct work pick_work(uint32_t number)
{
    const struct work all[] = {
        {copy, 2, {{BUFFERS, COPY_READ, false}, {BUFFERS, COPY_WRITE, true}}},
        {copy, 2, {{BUFFERS, COPY_READ, false}, {ATTACHMENTS, COPY_WRITE, true}}},
        {copy, 2, {{ATTACHMENTS, COPY_READ, false}, {BUFFERS, COPY_WRITE, true}}},
        {blit, 2, {{COLORS, BLIT_READ, false}, {COLORS, BLIT_WRITE, true}}},
        {clear, 1, {{IMAGES, CLEAR_WRITE, true}}},
        {dispatch, 2, {{IMAGES, PROBE_READ, false}, {BUFFERS, PROBE_WRITE, true}}},
        {draw,
         7,
         {{COLORS, COLOR_OUTPUT, true},
          {DEPTHS, DEPTH_TEST, true},
          {IMAGES, FRAGMENT_SAMPLE, false},
          {BUFFERS, SCOPE(VERTEX_SHADER, UNIFORM_READ, UNDEFINED), false},
          {BUFFERS, VERTEX_FETCH, false},
          {BUFFERS, SCOPE(INDEX_INPUT, INDEX_READ, UNDEFINED), false},
          {BUFFERS, SCOPE(DRAW_INDIRECT, INDIRECT_COMMAND_READ, UNDEFINED), false}}},
    };
    return all[number % LENGTH(all)];
}
