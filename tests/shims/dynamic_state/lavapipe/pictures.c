/* Draws random sequences, and writes down or compares the colour, depth and stencil that each leaves. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sequence.h"
#include "shape.frag.h"
#include "shape.vert.h"

#define PIXELS ((size_t)TARGET_SIZE * TARGET_SIZE)
#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define TESTS_FORMAT VK_FORMAT_D32_SFLOAT_S8_UINT

static const struct plane {
    const char *name;
    VkImageAspectFlags aspect;
    size_t pixel_size;
} planes[] = {{"colour", VK_IMAGE_ASPECT_COLOR_BIT, 4},
              {"depth", VK_IMAGE_ASPECT_DEPTH_BIT, 4},
              {"stencil", VK_IMAGE_ASPECT_STENCIL_BIT, 1}};

static const VkClearValue clear_values[] = {{.color = {{0}}}, {.depthStencil = {0.5F, 2}}};
static const VkFormat color_format = COLOR_FORMAT;
static const VkPipelineRenderingCreateInfo formats = {
    VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, NULL, 0, 1, &color_format, TESTS_FORMAT, TESTS_FORMAT};

static FILE *pictures;
static bool is_writing;
static uint32_t round_count = 8;

static void begin_target(const struct scene *scene, const struct image images[2], bool uses_secondary)
{
    if (!scene->rendering) {
        const VkImageView views[] = {images[0].view, images[1].view};
        const VkRenderPassBeginInfo info = {
            .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
            .renderPass = scene->ingredients.render_pass,
            .framebuffer =
                CREATE(gpu, Framebuffer, .renderPass = scene->ingredients.render_pass, .attachmentCount = 2,
                       .pAttachments = views, .width = TARGET_SIZE, .height = TARGET_SIZE, .layers = 1),
            .renderArea.extent = {TARGET_SIZE, TARGET_SIZE},
            .clearValueCount = 2,
            .pClearValues = clear_values};
        vkCmdBeginRenderPass(rig.commands, &info,
                             uses_secondary ? VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS
                                            : VK_SUBPASS_CONTENTS_INLINE);
        return;
    }
    VkRenderingAttachmentInfo attachments[2];
    for (unsigned i = 0; i < 2; i++)
        attachments[i] = (VkRenderingAttachmentInfo){.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                     .imageView = images[i].view,
                                                     .imageLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
                                                     .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                     .clearValue = clear_values[i]};
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .flags = uses_secondary ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0,
        .renderArea.extent = {TARGET_SIZE, TARGET_SIZE},
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &attachments[0],
        .pDepthAttachment = &attachments[1],
        .pStencilAttachment = &attachments[1]};
    vkCmdBeginRendering(rig.commands, &info);
}

static bool execute_sequence(const struct scene *scene, uint32_t seed)
{
    const VkCommandBufferAllocateInfo allocation = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL,
                                                    gpu->command_pool, VK_COMMAND_BUFFER_LEVEL_SECONDARY, 1};
    const VkCommandBufferInheritanceRenderingInfo rendering = {
        VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        NULL,
        0,
        0,
        1,
        &color_format,
        TESTS_FORMAT,
        TESTS_FORMAT,
        VK_SAMPLE_COUNT_1_BIT};
    const VkCommandBufferInheritanceInfo inheritance = {.sType =
                                                            VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
                                                        .pNext = scene->rendering ? &rendering : NULL,
                                                        .renderPass = scene->ingredients.render_pass};
    const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
                                            VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, &inheritance};
    VkCommandBuffer secondary;
    CHECK(vkAllocateCommandBuffers(gpu->device, &allocation, &secondary));
    CHECK(vkBeginCommandBuffer(secondary, &begin));
    const bool is_comparable = record_sequence(scene, secondary, seed);
    CHECK(vkEndCommandBuffer(secondary));
    vkCmdExecuteCommands(rig.commands, 1, &secondary);
    return is_comparable;
}

/* Writes the plane down, or tells whether it is as it was written. */
static bool judge(const struct plane *plane, const unsigned char *bytes, uint32_t seed, bool is_comparable)
{
    if (is_writing)
        return fwrite(bytes, plane->pixel_size, PIXELS, pictures) == PIXELS;
    unsigned char expected[PIXELS * 4];
    assert_int_equal(fread(expected, plane->pixel_size, PIXELS, pictures), PIXELS);
    unsigned differences = 0;
    for (size_t at = 0; is_comparable && at < PIXELS * plane->pixel_size; at += plane->pixel_size)
        differences += memcmp(bytes + at, expected + at, plane->pixel_size) != 0;
    if (differences)
        print_error("Seed %u: %u pixels differ in %s\n", seed, differences, plane->name);
    return !differences;
}

