/* Generic layouts and new dependencies in render passes, and barriers inside them. */
#include "pass_builder.h"
#include "probe.h"

#include "inputs.frag.h"

#define UNDEFINED VK_IMAGE_LAYOUT_UNDEFINED
#define GENERAL VK_IMAGE_LAYOUT_GENERAL
#define ATTACHMENT VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL
#define READ_ONLY VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL
#define OUTSIDE VK_SUBPASS_EXTERNAL
#define BY_REGION VK_DEPENDENCY_BY_REGION_BIT

#define INPUT_READ SCOPE(FRAGMENT_SHADER, INPUT_ATTACHMENT_READ, READ_ONLY_OPTIMAL)

static struct scope both(struct scope first, struct scope second)
{
    return (struct scope){first.stages | second.stages, first.access | second.access, first.layout};
}

#define ANY_ATTACHMENT both(COLOR_OUTPUT, DEPTH_TEST)

/* BOTH_VERSIONS(name) makes two tests of `static void name(begin_function *)`. */
#define BOTH_VERSIONS(name)                           \
    TEST(name##_in_render_pass_1, 0)                  \
    {                                                 \
        name(begin_pass_1);                           \
    }                                                 \
    TEST(name##_in_render_pass_2, NEED_RENDER_PASS_2) \
    {                                                 \
        name(begin_pass_2);                           \
    }
#define BOTH_CASES(name) CASE(name##_in_render_pass_1), CASE(name##_in_render_pass_2)

/* Draws the sum of the subpass's two input attachments. */
static void draw_sum(const struct pass *pass, VkRenderPass render_pass, uint32_t subpass)
{
    struct bindings bindings = {
        .count = 2, .types = {VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT}};
    gpu_lay_out(gpu, &bindings);
    union descriptor descriptors[2];
    for (uint32_t i = 0; i < LENGTH(descriptors); i++) {
        const struct reference *input = &pass->subpasses[subpass].inputs[i];
        descriptors[i].image = (VkDescriptorImageInfo){
            VK_NULL_HANDLE, pass->attachments[input->attachment].image.view, input->layout};
    }
    gpu_bind(gpu, rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, &bindings, descriptors);
    draw_level((struct graphics){.fragment = SHADER(gpu, inputs_frag),
                                 .layout = bindings.pipeline_layout,
                                 .render_pass = render_pass,
                                 .subpass = subpass,
                                 .keeps_depth = true},
               0);
}

static void input_attachments(begin_function *begin)
{
    const struct image color = new_attachment(COLOR_FORMAT, 1), depth = new_attachment(DEPTH_FORMAT, 1);
    const struct image sum = new_attachment(COLOR_FORMAT, 1);
    const struct pass pass = {
        .attachment_count = 3,
        .attachments = {{color, UNDEFINED, READ_ONLY},
                        {depth, UNDEFINED, READ_ONLY, 255},
                        {sum, UNDEFINED, ATTACHMENT}},
        .subpass_count = 2,
        .subpasses = {{.color = {0, ATTACHMENT}, .depth = {1, ATTACHMENT}},
                      {.inputs = {{0, READ_ONLY}, {1, READ_ONLY}},
                       .color = {2, ATTACHMENT},
                       .depth = {1, READ_ONLY}}},
        .dependency_count = 3,
        .dependencies = {{OUTSIDE, 0, NOTHING, ANY_ATTACHMENT},
                         {0, 1, ANY_ATTACHMENT, both(INPUT_READ, ANY_ATTACHMENT), BY_REGION},
                         {1, OUTSIDE, ANY_ATTACHMENT, NOTHING}},
    };
    VkRenderPass render_pass = begin(&pass);
    draw_level((struct graphics){.render_pass = render_pass}, 30);
    vkCmdNextSubpass(rig.commands, VK_SUBPASS_CONTENTS_INLINE);
    draw_sum(&pass, render_pass, 1);
    vkCmdEndRenderPass(rig.commands);

    assert_image_level(&sum, COLOR_OUTPUT, 60);
    assert_image_level(&color, INPUT_READ, 30);
    assert_image_level(&depth, INPUT_READ, 30);
}
BOTH_VERSIONS(input_attachments)

/* Every depth layout asks for attachment usage, which this image lacks (VUIDs 01210, 01758). */
static void depth_that_is_only_an_input(begin_function *begin)
{
    const struct image color = new_attachment(COLOR_FORMAT, 1), sum = new_attachment(COLOR_FORMAT, 1);
    const struct image depth =
        gpu_image(gpu, DEPTH_FORMAT, SIZE, 1, TRANSFER_USAGE | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
    const struct scope reading = both(INPUT_READ, ANY_ATTACHMENT);
    initialize_image(&color, 11);
    initialize_image(&depth, 22);
    order_image(rig.commands, &color, CLEAR_WRITE, reading);
    order_image(rig.commands, &depth, CLEAR_WRITE, reading);
    const struct pass pass = {
        .attachment_count = 3,
        .attachments = {{color, READ_ONLY, READ_ONLY},
                        {depth, READ_ONLY, READ_ONLY},
                        {sum, UNDEFINED, ATTACHMENT}},
        .subpass_count = 1,
        .subpasses = {{.inputs = {{0, READ_ONLY}, {1, READ_ONLY}}, .color = {2, ATTACHMENT}}},
    };
    draw_sum(&pass, begin(&pass), 0);
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&sum, COLOR_OUTPUT, 33);
    assert_image_level(&depth, reading, 22);
}
BOTH_VERSIONS(depth_that_is_only_an_input)

/* The pass takes over from a barrier, and hands over to a descriptor. */
static void initial_and_final_layouts(begin_function *begin)
{
    const struct probe probe = probe_create(0);
    const VkFormat formats[] = {DEPTH_FORMAT, DEPTH_STENCIL_FORMAT};
    for (uint32_t i = 0; i < LENGTH(formats); i++) {
        const struct image color = new_attachment(COLOR_FORMAT, 1), depth = new_attachment(formats[i], 1);
        initialize_image(&color, 80);
        initialize_image(&depth, 90);
        order_image(rig.commands, &color, CLEAR_WRITE, INPUT_READ);
        order_image(rig.commands, &depth, CLEAR_WRITE, DEPTH_TEST);
        begin(&(struct pass){
            .attachment_count = 2,
            .attachments = {{color, READ_ONLY, READ_ONLY}, {depth, ATTACHMENT, READ_ONLY}},
            .subpass_count = 1,
            .subpasses = {{.color = {0, ATTACHMENT}, .depth = {1, ATTACHMENT}}},
            .dependency_count = 2,
            .dependencies = {{OUTSIDE, 0, INPUT_READ, COLOR_OUTPUT},
                             {0, OUTSIDE, ANY_ATTACHMENT, SCOPE(COMPUTE_SHADER, SHADER_READ, UNDEFINED)}},
        });
        vkCmdEndRenderPass(rig.commands);
        assert_sampled_level(&probe, bind_written_set, &color, 80);
        assert_sampled_level(&probe, bind_written_set, &depth, 90);
    }
}
BOTH_VERSIONS(initial_and_final_layouts)

static void resolved_and_unused_attachments(begin_function *begin)
{
    const struct image samples = new_attachment(COLOR_FORMAT, 4), resolved = new_attachment(COLOR_FORMAT, 1);
    begin(&(struct pass){
        .attachment_count = 2,
        .attachments = {{samples, UNDEFINED, ATTACHMENT, 100}, {resolved, UNDEFINED, ATTACHMENT}},
        .subpass_count = 1,
        .subpasses = {{.color = {0, ATTACHMENT},
                       .resolve = {1, ATTACHMENT},
                       .depth = {VK_ATTACHMENT_UNUSED, READ_ONLY}}},
    });
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&resolved, COLOR_OUTPUT, 100);
}
BOTH_VERSIONS(resolved_and_unused_attachments)

/* Each draw adds a constant to what the last one wrote, so each needs its barrier. */
static void barriers(begin_function *begin)
{
    /* The rule asks for equal queue families; validation 1.3.239 insists on IGNORED. */
    if (rig.is_native)
        validation_excuse("srcQueueFamilyIndex-01182");
    const struct image total = new_attachment(COLOR_FORMAT, 1), step = new_attachment(COLOR_FORMAT, 1);
    const struct scope write = in_layout(COLOR_OUTPUT, GENERAL),
                       read = in_layout(both(INPUT_READ, write), GENERAL);
    initialize_image(&step, 5);
    initialize_image(&total, 100);
    order_image(rig.commands, &step, CLEAR_WRITE, both(INPUT_READ, write));
    order_image(rig.commands, &total, CLEAR_WRITE, read);
    const struct pass pass = {
        .attachment_count = 2,
        .attachments = {{total, GENERAL, GENERAL}, {step, READ_ONLY, READ_ONLY}},
        .subpass_count = 1,
        .subpasses = {{.inputs = {{0, GENERAL}, {1, READ_ONLY}}, .color = {0, GENERAL}}},
        .dependency_count = 1,
        .dependencies = {{0, 0, read, read, BY_REGION}},
    };
    const VkMemoryBarrier2 global = memory_barrier(read, read);
    const VkMemoryBarrier2 one_sided[] = {memory_barrier(write, NOTHING), memory_barrier(NOTHING, read),
                                          global};
    const VkImageMemoryBarrier2 image = image_barrier(&total, read, read);
    VkDependencyInfo dependencies[] = {DEPENDENCY(Memory, 1, &global), DEPENDENCY(Image, 1, &image),
                                       DEPENDENCY(Memory, LENGTH(one_sided), one_sided)};

    VkRenderPass render_pass = begin(&pass);
    draw_sum(&pass, render_pass, 0);
    for (uint32_t i = 0; i < LENGTH(dependencies); i++) {
        dependencies[i].dependencyFlags = BY_REGION;
        vkCmdPipelineBarrier2KHR(rig.commands, &dependencies[i]);
        vkCmdDraw(rig.commands, 4, 1, 0, 0);
    }
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&total, read, 100 + 5 * (1 + LENGTH(dependencies)));
}
BOTH_VERSIONS(barriers)

