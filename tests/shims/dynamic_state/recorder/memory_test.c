/* A warm recording takes no memory and no lock, and every other allocation may fail. */
#include "libc_calls.h"
#include "pipelines.h"

/* More than the layer has room for on the stack, and in its first tables. */
#define BATCH 14
#define STRIDE_COUNT 12

static void record_variants(const VkPipeline *pipelines, uint32_t count)
{
    begin(rig.cmd);
    for (uint32_t i = 0; i < count; i++) {
        bind_pipeline(pipelines[i]);
        set_states(rig.cmd, ALL_STATES, &usual);
        for (uint32_t stride = 0; stride < STRIDE_COUNT; stride++) {
            set(STRIDES, TWO_STRIDES(16 + 4 * stride, 0));
            set(DISCARD, stride == 0);
            vkCmdDraw(rig.cmd, 3, 1, 0, 0);
            vkCmdDrawIndexed(rig.cmd, 3, 1, 0, 0, 0);
        }
    }
}

TEST(a_warm_recording_takes_no_memory_and_no_lock)
{
    START_EMULATING();
    const VkPipeline pipelines[] = {create_pipeline(ALL_STATES, &usual), create_pipeline(0, &usual)};
    recorder_set_recording(false);
    for (unsigned pass = 0; pass < 2; pass++) {
        struct ledger heap = {0};
        const size_t locks = locks_taken();
        watch_malloc(&heap);
        record_variants(pipelines, LENGTH(pipelines));
        watch_malloc(NULL);
        EXPECT(heap.attempts > 0, pass == 0);
        EXPECT(locks_taken() > locks, pass == 0);
    }
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
}

static VkResult create_objects(struct ingredients *own, VkDescriptorSetLayout *set_layout)
{
    VkResult result = vkCreateDescriptorSetLayout(
        rig.device, &(VkDescriptorSetLayoutCreateInfo){TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO)}, NULL,
        set_layout);
    const VkPipelineLayoutCreateInfo layout = {TYPE(PIPELINE_LAYOUT_CREATE_INFO), .setLayoutCount = 1,
                                               set_layout};
    return result ? result : vkCreatePipelineLayout(rig.device, &layout, NULL, &own->layout);
}

/* Stops at the first failure, and destroys all that it has made. */
static VkResult work(void)
{
    struct ingredients own = ingredients;
    own.layout = VK_NULL_HANDLE;
    VkDescriptorSetLayout set_layout = VK_NULL_HANDLE;
    VkResult result = create_objects(&own, &set_layout);

    struct blueprint blueprints[2];
    VkGraphicsPipelineCreateInfo infos[BATCH];
    VkPipeline pipelines[BATCH] = {0};
    for (uint32_t i = 0; i < BATCH; i++) {
        draw_up(&blueprints[i % 2], &own, i % 2 ? 0 : ALL_STATES, &usual);
        infos[i] = blueprints[i % 2].info;
    }
    if (result == VK_SUCCESS)
        result = vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, BATCH, infos, NULL, pipelines);
    vkDestroyDescriptorSetLayout(rig.device, set_layout, NULL);
    vkDestroyPipelineLayout(rig.device, own.layout, NULL);
    if (result == VK_SUCCESS) {
        record_variants(pipelines, 2);
        result = vkEndCommandBuffer(rig.cmd);
    }
    for (uint32_t i = 0; i < BATCH; i++) {
        EXPECT(!pipelines[i], !pipelines[0]);
        vkDestroyPipeline(rig.device, pipelines[i], NULL);
    }
    return result;
}

/* `refused` allocations in a row fail, from each in turn. */
static size_t fail_in_turn(size_t refused)
{
    for (current_row = 0;; current_row++) {
        struct ledger heap = {0};
        const VkAllocationCallbacks callbacks = ledger_callbacks(&heap);
        START_OVER("", .allocator = &callbacks);
        const int live = recorder_live_objects();
        ledger_refuse(&heap, current_row, refused);
        const VkResult result = work();
        EXPECT(result, heap.refusals ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
        EXPECT(recorder_live_objects(), live);
        ledger_refuse(&heap, 0, 0);
        EXPECT_SUCCESS(work());
        destroy_ingredients(&ingredients);
        rig_close(&rig);
        EXPECT(heap.live_blocks, 0);
        if (result == VK_SUCCESS)
            return current_row;
    }
}

TEST(each_allocation_may_fail)
{
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", "off");
    assert_true(fail_in_turn(1) > BATCH + STRIDE_COUNT);
    assert_true(fail_in_turn(SIZE_MAX) > BATCH + STRIDE_COUNT);
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", NULL);
}

TEST(each_creation_in_the_driver_may_fail)
{
    static const char *const rows[] = {"vkCreateDescriptorSetLayout", "vkCreatePipelineLayout",
                                       "vkCreatePipelineCache", CREATE_PIPELINES};
    START_EMULATING();
    const int live = recorder_live_objects();
    FOR_EACH(row, rows) {
        recorder_fail_next(*row, VK_ERROR_OUT_OF_DEVICE_MEMORY);
        EXPECT(work(), VK_ERROR_OUT_OF_DEVICE_MEMORY);
        EXPECT(recorder_live_objects(), live);
    }
}

RUN_TESTS(CASE(a_warm_recording_takes_no_memory_and_no_lock), CASE(each_allocation_may_fail),
          CASE(each_creation_in_the_driver_may_fail))
