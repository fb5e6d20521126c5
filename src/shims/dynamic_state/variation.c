#include "shims/dynamic_state/variation.h"

#include "support/compiler.h"
#include "support/pipeline_info.h"

#define IS_DYNAMIC(state) sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_##state)
#define POINTS_AND_LINES                                                                              \
    (BIT_OF(POINT_LIST) | BIT_OF(LINE_LIST) | BIT_OF(LINE_STRIP) | BIT_OF(LINE_LIST_WITH_ADJACENCY) | \
     BIT_OF(LINE_STRIP_WITH_ADJACENCY))

/* The states that are one field each. */
static const struct {
    VkDynamicState state;
    enum field field;
} fields[] = {
    {VK_DYNAMIC_STATE_CULL_MODE, CULL_MODE},
    {VK_DYNAMIC_STATE_FRONT_FACE, FRONT_FACE},
    {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, TOPOLOGY},
    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, DEPTH_TEST},
    {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, DEPTH_WRITE},
    {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, DEPTH_COMPARE},
    {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, DEPTH_BOUNDS_TEST},
    {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, STENCIL_TEST},
    {VK_DYNAMIC_STATE_STENCIL_OP, STENCIL_OPS},
    {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE, DISCARD},
    {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, DEPTH_BIAS},
    {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, RESTART},
};

bool sync2_is_state_emulated(const struct emulation *emulation, VkDynamicState state)
{
    if (state >= VK_DYNAMIC_STATE_CULL_MODE && state <= VK_DYNAMIC_STATE_STENCIL_OP)
        return emulation->first_states;
    return emulation->second_states && (state == VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE ||
                                        state == VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE ||
                                        state == VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE);
}

bool sync2_names_emulated_state(const struct emulation *emulation, const VkGraphicsPipelineCreateInfo *info)
{
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++) {
        if (sync2_is_state_emulated(emulation, info->pDynamicState->pDynamicStates[i]))
            return true;
    }
    return false;
}

/* In the enum, each list but that of points and that of patches is followed by its strip. */
static uint32_t strip_of(uint32_t topology)
{
    uint32_t lists = BIT_OF(LINE_LIST) | BIT_OF(TRIANGLE_LIST) | BIT_OF(LINE_LIST_WITH_ADJACENCY) |
                     BIT_OF(TRIANGLE_LIST_WITH_ADJACENCY);
    return topology + (lists >> topology & 1);
}

