/* Every draw command binds the variant first, and is left out if there is none. */
#include "captured_log.h"
#include "pipelines.h"

#define DRAW_EXTENSIONS                                                                                  \
    "VK_KHR_draw_indirect_count VK_AMD_draw_indirect_count VK_EXT_transform_feedback VK_EXT_multi_draw " \
    "VK_NV_mesh_shader VK_EXT_mesh_shader VK_HUAWEI_cluster_culling_shader"
#define DRAWS HANDLE(VkBuffer, 9)
#define COUNTER HANDLE(VkBuffer, 10)

/* Once with a change before it, and once without. `kept` is the name that the recorder keeps. */
#define EXPECT_DRAW(command, kept, arguments, ...)   \
    do {                                             \
        const uint32_t mode = toggle_cull_mode();    \
        DEVICE_COMMAND(vk##command) arguments;       \
        EXPECT_LAST_CALLS("CmdBindPipeline", #kept); \
        EXPECT_VALUES("vk" #kept, __VA_ARGS__);      \
        DEVICE_COMMAND(vk##command) arguments;       \
        EXPECT_LAST_CALLS(#kept, #kept);             \
        EXPECT_VALUES("vk" #kept, __VA_ARGS__);      \
        EXPECT(cull_mode_of_last_bind(), mode);      \
    } while (0)
#define EXPECT_PLAIN(command, ...) EXPECT_DRAW(command, command, __VA_ARGS__)
#define EXPECT_INDIRECT(command) EXPECT_PLAIN(command, (rig.cmd, DRAWS, 4, 5, 6), 4, 5, 6)
#define EXPECT_COUNTED(command, kept) \
    EXPECT_DRAW(command, kept, (rig.cmd, DRAWS, 4, COUNTER, 8, 5, 6), 4, 8, 6)

static uint32_t toggle_cull_mode(void)
{
    static uint32_t mode;
    set(CULL_MODE, mode ^= VK_CULL_MODE_BACK_BIT);
    return mode;
}

static uint32_t cull_mode_of_last_bind(void)
{
    return read_values(info_of(newest_call("vkCmdBindPipeline")->handle)).of[CULL_MODE];
}

static void start_drawing(void)
{
    start_with(&(struct setup){.gpu = {VULKAN(2), DRAW_EXTENSIONS},
                               .provide = "extensions",
                               .extensions = BOTH_EXTENSIONS " " DRAW_EXTENSIONS});
    bind_pipeline(create_pipeline(ONLY(CULL_MODE), &usual));
}

TEST(the_core_draws_bind_the_variant)
{
    start_drawing();
    EXPECT_PLAIN(CmdDraw, (rig.cmd, 1, 2, 3, 4), 1, 2, 3);
    EXPECT_PLAIN(CmdDrawIndexed, (rig.cmd, 1, 2, 3, 4, 5), 1, 2, 5);
    EXPECT_INDIRECT(CmdDrawIndirect);
    EXPECT_INDIRECT(CmdDrawIndexedIndirect);
    EXPECT_COUNTED(CmdDrawIndirectCount, CmdDrawIndirectCount);
    EXPECT_COUNTED(CmdDrawIndexedIndirectCount, CmdDrawIndexedIndirectCount);
}

TEST(the_draws_of_extensions_bind_the_variant)
{
    start_drawing();
    EXPECT_COUNTED(CmdDrawIndirectCountKHR, CmdDrawIndirectCount);
    EXPECT_COUNTED(CmdDrawIndexedIndirectCountKHR, CmdDrawIndexedIndirectCount);
    EXPECT_COUNTED(CmdDrawIndirectCountAMD, CmdDrawIndirectCount);
    EXPECT_COUNTED(CmdDrawIndexedIndirectCountAMD, CmdDrawIndexedIndirectCount);
    EXPECT_PLAIN(CmdDrawIndirectByteCountEXT, (rig.cmd, 1, 2, COUNTER, 4, 5, 6), 1, 4, 6);
    EXPECT_PLAIN(CmdDrawMultiEXT, (rig.cmd, 1, GARBAGE, 2, 3, 8), 1, 2, 8);
    EXPECT_PLAIN(CmdDrawMultiIndexedEXT, (rig.cmd, 1, GARBAGE, 2, 3, 12, NULL), 1, 2, 12);
}

TEST(the_mesh_draws_bind_the_variant)
{
    start_drawing();
    EXPECT_PLAIN(CmdDrawMeshTasksNV, (rig.cmd, 1, 2), 1, 2);
    EXPECT_INDIRECT(CmdDrawMeshTasksIndirectNV);
    EXPECT_COUNTED(CmdDrawMeshTasksIndirectCountNV, CmdDrawMeshTasksIndirectCountNV);
    EXPECT_PLAIN(CmdDrawMeshTasksEXT, (rig.cmd, 1, 2, 3), 1, 2, 3);
    EXPECT_INDIRECT(CmdDrawMeshTasksIndirectEXT);
    EXPECT_COUNTED(CmdDrawMeshTasksIndirectCountEXT, CmdDrawMeshTasksIndirectCountEXT);
    EXPECT_PLAIN(CmdDrawClusterHUAWEI, (rig.cmd, 1, 2, 3), 1, 2, 3);
    EXPECT_PLAIN(CmdDrawClusterIndirectHUAWEI, (rig.cmd, DRAWS, 4), 4);
}

TEST(a_draw_that_the_driver_lacks_stays_absent)
{
    START_EMULATING();
    assert_null(DEVICE_COMMAND(vkCmdDrawIndirectCount));
    assert_null(DEVICE_COMMAND(vkCmdDrawMultiEXT));
}

TEST(a_compile_that_fails_fails_the_command_buffer)
{
    static const VkResult rows[][2] = {{VK_ERROR_OUT_OF_DEVICE_MEMORY, VK_ERROR_OUT_OF_DEVICE_MEMORY},
                                       {VK_ERROR_OUT_OF_HOST_MEMORY, VK_ERROR_OUT_OF_HOST_MEMORY},
                                       {VK_ERROR_INVALID_SHADER_NV, VK_ERROR_UNKNOWN}};
    FOR_EACH(row, rows) {
        START_EMULATING();
        VkPipeline pipeline = create_pipeline(ONLY(CULL_MODE), &usual);
        bind_pipeline(pipeline);
        set(CULL_MODE, VK_CULL_MODE_BACK_BIT);
        recorder_fail_next(CREATE_PIPELINES, (*row)[0]);
        struct captured_log log = capture_log();
        vkCmdDraw(rig.cmd, 3, 1, 0, 0);
        vkCmdDraw(rig.cmd, 3, 1, 0, 0);
        char expected[200];
        snprintf(expected, sizeof(expected),
                 "sync2-compat: error: a draw needs a pipeline variant, and compiling it "
                 "failed with error %d; vkEndCommandBuffer will fail\n",
                 (*row)[0]);
        assert_string_equal(release_log(log), expected);
        EXPECT(count_calls("vkCmdDraw"), 0);
        EXPECT(count_calls(CREATE_PIPELINES), 2);
        EXPECT(vkEndCommandBuffer(rig.cmd), (*row)[1]);

        /* The next recording tries again. */
        begin(rig.cmd);
        bind_pipeline(pipeline);
        set(CULL_MODE, VK_CULL_MODE_BACK_BIT);
        EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_BACK_BIT);
        EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
    }
}

TEST(transform_feedback_begins_once_the_variant_is_bound)
{
    start_drawing();
    VkBuffer counters[] = {DRAWS, COUNTER};
    VkDeviceSize offsets[] = {4, 8};
    vkCmdBeginTransformFeedbackEXT(rig.cmd, 1, 2, counters, offsets);
    counters[1] = VK_NULL_HANDLE;
    offsets[1] = 0;
    set(CULL_MODE, VK_CULL_MODE_FRONT_BIT);
    EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_FRONT_BIT);
    EXPECT_LAST_CALLS("CmdBindPipeline", "CmdBeginTransformFeedbackEXT", "CmdDraw");
    const struct recorder_call *begun = newest_call("vkCmdBeginTransformFeedbackEXT");
    assert_memory_equal(begun->values, ((uint64_t[]){1, 2, 8}), sizeof(begun->values));
    EXPECT(begun->handle, NUMBER(COUNTER));

    /* Setting a value again is no change. */
    set(CULL_MODE, VK_CULL_MODE_NONE);
    set(CULL_MODE, VK_CULL_MODE_FRONT_BIT);
    draw();
    vkCmdEndTransformFeedbackEXT(rig.cmd, 0, 0, NULL, NULL);
    EXPECT_LAST_CALLS("CmdDraw", "CmdDraw", "CmdEndTransformFeedbackEXT");
    set(CULL_MODE, VK_CULL_MODE_BACK_BIT);
    EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_BACK_BIT);
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
}

TEST(transform_feedback_needs_neither_a_draw_nor_a_variant)
{
    start_drawing();
    vkCmdBeginTransformFeedbackEXT(rig.cmd, 0, 0, NULL, NULL);
    vkCmdEndTransformFeedbackEXT(rig.cmd, 0, 0, NULL, NULL);
    EXPECT_LAST_CALLS("CmdBindPipeline", "CmdBeginTransformFeedbackEXT", "CmdEndTransformFeedbackEXT");
    bind_pipeline(create_pipeline(0, &usual));
    vkCmdBeginTransformFeedbackEXT(rig.cmd, 0, 0, NULL, NULL);
    EXPECT_LAST_CALLS("CmdBindPipeline", "CmdBeginTransformFeedbackEXT");
}

TEST(what_transform_feedback_cannot_do_is_refused)
{
    start_drawing();
    struct captured_log log = capture_log();
    vkCmdBeginTransformFeedbackEXT(rig.cmd, 0, 0, NULL, NULL);
    draw();
    set(CULL_MODE, VK_CULL_MODE_BACK_BIT);
    vkCmdDraw(rig.cmd, 3, 1, 0, 0);
    assert_non_null(strstr(release_log(log), "cannot change between the draws of one transform feedback"));
    EXPECT(count_calls("vkCmdDraw"), 1);
    EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_UNKNOWN);

    start_drawing();
    log = capture_log();
    vkCmdBeginTransformFeedbackEXT(rig.cmd, 0, 5, (VkBuffer[5]){0}, NULL);
    assert_non_null(strstr(release_log(log), "allows 4 counters"));
    EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_UNKNOWN);
}

RUN_TESTS(CASE(the_core_draws_bind_the_variant), CASE(the_draws_of_extensions_bind_the_variant),
          CASE(the_mesh_draws_bind_the_variant), CASE(a_draw_that_the_driver_lacks_stays_absent),
          CASE(a_compile_that_fails_fails_the_command_buffer),
          CASE(transform_feedback_begins_once_the_variant_is_bound),
          CASE(transform_feedback_needs_neither_a_draw_nor_a_variant),
          CASE(what_transform_feedback_cannot_do_is_refused))
