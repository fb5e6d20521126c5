/* The scene in plain Vulkan 1.3: no render pass, framebuffer or fence, and shaders in SPIR-V 1.6. */
#include "render.h"

#include <stddef.h>
#include <string.h>

#include "card.vert.h"
#include "checkered.frag.h"
#include "gpu/pipeline.h"
#include "gpu/sync.h"
#include "scene.h"

/* The values of the timeline. */
enum {
    SCENE_IS_WRITTEN = 1,
    PICTURE_IS_READY
};

struct frame {
    struct buffer scene, readback;
    struct image color, depth;
};

static struct frame create_frame(struct gpu *gpu)
{
    return (struct frame){
        .scene = gpu_buffer(gpu, sizeof(struct scene), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT),
        .readback = gpu_buffer(gpu, sizeof(struct demo_picture), VK_BUFFER_USAGE_TRANSFER_DST_BIT),
        .color = gpu_image(gpu, VK_FORMAT_R8G8B8A8_UNORM, DEMO_PICTURE_SIZE, 1,
                           VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
        .depth = gpu_image(gpu, VK_FORMAT_D16_UNORM, DEMO_PICTURE_SIZE, 1,
                           VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
    };
}

static VkPipeline create_pipeline(struct gpu *gpu, const struct frame *frame)
{
    const VkPipelineRenderingCreateInfo formats = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = 1,
        .pColorAttachmentFormats = &frame->color.format,
        .depthAttachmentFormat = frame->depth.format,
    };
    const struct graphics graphics = {
        .vertex = SHADER(gpu, card_vert),
        .fragment = SHADER(gpu, checkered_frag),
        .layout = CREATE(gpu, PipelineLayout, .flags = 0),
        .rendering = &formats,
        .size = DEMO_PICTURE_SIZE,
        .input_rate = VK_VERTEX_INPUT_RATE_INSTANCE,
        .stride = sizeof(struct card),
        .attribute_count = LENGTH(card_attributes),
        .attributes = card_attributes,
        .dynamic_state_count = 1,
        .dynamic_states = &(VkDynamicState){VK_DYNAMIC_STATE_DEPTH_COMPARE_OP},
    };
    return gpu_graphics_pipeline(gpu, &graphics);
}

static VkRenderingAttachmentInfo cleared_to_zero(const struct image *image, VkAttachmentStoreOp store)
{
    return (VkRenderingAttachmentInfo){
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = image->view,
        .imageLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = store,
    };
}

static void draw(VkCommandBuffer commands, const struct frame *frame, VkPipeline pipeline)
{
    const VkMemoryBarrier2 cards = memory_barrier(SCOPE(HOST, HOST_WRITE, UNDEFINED), VERTEX_FETCH);
    vkCmdPipelineBarrier2(commands, &DEPENDENCY(Memory, 1, &cards));
    const VkImageMemoryBarrier2 targets[] = {
        image_barrier(&frame->color, NOTHING, COLOR_OUTPUT),
        image_barrier(&frame->depth, NOTHING, DEPTH_TEST),
    };
    vkCmdPipelineBarrier2(commands, &DEPENDENCY(Image, LENGTH(targets), targets));

    const VkRenderingAttachmentInfo color = cleared_to_zero(&frame->color, VK_ATTACHMENT_STORE_OP_STORE);
    const VkRenderingAttachmentInfo depth = cleared_to_zero(&frame->depth, VK_ATTACHMENT_STORE_OP_DONT_CARE);
    const VkRenderingInfo rendering = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {DEMO_PICTURE_SIZE, DEMO_PICTURE_SIZE},
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &color,
        .pDepthAttachment = &depth,
    };
    vkCmdBeginRendering(commands, &rendering);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindVertexBuffers(commands, 0, 1, &frame->scene.handle,
                           &(VkDeviceSize){offsetof(struct scene, cards)});

    /* One pipeline with two depth tests. Either test alone would give another picture. */
    const uint32_t backdrop = CARD_COUNT - 1;
    vkCmdSetDepthCompareOp(commands, VK_COMPARE_OP_ALWAYS);
    vkCmdDraw(commands, 4, 1, 0, backdrop);
    vkCmdSetDepthCompareOp(commands, VK_COMPARE_OP_LESS);
    vkCmdDraw(commands, 4, backdrop, 0, 0);
    vkCmdEndRendering(commands);
}

static void read_back(VkCommandBuffer commands, const struct frame *frame)
{
    const VkImageMemoryBarrier2 drawn = image_barrier(&frame->color, COLOR_OUTPUT, COPY_READ);
    vkCmdPipelineBarrier2(commands, &DEPENDENCY(Image, 1, &drawn));
    copy_from_image(commands, &frame->color, VK_IMAGE_ASPECT_COLOR_BIT, &frame->readback);
    const VkMemoryBarrier2 copied = memory_barrier(COPY_WRITE, HOST_READ);
    vkCmdPipelineBarrier2(commands, &DEPENDENCY(Memory, 1, &copied));
}

static void submit(VkQueue queue, VkCommandBuffer commands, VkSemaphore timeline)
{
    const VkPipelineStageFlags2 all = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    const VkSemaphoreSubmitInfo wait = semaphore_at(timeline, all, SCENE_IS_WRITTEN);
    const VkSemaphoreSubmitInfo signal = semaphore_at(timeline, all, PICTURE_IS_READY);
    const VkCommandBufferSubmitInfo work = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                            .commandBuffer = commands};
    const VkSubmitInfo2 batch = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = 1,
        .pWaitSemaphoreInfos = &wait,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &work,
        .signalSemaphoreInfoCount = 1,
        .pSignalSemaphoreInfos = &signal,
    };
    CHECK(vkQueueSubmit2(queue, 1, &batch, VK_NULL_HANDLE));
}

void render_scene(struct gpu *gpu, struct demo_picture *picture)
{
    const struct frame frame = create_frame(gpu);
    VkCommandBuffer commands = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    draw(commands, &frame, create_pipeline(gpu, &frame));
    read_back(commands, &frame);
    CHECK(vkEndCommandBuffer(commands));

    /* A timeline lets the work be submitted before its data is there. */
    const VkSemaphoreTypeCreateInfo type = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    VkSemaphore timeline = CREATE(gpu, Semaphore, .pNext = &type);
    submit(gpu->queue, commands, timeline);
    scene_make(frame.scene.data);
    const VkSemaphoreSignalInfo written = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, .semaphore = timeline, .value = SCENE_IS_WRITTEN};
    CHECK(vkSignalSemaphore(gpu->device, &written));

    const VkSemaphoreWaitInfo ready = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
        .semaphoreCount = 1,
        .pSemaphores = &timeline,
        .pValues = &(uint64_t){PICTURE_IS_READY},
    };
    CHECK(vkWaitSemaphores(gpu->device, &ready, GPU_TIMEOUT_NS));
    memcpy(picture, frame.readback.data, sizeof(*picture));
}
