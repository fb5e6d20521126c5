/* Threads race to make the same render passes and framebuffers, while each makes and destroys its own. */
#include <pthread.h>

#include "rendering.h"

#define THREADS 4
#define SHARED_VIEWS 64
#define ROUNDS 1500

static _Thread_local struct {
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    VkImageView first_view; /* Of the newest framebuffer that this thread made. */
} seen;

static struct worker {
    pthread_t thread;
    VkCommandPool pool;
    VkCommandBuffer cmd;
    VkRenderPass passes[3];
    VkFramebuffer framebuffers[SHARED_VIEWS], stand_in;
    uint32_t mistakes;
} workers[THREADS];

static VkImage image;
static VkImageView shared_views[SHARED_VIEWS], depth;
static VkGraphicsPipelineCreateInfo special_pipeline;
static const VkRenderPassBeginInfo *imageless;

static void observe(const struct recorder_call *call)
{
    if (strcmp(call->name, "vkCreateFramebuffer") == 0) {
        seen.first_view = ((const VkFramebufferCreateInfo *)call->info)->pAttachments[0];
    } else if (strcmp(call->name, "vkCmdBeginRenderPass") == 0) {
        seen.pass = ((const VkRenderPassBeginInfo *)call->info)->renderPass;
        seen.framebuffer = ((const VkRenderPassBeginInfo *)call->info)->framebuffer;
    }
}

#define EXPECT_STEADY(worker, kept, now) ((worker)->mistakes += (kept) && (kept) != (now), (kept) = (now))

static void use_own_objects(struct worker *worker)
{
    const VkImageViewCreateInfo info = view_info(image, COLOR_FORMAT, ASPECT(COLOR));
    VkImageView view;
    VkPipeline pipeline;
    worker->mistakes += vkCreateImageView(rig.device, &info, NULL, &view) != VK_SUCCESS;
    worker->mistakes += vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, &special_pipeline, NULL,
                                                  &pipeline) != VK_SUCCESS;
    vkCmdBindPipeline(worker->cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    /* The handle may have been another thread's a moment ago. */
    seen.first_view = VK_NULL_HANDLE;
    render_to(worker->cmd, view, depth, LOAD_OP(CLEAR));
    worker->mistakes += seen.first_view != view;
    worker->mistakes += vkEndCommandBuffer(worker->cmd) != VK_SUCCESS;
    vkDestroyImageView(rig.device, view, NULL);
    vkDestroyPipeline(rig.device, pipeline, NULL);
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    for (uint32_t i = 0; i < ROUNDS; i++) {
        vkBeginCommandBuffer(worker->cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)});
        render_to(worker->cmd, shared_views[i % SHARED_VIEWS], depth, i % 3);
        EXPECT_STEADY(worker, worker->passes[i % 3], seen.pass);
        EXPECT_STEADY(worker, worker->framebuffers[i % SHARED_VIEWS], seen.framebuffer);
        vkCmdBeginRenderPass(worker->cmd, imageless, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdEndRenderPass(worker->cmd);
        EXPECT_STEADY(worker, worker->stand_in, seen.framebuffer);
        use_own_objects(worker);
    }
    return NULL;
}

TEST(all_threads_agree_on_the_shared_objects)
{
    OPEN(.wants_imageless = true);
    image = create_image(COLOR_FORMAT, USAGE(COLOR_ATTACHMENT), VK_SHARING_MODE_EXCLUSIVE);
    depth = target_view(DEPTH_FORMAT, 1);
    for (uint32_t i = 0; i < SHARED_VIEWS; i++)
        shared_views[i] = target_view(COLOR_FORMAT, 1);
    special_pipeline = PIPELINE(FORMATS(COLOR_FORMATS(COLOR_FORMAT), DEPTH_FORMAT));
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    EXPECT_SUCCESS(create_pass(2, STORE_OP(STORE), false, &pass));
    EXPECT_SUCCESS(create_imageless(pass, 2, &framebuffer));
    imageless = imageless_begin(pass, framebuffer, 2, shared_views);
    FOR_EACH(worker, workers) {
        worker->pool = create_pool(0);
        EXPECT_SUCCESS(vkAllocateCommandBuffers(
            rig.device,
            &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandPool = worker->pool,
                                           .commandBufferCount = 1},
            &worker->cmd));
    }
    recorder_observe(observe);
    FOR_EACH(worker, workers)
        EXPECT(pthread_create(&worker->thread, NULL, work, worker), 0);
    FOR_EACH(worker, workers)
        pthread_join(worker->thread, NULL);
    FOR_EACH(worker, workers) {
        EXPECT(worker->mistakes, 0);
        assert_memory_equal(worker->passes, workers->passes, sizeof(worker->passes));
        assert_memory_equal(worker->framebuffers, workers->framebuffers, sizeof(worker->framebuffers));
        EXPECT(worker->stand_in, workers->stand_in);
        vkDestroyCommandPool(rig.device, worker->pool, NULL);
    }
    vkDestroyFramebuffer(rig.device, framebuffer, NULL);
    vkDestroyRenderPass(rig.device, pass, NULL);
    vkDestroyImage(rig.device, image, NULL);
}

RUN_TESTS(CASE(all_threads_agree_on_the_shared_objects))