/* The fields of attachments and of stages that the pipeline does not have. */
static uint64_t absent_fields(const VkGraphicsPipelineCreateInfo *info, VkImageAspectFlags aspects)
{
    uint64_t absent = info->pInputAssemblyState ? 0 : mask_of(TOPOLOGY) | mask_of(RESTART);
    if (!(aspects & VK_IMAGE_ASPECT_DEPTH_BIT))
        absent |= mask_of(DEPTH_TEST) | mask_of(DEPTH_BOUNDS_TEST);
    if (!(aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        absent |= mask_of(STENCIL_TEST);
    return absent;
}

static void find_fields(const struct emulation *emulation, const VkGraphicsPipelineCreateInfo *info,
                        struct variation *variation)
{
    uint64_t drivers = 0;
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (sync2_names_dynamic_state(info, fields[i].state))
            *(sync2_is_state_emulated(emulation, fields[i].state) ? &variation->dynamic : &drivers) |=
                mask_of(fields[i].field);
    }
    bool counts_viewports = emulation->first_states && IS_DYNAMIC(VIEWPORT_WITH_COUNT);
    bool counts_scissors = emulation->first_states && IS_DYNAMIC(SCISSOR_WITH_COUNT);
    if (counts_viewports && counts_scissors)
        variation->dynamic |= mask_of(LAST_VIEWPORT);
    variation->written =
        variation->dynamic | (counts_viewports || counts_scissors ? mask_of(LAST_VIEWPORT) : 0);

    /* The first variant rasterizes if any does, so that it finds the errors of every stage. */
    variation->fixed = sync2_read_state_values(info) & ~(drivers & mask_of(RESTART));
    if (IS_DYNAMIC(RASTERIZER_DISCARD_ENABLE))
        variation->fixed &= ~mask_of(DISCARD);
    /* A create info must not restart a list (VUID 06252), even if the driver ignores one of the two values.
     */
    if (variation->dynamic & mask_of(TOPOLOGY)) {
        variation->written |= mask_of(RESTART);
    } else if (drivers & mask_of(TOPOLOGY) && variation->dynamic & mask_of(RESTART)) {
        variation->fixed =
            with_field(variation->fixed, TOPOLOGY, strip_of(field_of(variation->fixed, TOPOLOGY)));
        variation->written |= mask_of(TOPOLOGY);
    }
}

static bool is_read(const VkPipelineVertexInputStateCreateInfo *input, uint32_t binding)
{
    for (uint32_t i = 0; i < input->vertexAttributeDescriptionCount; i++) {
        if (input->pVertexAttributeDescriptions[i].binding == binding)
            return true;
    }
    return false;
}

static bool find_strides(const VkPipelineVertexInputStateCreateInfo *input, struct variation *variation,
                         struct variant_key *first)
{
    for (uint32_t i = 0; i < input->vertexBindingDescriptionCount; i++) {
        const VkVertexInputBindingDescription *binding = &input->pVertexBindingDescriptions[i];
        if (!is_read(input, binding->binding))
            continue;
        if (binding->binding >= MOST_BINDINGS || variation->stride_count == MOST_BINDINGS)
            return false;
        first->strides[variation->stride_count] = binding->stride;
        variation->bindings[variation->stride_count++] = (uint8_t)binding->binding;
    }
    return true;
}

bool sync2_find_variation(const struct emulation *emulation, const VkGraphicsPipelineCreateInfo *info,
                          VkImageAspectFlags aspects, struct variation *variation, struct variant_key *first)
{
    VkShaderStageFlags making_primitives = VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT |
                                           VK_SHADER_STAGE_GEOMETRY_BIT | VK_SHADER_STAGE_MESH_BIT_EXT;
    *variation =
        (struct variation){.restartable_topologies = emulation->restartable_topologies,
                           .rasterizes_topology = !(sync2_stages_of_pipeline(info) & making_primitives)};
    find_fields(emulation, info, variation);
    uint64_t absent = absent_fields(info, aspects);
    uint64_t as_created = variation->fixed;
    variation->fixed &= ~(variation->dynamic | absent);
    variation->dynamic &= ~absent;
    first->values = sync2_values_that_matter(variation, as_created);
    return !(emulation->first_states && IS_DYNAMIC(VERTEX_INPUT_BINDING_STRIDE) && info->pVertexInputState) ||
           find_strides(info->pVertexInputState, variation, first);
}

static inline uint64_t without_unused_operations(uint64_t values, enum field face)
{
    uint64_t unused = field_of(values, DEPTH_TEST) ? 0 : mask_of(FACE_DEPTH_FAIL);
    uint32_t compare = field_of(field_of(values, face), FACE_COMPARE);
    if (compare == VK_COMPARE_OP_ALWAYS)
        unused |= mask_of(FACE_FAIL);
    else if (compare == VK_COMPARE_OP_NEVER)
        unused |= mask_of(FACE_PASS) | mask_of(FACE_DEPTH_FAIL);
    return values & ~in_field(face, (uint32_t)unused);
}

static uint64_t without_unseen_faces(uint64_t values)
{
    /* Points and lines face the front, and are never culled. */
    if (POINTS_AND_LINES >> field_of(values, TOPOLOGY) & 1)
        return values & ~(mask_of(CULL_MODE) | mask_of(FRONT_FACE) | mask_of(BACK_STENCIL));
    if (field_of(values, CULL_MODE) & VK_CULL_MODE_FRONT_BIT)
        values &= ~mask_of(FRONT_STENCIL);
    if (field_of(values, CULL_MODE) & VK_CULL_MODE_BACK_BIT)
        values &= ~mask_of(BACK_STENCIL);
    return values;
}

uint64_t sync2_values_that_matter(const struct variation *variation, uint64_t set)
{
    uint64_t values = (set & variation->dynamic) | variation->fixed;
    if (!(variation->restartable_topologies >> field_of(values, TOPOLOGY) & 1))
        values &= ~mask_of(RESTART);
    if (field_of(values, DISCARD))
        values &= mask_of(DISCARD) | mask_of(TOPOLOGY) | mask_of(RESTART) |
                  (mask_of(LAST_VIEWPORT) & ~variation->dynamic);
    if (!field_of(values, DEPTH_TEST))
        values &= ~(mask_of(DEPTH_WRITE) | mask_of(DEPTH_COMPARE));
    if (field_of(values, STENCIL_TEST))
        values = without_unused_operations(without_unused_operations(values, FRONT_STENCIL), BACK_STENCIL);
    else
        values &= ~mask_of(STENCIL_OPS);
    if (variation->rasterizes_topology)
        values = without_unseen_faces(values);
    return values & variation->written;
}
