#include "render.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "card.frag.h"
#include "card.vert.h"
#include "gpu/pipeline.h"
#include "gpu/sync.h"
#include "scene.h"

struct frame {
    struct buffer staging, cards, readback;
    struct image pattern, color, depth, enlarged;
};

static struct frame create_frame(struct gpu *gpu)
{
    const VkFormat rgba = VK_FORMAT_R8G8B8A8_UNORM;
    return (struct frame){
        .staging = gpu_buffer(gpu, sizeof(struct scene), VK_BUFFER_USAGE_TRANSFER_SRC_BIT),
        .cards = gpu_buffer(gpu, CARD_COUNT * sizeof(struct card),
                            VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT),
        .readback = gpu_buffer(gpu, sizeof(struct demo_picture), VK_BUFFER_USAGE_TRANSFER_DST_BIT),
        .pattern = gpu_image(gpu, rgba, PATTERN_SIZE, 1,
                             VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT),
        .color = gpu_image(gpu, rgba, SCENE_SIZE, 1,
                           VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
        .depth =
            gpu_image(gpu, VK_FORMAT_D16_UNORM, SCENE_SIZE, 1, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
        .enlarged = gpu_image(gpu, rgba, DEMO_PICTURE_SIZE, 1,
                              VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
    };
}

static void upload(VkCommandBuffer commands, const struct frame *frame)
{
    scene_make(frame->staging.data);
    const VkBufferCopy cards = {offsetof(struct scene, cards), 0, CARD_COUNT * sizeof(struct card)};
    vkCmdCopyBuffer(commands, frame->staging.handle, frame->cards.handle, 1, &cards);

    order_image(commands, &frame->pattern, NOTHING, COPY_WRITE);
    copy_to_image(commands, &frame->staging, &frame->pattern);
    order_image(commands, &frame->pattern, COPY_WRITE, FRAGMENT_SAMPLE);
}

static void bind_pipeline(struct gpu *gpu, VkCommandBuffer commands, VkRenderPass render_pass,
                          const struct image *pattern)
{
    struct bindings bindings = {.count = 1, .types = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER}};
    gpu_lay_out(gpu, &bindings);
    const union descriptor texture = {
        .image = {CREATE(gpu, Sampler, .flags = 0), pattern->view, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL}};
    gpu_bind(gpu, commands, VK_PIPELINE_BIND_POINT_GRAPHICS, &bindings, &texture);

    const struct graphics graphics = {
        .vertex = SHADER(gpu, card_vert),
        .fragment = SHADER(gpu, card_frag),
        .layout = bindings.pipeline_layout,
        .render_pass = render_pass,
        .size = SCENE_SIZE,
        .input_rate = VK_VERTEX_INPUT_RATE_INSTANCE,
        .stride = sizeof(struct card),
        .attribute_count = LENGTH(card_attributes),
        .attributes = card_attributes,
    };
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, gpu_graphics_pipeline(gpu, &graphics));
}

static void draw(struct gpu *gpu, VkCommandBuffer commands, const struct frame *frame)
{
    /* One layout, ATTACHMENT_OPTIMAL, serves both; each barrier has stages of its own. */
    const VkImageMemoryBarrier2 barriers[] = {
        image_barrier(&frame->color, NOTHING, COLOR_OUTPUT),
        image_barrier(&frame->depth, NOTHING, DEPTH_TEST),
    };
    vkCmdPipelineBarrier2KHR(commands, &DEPENDENCY(Image, LENGTH(barriers), barriers));

    const struct image targets[] = {frame->color, frame->depth};
    const VkClearValue clear_values[] = {{.color = {{0}}}, {.depthStencil = {1, 0}}};
    VkRenderPass render_pass = gpu_simple_pass(gpu, LENGTH(targets), targets);
    gpu_begin_pass(gpu, commands, render_pass, LENGTH(targets), targets, clear_values);
    bind_pipeline(gpu, commands, render_pass, &frame->pattern);
    vkCmdBindVertexBuffers(commands, 0, 1, &frame->cards.handle, &(VkDeviceSize){0});
    vkCmdDraw(commands, 4, CARD_COUNT, 0, 0);
    vkCmdEndRenderPass(commands);
}

static void enlarge_and_read_back(struct gpu *gpu, VkCommandBuffer commands, const struct frame *frame)
{
    /* An event splits a barrier in two: what lies between the halves need not wait for the drawing. */
    VkEvent drawn = CREATE(gpu, Event, .flags = VK_EVENT_CREATE_DEVICE_ONLY_BIT);
    const VkImageMemoryBarrier2 barrier = image_barrier(&frame->color, COLOR_OUTPUT, BLIT_READ);
    const VkDependencyInfo dependency = DEPENDENCY(Image, 1, &barrier);
    vkCmdSetEvent2KHR(commands, drawn, &dependency);
    order_image(commands, &frame->enlarged, NOTHING, BLIT_WRITE);
    vkCmdWaitEvents2KHR(commands, 1, &drawn, &dependency);

    blit_image(commands, &frame->color, &frame->enlarged);
    order_image(commands, &frame->enlarged, BLIT_WRITE, COPY_READ);
    copy_from_image(commands, &frame->enlarged, VK_IMAGE_ASPECT_COLOR_BIT, &frame->readback);
    order_memory(commands, COPY_WRITE, HOST_READ);
}

static void print_time(struct gpu *gpu, VkQueryPool timestamps, float nanoseconds_per_tick)
{
    uint64_t ticks[2];
    CHECK(vkGetQueryPoolResults(gpu->device, timestamps, 0, 2, sizeof(ticks), ticks, sizeof(ticks[0]),
                                VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT));
    printf("Timestamps: the frame took %.2f ms\n",
           (double)(ticks[1] - ticks[0]) * nanoseconds_per_tick / 1e6);
}

void render_scene(struct gpu *gpu, struct demo_picture *picture)
{
    const struct frame frame = create_frame(gpu);
    VkSemaphore uploaded = CREATE(gpu, Semaphore, .flags = 0);
    VkFence finished = CREATE(gpu, Fence, .flags = 0);
    VkQueryPool timestamps = CREATE(gpu, QueryPool, .queryType = VK_QUERY_TYPE_TIMESTAMP, .queryCount = 2);
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const bool timed = properties.limits.timestampComputeAndGraphics;

    VkCommandBuffer commands = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    upload(commands, &frame);
    const VkSemaphoreSubmitInfo signal = semaphore_at(uploaded, VK_PIPELINE_STAGE_2_COPY_BIT, 0);
    gpu_submit(gpu, commands, NULL, &signal, VK_NULL_HANDLE);

    commands = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    vkCmdResetQueryPool(commands, timestamps, 0, 2);
    if (timed)
        vkCmdWriteTimestamp2KHR(commands, VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT, timestamps, 0);
    draw(gpu, commands, &frame);
    enlarge_and_read_back(gpu, commands, &frame);
    if (timed)
        vkCmdWriteTimestamp2KHR(commands, VK_PIPELINE_STAGE_2_COPY_BIT, timestamps, 1);
    /* The semaphore alone orders the copy of the cards before their use. */
    const VkSemaphoreSubmitInfo wait =
        semaphore_at(uploaded, VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT, 0);
    gpu_submit(gpu, commands, &wait, NULL, finished);

    gpu_wait(gpu, finished);
    memcpy(picture, frame.readback.data, sizeof(*picture));
    if (timed)
        print_time(gpu, timestamps, properties.limits.timestampPeriod);
}