/* Returns whether the pictures are right, and adds the number of pixels that were drawn to and compared. */
static bool run_round(struct scene scene, uint32_t seed, size_t *covered)
{
    const uint32_t lasting_objects = gpu->object_count;
    const VkImageUsageFlags copied = VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    const struct image images[] = {gpu_image(gpu, COLOR_FORMAT, TARGET_SIZE, VK_SAMPLE_COUNT_1_BIT,
                                             VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copied),
                                   gpu_image(gpu, TESTS_FORMAT, TARGET_SIZE, VK_SAMPLE_COUNT_1_BIT,
                                             VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | copied)};
    if (!scene.rendering)
        scene.ingredients.render_pass = gpu_simple_pass(gpu, 2, images);
    order_image(rig.commands, &images[0], NOTHING, COLOR_OUTPUT);
    order_image(rig.commands, &images[1], NOTHING, DEPTH_TEST);
    const bool uses_secondary = seed % 2;
    begin_target(&scene, images, uses_secondary);
    const bool is_comparable =
        uses_secondary ? execute_sequence(&scene, seed) : record_sequence(&scene, rig.commands, seed);
    (scene.rendering ? vkCmdEndRendering : vkCmdEndRenderPass)(rig.commands);
    order_image(rig.commands, &images[0], COLOR_OUTPUT, COPY_READ);
    order_image(rig.commands, &images[1], DEPTH_TEST, COPY_READ);

    struct buffer copies[LENGTH(planes)];
    for (unsigned i = 0; i < LENGTH(planes); i++) {
        copies[i] = gpu_buffer(gpu, PIXELS * planes[i].pixel_size, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
        copy_from_image(rig.commands, &images[i > 0], planes[i].aspect, &copies[i]);
    }
    rig_run();
    bool is_right = true;
    for (unsigned i = 0; i < LENGTH(planes); i++)
        is_right &= judge(&planes[i], copies[i].data, seed, is_comparable);
    for (size_t i = 0; is_comparable && i < PIXELS; i++)
        *covered += ((const uint32_t *)copies[0].data)[i] != 0;
    gpu_release(gpu, lasting_objects);
    return is_right;
}

/* What the validation layer says of valid sequences. */
static void excuse_faults_of_validation(void)
{
    /* Where it sees the commands with a count, 1.3.239 compares the highest that were ever set. */
    validation_excuse("viewportCount-03419");
    /* 1.4.309 warns that some drivers skip a second bind of the bound pipeline. */
    validation_excuse("Pipeline-Rebind");
    /* It also overlooks the formats, and the dynamic depth and stencil, of a pipeline that discards. */
    const char *const of_discarding[] = {"Attachments-08914", "Attachments-08917", "None-07844",
                                         "None-07845",        "None-07847",        "None-08608"};
    const bool driver_has_some_states = is_writing || getenv("SYNC2_AGED_HIDE");
    for (unsigned i = 0; driver_has_some_states && i < LENGTH(of_discarding); i++)
        validation_excuse(of_discarding[i]);
}

static void run_rounds(const VkPipelineRenderingCreateInfo *rendering, uint32_t first_seed)
{
    struct scene scene = {.ingredients = {.vertex = SHADER(gpu, shape_vert),
                                          .fragment = SHADER(gpu, shape_frag),
                                          .layout = CREATE(gpu, PipelineLayout, .flags = 0)},
                          .rendering = rendering};
    excuse_faults_of_validation();
    if (rig.minor_version >= 3)
        use_core_names();
    fill_scene(&scene);
    size_t covered = 0;
    uint32_t wrong_rounds = 0;
    for (uint32_t i = 0; i < round_count; i++)
        wrong_rounds += !run_round(scene, first_seed + i, &covered);
    assert_int_equal(wrong_rounds, 0);
    assert_true(covered > round_count * PIXELS / 16);
}

TEST(in_render_passes, NEED_DYNAMIC_STATE)
{
    run_rounds(NULL, 0);
}

TEST(in_renderings, NEED_DYNAMIC_STATE | NEED_DYNAMIC_RENDERING)
{
    run_rounds(&formats, 1000000);
}

int main(int count, char **arguments)
{
    is_writing = count >= 4 && strcmp(arguments[1], "write") == 0;
    pictures = count >= 4 ? fopen(arguments[2], is_writing ? "wb" : "rb") : NULL;
    if (!pictures) {
        fprintf(stderr, "Usage: %s write|compare FILE MINOR_VERSION [ROUNDS]\n", arguments[0]);
        return 2;
    }
    rig.minor_version = (uint32_t)strtoul(arguments[3], NULL, 10);
    if (count > 4)
        round_count = (uint32_t)strtoul(arguments[4], NULL, 10);
    rig_open_instance();
    const struct CMUnitTest cases[] = {CASE(in_render_passes), CASE(in_renderings)};
    const int failures = cmocka_run_group_tests(cases, NULL, NULL);
    rig_close_instance();
    return fclose(pictures) != 0 || failures != 0;
}