/* Validation takes TOP and BOTTOM to fit only a self-dependency that names them. */
static void record_each_side_alone(begin_function *begin, struct pass_dependency dependency,
                                   struct scope before, struct scope after)
{
    /* Validation 1.3.239 misreads the chained VkMemoryBarrier2. */
    if (rig.is_native) {
        validation_excuse("pDependencies-02285");
        validation_excuse("srcSubpass-02245");
    }
    const struct image image = new_attachment(COLOR_FORMAT, 1);
    begin(&(struct pass){
        .attachment_count = 1,
        .attachments = {{image, UNDEFINED, ATTACHMENT, 150}},
        .subpass_count = 1,
        .subpasses = {{.color = {0, ATTACHMENT}}},
        .dependency_count = 1,
        .dependencies = {dependency},
    });
    order_memory(rig.commands, before, NOTHING);
    order_memory(rig.commands, NOTHING, after);
    order_memory(rig.commands, (struct scope){.stages = before.stages}, NOTHING);
    order_memory(rig.commands, NOTHING, (struct scope){.stages = after.stages});
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&image, COLOR_OUTPUT, 150);
}

#define VERTEX_STORE SCOPE(VERTEX_SHADER, SHADER_WRITE, UNDEFINED)

static void one_sided_barriers(begin_function *begin)
{
    const struct scope load = SCOPE(VERTEX_SHADER, SHADER_READ, UNDEFINED);
    record_each_side_alone(begin, (struct pass_dependency){0, 0, VERTEX_STORE, load, 0}, VERTEX_STORE, load);
}
BOTH_VERSIONS(one_sided_barriers)

