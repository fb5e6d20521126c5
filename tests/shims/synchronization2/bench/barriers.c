/* Barrier and event workloads. Each barrier is written twice: for synchronization2, and by hand without it.
 */
#include "recorder.h"
#include "workloads.h"

#define MOST_BARRIERS 1000

struct side {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
    VkImageLayout layout;
    VkPipelineStageFlags legacy_stages;
    VkAccessFlags legacy_accesses;
    VkImageLayout legacy_layout;
};

#define SIDE(stage, access, layout, legacy_stage, legacy_access, legacy_layout)                             \
    ((struct side){VK_PIPELINE_STAGE_2_##stage##_BIT, VK_ACCESS_2_##access##_BIT, VK_IMAGE_LAYOUT_##layout, \
                   VK_PIPELINE_STAGE_##legacy_stage##_BIT, VK_ACCESS_##legacy_access##_BIT,                 \
                   VK_IMAGE_LAYOUT_##legacy_layout})

#define COPIED \
    SIDE(COPY, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL, TRANSFER, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)
#define INDEXED SIDE(INDEX_INPUT, INDEX_READ, UNDEFINED, VERTEX_INPUT, INDEX_READ, UNDEFINED)
#define INDIRECT \
    SIDE(DRAW_INDIRECT, INDIRECT_COMMAND_READ, UNDEFINED, DRAW_INDIRECT, INDIRECT_COMMAND_READ, UNDEFINED)
#define COMPUTED SIDE(COMPUTE_SHADER, SHADER_STORAGE_WRITE, GENERAL, COMPUTE_SHADER, SHADER_WRITE, GENERAL)
#define DRAWN                                                                                          \
    SIDE(COLOR_ATTACHMENT_OUTPUT, COLOR_ATTACHMENT_WRITE, ATTACHMENT_OPTIMAL, COLOR_ATTACHMENT_OUTPUT, \
         COLOR_ATTACHMENT_WRITE, COLOR_ATTACHMENT_OPTIMAL)
#define DEPTH_TESTED                                                                                   \
    SIDE(LATE_FRAGMENT_TESTS, DEPTH_STENCIL_ATTACHMENT_WRITE, ATTACHMENT_OPTIMAL, LATE_FRAGMENT_TESTS, \
         DEPTH_STENCIL_ATTACHMENT_WRITE, DEPTH_STENCIL_ATTACHMENT_OPTIMAL)
#define SAMPLED_IN(stage, legacy_layout) \
    SIDE(stage, SHADER_SAMPLED_READ, READ_ONLY_OPTIMAL, stage, SHADER_READ, legacy_layout)
#define SAMPLED SAMPLED_IN(FRAGMENT_SHADER, SHADER_READ_ONLY_OPTIMAL)
#define DEPTH_SAMPLED SAMPLED_IN(FRAGMENT_SHADER, DEPTH_STENCIL_READ_ONLY_OPTIMAL)

struct legacy_call {
    VkPipelineStageFlags src, dst;
    uint32_t memory_count, image_count;
    const VkMemoryBarrier *memory;
    const VkImageMemoryBarrier *images;
};

static struct {
    VkDependencyInfo dependency;
    VkMemoryBarrier2 memory[MOST_BARRIERS];
    VkImageMemoryBarrier2 images[MOST_BARRIERS];
    uint32_t call_count;
    struct legacy_call calls[FRAME_BARRIERS];
    VkMemoryBarrier legacy_memory[MOST_BARRIERS];
    VkImageMemoryBarrier legacy_images[MOST_BARRIERS];
} input;

static void begin_dependency(void)
{
    input.dependency = (VkDependencyInfo){.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                          .pMemoryBarriers = input.memory,
                                          .pImageMemoryBarriers = input.images};
    input.call_count = 0;
}

static void add_memory_barriers(struct side src, struct side dst, uint32_t count)
{
    uint32_t first = input.dependency.memoryBarrierCount;
    input.calls[input.call_count++] = (struct legacy_call){
        src.legacy_stages, dst.legacy_stages, count, 0, &input.legacy_memory[first], NULL};
    input.dependency.memoryBarrierCount += count;
    for (uint32_t i = first; i < first + count; i++) {
        input.memory[i] = (VkMemoryBarrier2){
            VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, NULL, src.stages, src.accesses, dst.stages, dst.accesses};
        input.legacy_memory[i] = (VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL,
                                                   src.legacy_accesses, dst.legacy_accesses};
    }
}

/* For the depth attachment, or for `count` colour images. */
static void add_image_barriers(const struct stage *stage, VkImageAspectFlags aspect, struct side src,
                               struct side dst, uint32_t count)
{
    uint32_t first = input.dependency.imageMemoryBarrierCount;
    input.calls[input.call_count++] = (struct legacy_call){
        src.legacy_stages, dst.legacy_stages, 0, count, NULL, &input.legacy_images[first]};
    input.dependency.imageMemoryBarrierCount += count;
    for (uint32_t i = first; i < first + count; i++) {
        VkImage image = aspect == VK_IMAGE_ASPECT_COLOR_BIT ? stage->colors[i] : stage->depth_attachment;
        VkImageSubresourceRange range = {aspect, 0, 1, 0, 1};
        input.images[i] = (VkImageMemoryBarrier2){VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                                  NULL,
                                                  src.stages,
                                                  src.accesses,
                                                  dst.stages,
                                                  dst.accesses,
                                                  src.layout,
                                                  dst.layout,
                                                  VK_QUEUE_FAMILY_IGNORED,
                                                  VK_QUEUE_FAMILY_IGNORED,
                                                  image,
                                                  range};
        input.legacy_images[i] = (VkImageMemoryBarrier){VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                                        NULL,
                                                        src.legacy_accesses,
                                                        dst.legacy_accesses,
                                                        src.legacy_layout,
                                                        dst.legacy_layout,
                                                        VK_QUEUE_FAMILY_IGNORED,
                                                        VK_QUEUE_FAMILY_IGNORED,
                                                        image,
                                                        range};
    }
}

static void record_dependency(VkCommandBuffer commands, uint32_t times)
{
    while (times--)
        vkCmdPipelineBarrier2KHR(commands, &input.dependency);
}

static inline void record_call(VkCommandBuffer commands, const struct legacy_call *call)
{
    vkCmdPipelineBarrier(commands, call->src, call->dst, 0, call->memory_count, call->memory, 0, NULL,
                         call->image_count, call->images);
}

static void record_only_call(VkCommandBuffer commands, uint32_t times)
{
    while (times--)
        record_call(commands, input.calls);
}

void record_by_hand(VkCommandBuffer commands, uint32_t times)
{
    while (times--) {
        for (uint32_t i = 0; i < input.call_count; i++)
            record_call(commands, &input.calls[i]);
    }
}

static loop_function *barrier_loop(const struct stage *stage)
{
    if (stage->layer)
        return record_dependency;
    return input.call_count == 1 ? record_only_call : record_by_hand;
}

loop_function *prepare_memory_barrier(const struct stage *stage, uint32_t size)
{
    begin_dependency();
    add_memory_barriers(COPIED, INDEXED, size);
    return barrier_loop(stage);
}

loop_function *prepare_color_barriers(const struct stage *stage, uint32_t size)
{
    begin_dependency();
    add_image_barriers(stage, VK_IMAGE_ASPECT_COLOR_BIT, COPIED, SAMPLED, size);
    return barrier_loop(stage);
}

loop_function *prepare_legacy_barrier(const struct stage *stage, uint32_t size)
{
    prepare_color_barriers(stage, size);
    return record_only_call;
}

loop_function *prepare_full_barrier(const struct stage *stage, uint32_t size)
{
    struct side everything = SIDE(ALL_COMMANDS, MEMORY_READ, UNDEFINED, ALL_COMMANDS, MEMORY_READ, UNDEFINED);
    everything.accesses = everything.legacy_accesses |= VK_ACCESS_MEMORY_WRITE_BIT;
    begin_dependency();
    add_memory_barriers(everything, everything, size);
    return barrier_loop(stage);
}

loop_function *prepare_depth_barrier(const struct stage *stage, uint32_t size)
{
    begin_dependency();
    add_image_barriers(stage, VK_IMAGE_ASPECT_DEPTH_BIT, DEPTH_TESTED, DEPTH_SAMPLED, size);
    return barrier_loop(stage);
}

/* What a renderer flushes between two passes. Beyond one barrier of each kind, the rest are textures. */
loop_function *prepare_frame(const struct stage *stage, uint32_t size)
{
    uint32_t more = size - FRAME_BARRIERS;
    begin_dependency();
    add_memory_barriers(COPIED, INDEXED, 1);
    add_memory_barriers(COMPUTED, INDIRECT, 1);
    add_image_barriers(stage, VK_IMAGE_ASPECT_COLOR_BIT, DRAWN, SAMPLED, 1 + more / 2);
    add_image_barriers(stage, VK_IMAGE_ASPECT_DEPTH_BIT, DEPTH_TESTED, DEPTH_SAMPLED, 1);
    add_image_barriers(stage, VK_IMAGE_ASPECT_COLOR_BIT, COPIED,
                       SAMPLED_IN(COMPUTE_SHADER, SHADER_READ_ONLY_OPTIMAL), 1 + more - more / 2);
    add_image_barriers(stage, VK_IMAGE_ASPECT_COLOR_BIT, SAMPLED, DRAWN, 1);
    return barrier_loop(stage);
}

static void set_and_wait(VkCommandBuffer commands, uint32_t times)
{
    VkEvent event = RECORDER_HANDLE(VkEvent, 1);
    while (times--) {
        vkCmdSetEvent2KHR(commands, event, &input.dependency);
        vkCmdWaitEvents2KHR(commands, 1, &event, &input.dependency);
    }
}

static void set_and_wait_by_hand(VkCommandBuffer commands, uint32_t times)
{
    VkEvent event = RECORDER_HANDLE(VkEvent, 1);
    const struct legacy_call *call = input.calls;
    while (times--) {
        vkCmdSetEvent(commands, event, call->src);
        vkCmdWaitEvents(commands, 1, &event, call->src, call->dst, 0, NULL, 0, NULL, call->image_count,
                        call->images);
    }
}

loop_function *prepare_event(const struct stage *stage, uint32_t size)
{
    prepare_color_barriers(stage, size);
    return stage->layer ? set_and_wait : set_and_wait_by_hand;
}
