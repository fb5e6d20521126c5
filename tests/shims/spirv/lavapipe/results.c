/* Runs the corpus's run-* modules as a Vulkan 1.3 program, and writes down or compares what each leaves. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "module_file.h"
#include "rig.h"
#include "square.vert.h"

#define SIZE 8
#define BUFFER_BYTES (80 * 1024)

static FILE *results;
static bool is_writing;
static unsigned differences;

/* Every word is a float between 1 and 2, so that no copy can change a NaN. */
static struct buffer filled_buffer(VkBufferUsageFlags usage)
{
    struct buffer buffer = gpu_buffer(gpu, BUFFER_BYTES, usage);
    uint32_t *words = buffer.data;
    for (uint32_t i = 0; i < BUFFER_BYTES / sizeof(*words); i++)
        words[i] = 0x3f800000 | (i + usage) * 2654435761u >> 9;
    return buffer;
}

static uint64_t digest(const struct buffer *buffer)
{
    const uint32_t *words = buffer->data;
    uint64_t hash = 0;
    for (uint32_t i = 0; i < BUFFER_BYTES / sizeof(*words); i++)
        hash = (hash ^ words[i]) * 0x100000001b3 + 1;
    return hash;
}

/* Constant 0 is a switch, and constant 1 a workgroup's size. Neither keeps its default. */
static void dispatch(VkShaderModule shader, VkPipelineLayout layout)
{
    const uint32_t values[] = {VK_TRUE, 3};
    const VkSpecializationMapEntry entries[] = {{0, 0, 4}, {1, 4, 4}};
    const VkSpecializationInfo constants = {LENGTH(entries), entries, sizeof(values), values};
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, VK_SHADER_STAGE_COMPUTE_BIT,
                  shader, "main", &constants},
        .layout = layout,
    };
    VkPipeline *pipeline = OWN(gpu, Pipeline);
    CHECK(vkCreateComputePipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline));
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, *pipeline);
    vkCmdDispatch(rig.commands, 1, 1, 1);
}

static void draw(VkShaderModule shader, VkPipelineLayout layout, const struct buffer *picture)
{
    struct image target = gpu_image(gpu, VK_FORMAT_R8G8B8A8_UNORM, SIZE, VK_SAMPLE_COUNT_1_BIT,
                                    VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    struct graphics graphics = {.vertex = SHADER(gpu, square_vert),
                                .fragment = shader,
                                .layout = layout,
                                .render_pass = gpu_simple_pass(gpu, 1, &target),
                                .size = SIZE};
    order_image(rig.commands, &target, NOTHING, COLOR_OUTPUT);
    gpu_begin_pass(gpu, rig.commands, graphics.render_pass, 1, &target, &(VkClearValue){0});
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, gpu_graphics_pipeline(gpu, &graphics));
    vkCmdDraw(rig.commands, 4, 1, 0, 0);
    vkCmdEndRenderPass(rig.commands);
    order_image(rig.commands, &target, COLOR_OUTPUT, COPY_READ);
    copy_from_image(rig.commands, &target, VK_IMAGE_ASPECT_COLOR_BIT, picture);
}

static void run(const struct module_file *module)
{
    const uint32_t lasting_objects = gpu->object_count;
    const bool draws = strstr(module->name, ".frag") != NULL;
    struct buffer storage = filled_buffer(VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct buffer uniforms = filled_buffer(VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    struct buffer picture = filled_buffer(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    const uint64_t untouched = digest(&storage);

    struct bindings bindings = {
        .count = 2, .types = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER}};
    const union descriptor descriptors[] = {{.buffer = {storage.handle, 0, VK_WHOLE_SIZE}},
                                            {.buffer = {uniforms.handle, 0, 4096}}};
    gpu_lay_out(gpu, &bindings);
    gpu_bind(gpu, rig.commands, draws ? VK_PIPELINE_BIND_POINT_GRAPHICS : VK_PIPELINE_BIND_POINT_COMPUTE,
             &bindings, descriptors);
    VkShaderModule shader = CREATE(gpu, ShaderModule, .codeSize = module->count * 4, .pCode = module->words);
    if (draws)
        draw(shader, bindings.pipeline_layout, &picture);
    else
        dispatch(shader, bindings.pipeline_layout);
    rig_run();
    assert_int_not_equal(digest(&storage), untouched);

    char line[256], expected[256] = "";
    snprintf(line, sizeof(line), "%s: buffer %016" PRIx64 ", picture %016" PRIx64 "\n", module->name,
             digest(&storage), digest(&picture));
    if (is_writing) {
        fputs(line, results);
    } else if (!fgets(expected, sizeof(expected), results) || strcmp(line, expected) != 0) {
        print_error("Lowered: %sAs it was: %s", line, expected);
        differences++;
    }
    gpu_release(gpu, lasting_objects);
}

static void results_are_equal(void **state)
{
    (void)state;
    const char *const extension = "VK_KHR_synchronization2";
    const VkPhysicalDeviceVulkan13Features newer = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .shaderDemoteToHelperInvocation = VK_TRUE,
        .shaderTerminateInvocation = VK_TRUE,
        .synchronization2 = VK_TRUE,
        .maintenance4 = VK_TRUE,
    };
    const VkPhysicalDeviceFeatures features = {
        .fragmentStoresAndAtomics = VK_TRUE, .shaderInt16 = VK_TRUE, .shaderInt64 = VK_TRUE};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = &newer,
                                     .enabledExtensionCount = 1,
                                     .ppEnabledExtensionNames = &extension,
                                     .pEnabledFeatures = &features};
    assert_int_equal(gpu_open(gpu, gpu_find_device(rig.instance), info), VK_SUCCESS);
    rig_restart();
    assert_true(for_each_module("run-*", run) >= 20);
    assert_int_equal(differences, 0);
}

int main(int count, char **arguments)
{
    is_writing = count == 3 && strcmp(arguments[1], "write") == 0;
    results = count == 3 ? fopen(arguments[2], is_writing ? "w" : "r") : NULL;
    if (!results) {
        fprintf(stderr, "Usage: %s write|compare FILE\n", arguments[0]);
        return 2;
    }
    rig.minor_version = 3;
    rig_open_instance();
    const struct CMUnitTest cases[] = {CASE(results_are_equal)};
    const int failures = cmocka_run_group_tests(cases, NULL, NULL);
    rig_close_instance();
    return fclose(results) != 0 || failures != 0;
}