static void one_sided_self_dependency(begin_function *begin)
{
    record_each_side_alone(
        begin, (struct pass_dependency){0, 0, SCOPE(ALL_GRAPHICS, SHADER_WRITE, UNDEFINED), NOTHING, 0},
        VERTEX_STORE, NOTHING);
}
BOTH_VERSIONS(one_sided_self_dependency)

TEST(read_only_depth_with_an_ignored_stencil_clear, 0)
{
    const VkAttachmentDescription attachment = {.format = DEPTH_FORMAT,
                                                .samples = 1,
                                                .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                .initialLayout = READ_ONLY,
                                                .finalLayout = READ_ONLY};
    const VkSubpassDescription subpass = {.pDepthStencilAttachment = &(VkAttachmentReference){0, READ_ONLY}};
    assert_true(CREATE(gpu, RenderPass, .attachmentCount = 1, .pAttachments = &attachment, .subpassCount = 1,
                       .pSubpasses = &subpass));
}

/* Each barrier must still fit its self-dependency once both are translated. */
TEST(new_stages_inside_a_render_pass_2, NEED_RENDER_PASS_2 | WISH_OPTIONAL_SHADERS)
{
    /* Validation 1.3.239 misreads the chained VkMemoryBarrier2 for these two rules. */
    if (rig.is_native) {
        validation_excuse("pDependencies-02285");
        validation_excuse("srcSubpass-02245");
    }
    const struct scope storing = SCOPE(FRAGMENT_SHADER, SHADER_STORAGE_WRITE, UNDEFINED);
    const struct pass_dependency dependencies[] = {
        {0, 0, SCOPE(PRE_RASTERIZATION_SHADERS, SHADER_STORAGE_WRITE, UNDEFINED), FRAGMENT_SAMPLE, 0},
        {0, 0, storing, SCOPE(FRAGMENT_SHADER, SHADER_STORAGE_READ, UNDEFINED), BY_REGION},
        {0, 0, SCOPE(COLOR_ATTACHMENT_OUTPUT, MEMORY_WRITE, UNDEFINED),
         SCOPE(COLOR_ATTACHMENT_OUTPUT, MEMORY_READ, UNDEFINED), BY_REGION},
        {0, 0, storing, NOTHING, BY_REGION},
    };
    for (uint32_t i = 0; i < LENGTH(dependencies); i++) {
        const struct image image = new_attachment(COLOR_FORMAT, 1);
        const VkMemoryBarrier2 barrier = memory_barrier(dependencies[i].before, dependencies[i].after);
        begin_pass_2(&(struct pass){
            .attachment_count = 1,
            .attachments = {{image, UNDEFINED, ATTACHMENT, 160}},
            .subpass_count = 1,
            .subpasses = {{.color = {0, ATTACHMENT}}},
            .dependency_count = 1,
            .dependencies = {dependencies[i]},
        });
        vkCmdPipelineBarrier2KHR(rig.commands,
                                 &DEPENDENCY_OF(.dependencyFlags = dependencies[i].flags,
                                                .memoryBarrierCount = 1, .pMemoryBarriers = &barrier));
        vkCmdEndRenderPass(rig.commands);
        assert_image_level(&image, COLOR_OUTPUT, 160);
    }
}

/* The pass's two dependencies are all that stands between a clear, the pass, and a copy. */
static struct image pass_between_transfers(struct scope before, struct scope after)
{
    const struct image image = new_attachment(COLOR_FORMAT, 1);
    initialize_image(&image, 110);
    begin_pass_2(&(struct pass){
        .attachment_count = 1,
        .attachments = {{image, CLEAR_WRITE.layout, COPY_READ.layout}},
        .subpass_count = 1,
        .subpasses = {{.color = {0, ATTACHMENT}}},
        .dependency_count = 2,
        .dependencies = {{OUTSIDE, 0, before, COLOR_OUTPUT}, {0, OUTSIDE, COLOR_OUTPUT, after}},
    });
    vkCmdEndRenderPass(rig.commands);
    return image;
}

TEST(new_stages_order_a_render_pass_2, NEED_RENDER_PASS_2)
{
    const struct scope pairs[][2] = {
        {CLEAR_WRITE, COPY_READ},
        {SCOPE(ALL_COMMANDS, MEMORY_WRITE, UNDEFINED), SCOPE(ALL_COMMANDS, MEMORY_READ, UNDEFINED)},
    };
    for (uint32_t i = 0; i < LENGTH(pairs); i++) {
        const struct image image = pass_between_transfers(pairs[i][0], pairs[i][1]);
        assert_aspect_level(&image, VK_IMAGE_ASPECT_COLOR_BIT, 110);
    }
}

TEST(wrong_stages_do_not_order_a_render_pass_2, NEED_RENDER_PASS_2)
{
    validation_provoke(HAZARD);
    pass_between_transfers(SCOPE(PRE_RASTERIZATION_SHADERS, SHADER_STORAGE_WRITE, UNDEFINED), VERTEX_FETCH);
    assert_true(validation_reported());
}

TEST(stencil_layouts_in_render_pass_2, NEED_SEPARATE_LAYOUTS)
{
    const struct image image = new_attachment(DEPTH_STENCIL_FORMAT, 1);
    struct image depth = image, stencil = image;
    depth.aspects = VK_IMAGE_ASPECT_DEPTH_BIT;
    stencil.aspects = VK_IMAGE_ASPECT_STENCIL_BIT;
    const struct scope reading = in_layout(DEPTH_TEST, READ_ONLY);
    initialize_image(&image, 120);
    order_image(rig.commands, &depth, CLEAR_WRITE, reading);
    order_image(rig.commands, &stencil, CLEAR_WRITE, DEPTH_TEST);
    begin_pass_2(&(struct pass){
        .attachment_count = 1,
        .attachments = {{image, READ_ONLY, ATTACHMENT, .stencil_initial = ATTACHMENT,
                         .stencil_final = READ_ONLY}},
        .subpass_count = 1,
        .subpasses = {{.depth = {0, READ_ONLY, ATTACHMENT}}},
        .dependency_count = 2,
        .dependencies = {{OUTSIDE, 0, DEPTH_TEST, DEPTH_TEST}, {0, OUTSIDE, DEPTH_TEST, DEPTH_TEST}},
    });
    vkCmdEndRenderPass(rig.commands);
    order_image(rig.commands, &stencil, reading, COPY_READ);
    assert_image_level(&depth, DEPTH_TEST, 120);
    assert_aspect_level(&image, VK_IMAGE_ASPECT_STENCIL_BIT, 120);
}

TEST(depth_resolve_in_render_pass_2, NEED_DEPTH_RESOLVE)
{
    const struct image samples = new_attachment(DEPTH_STENCIL_FORMAT, 4);
    const struct image resolved = new_attachment(DEPTH_STENCIL_FORMAT, 1);
    begin_pass_2(&(struct pass){
        .attachment_count = 2,
        .attachments = {{samples, UNDEFINED, ATTACHMENT, 130}, {resolved, UNDEFINED, ATTACHMENT}},
        .subpass_count = 1,
        .subpasses = {{.depth = {0, ATTACHMENT}, .depth_resolve = {1, ATTACHMENT}}},
    });
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&resolved, ANY_ATTACHMENT, 130);
}

GROUP(render_passes, BOTH_CASES(input_attachments), BOTH_CASES(depth_that_is_only_an_input),
      BOTH_CASES(initial_and_final_layouts), BOTH_CASES(resolved_and_unused_attachments),
      BOTH_CASES(barriers), BOTH_CASES(one_sided_barriers), BOTH_CASES(one_sided_self_dependency),
      CASE(read_only_depth_with_an_ignored_stencil_clear), CASE(new_stages_inside_a_render_pass_2),
      CASE(new_stages_order_a_render_pass_2), CASE(wrong_stages_do_not_order_a_render_pass_2),
      CASE(stencil_layouts_in_render_pass_2), CASE(depth_resolve_in_render_pass_2))
