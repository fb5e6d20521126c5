#include "shims/dynamic_state/values.h"

static uint32_t read_face(const VkStencilOpState *face)
{
    return pack_face(face->failOp, face->passOp, face->depthFailOp, face->compareOp);
}

uint64_t sync2_read_state_values(const VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineRasterizationStateCreateInfo *rasterization = info->pRasterizationState;
    uint64_t values = in_field(CULL_MODE, rasterization->cullMode) |
                      in_field(FRONT_FACE, rasterization->frontFace) |
                      in_field(DISCARD, rasterization->rasterizerDiscardEnable != 0) |
                      in_field(DEPTH_BIAS, rasterization->depthBiasEnable != 0);
    const VkPipelineInputAssemblyStateCreateInfo *assembly = info->pInputAssemblyState;
    if (assembly)
        values |=
            in_field(TOPOLOGY, assembly->topology) | in_field(RESTART, assembly->primitiveRestartEnable != 0);
    const VkPipelineViewportStateCreateInfo *viewport = info->pViewportState;
    /* A dynamic count is zero here (VUID 04135), and at a draw it equals the other. */
    if (viewport && (viewport->viewportCount | viewport->scissorCount))
        values |= in_field(LAST_VIEWPORT, (viewport->viewportCount | viewport->scissorCount) - 1);
    const VkPipelineDepthStencilStateCreateInfo *tests = info->pDepthStencilState;
    if (tests)
        values |= in_field(DEPTH_TEST, tests->depthTestEnable != 0) |
                  in_field(DEPTH_WRITE, tests->depthWriteEnable != 0) |
                  in_field(DEPTH_COMPARE, tests->depthCompareOp) |
                  in_field(DEPTH_BOUNDS_TEST, tests->depthBoundsTestEnable != 0) |
                  in_field(STENCIL_TEST, tests->stencilTestEnable != 0) |
                  in_field(FRONT_STENCIL, read_face(&tests->front)) |
                  in_field(BACK_STENCIL, read_face(&tests->back));
    return values;
}

static void write_face(VkStencilOpState *face, uint32_t packed)
{
    face->failOp = (VkStencilOp)field_of(packed, FACE_FAIL);
    face->passOp = (VkStencilOp)field_of(packed, FACE_PASS);
    face->depthFailOp = (VkStencilOp)field_of(packed, FACE_DEPTH_FAIL);
    face->compareOp = (VkCompareOp)field_of(packed, FACE_COMPARE);
}

static void write_tests(VkPipelineDepthStencilStateCreateInfo *tests, uint64_t values)
{
    tests->depthTestEnable = field_of(values, DEPTH_TEST);
    tests->depthWriteEnable = field_of(values, DEPTH_WRITE);
    tests->depthCompareOp = (VkCompareOp)field_of(values, DEPTH_COMPARE);
    tests->depthBoundsTestEnable = field_of(values, DEPTH_BOUNDS_TEST);
    tests->stencilTestEnable = field_of(values, STENCIL_TEST);
    write_face(&tests->front, field_of(values, FRONT_STENCIL));
    write_face(&tests->back, field_of(values, BACK_STENCIL));
}

void sync2_write_state_values(VkGraphicsPipelineCreateInfo *info, struct state_structs *structs,
                              uint64_t values, uint64_t written)
{
    values = (values & written) | (sync2_read_state_values(info) & ~written);
    structs->rasterization = *info->pRasterizationState;
    structs->rasterization.cullMode = field_of(values, CULL_MODE);
    structs->rasterization.frontFace = (VkFrontFace)field_of(values, FRONT_FACE);
    structs->rasterization.rasterizerDiscardEnable = field_of(values, DISCARD);
    structs->rasterization.depthBiasEnable = field_of(values, DEPTH_BIAS);
    info->pRasterizationState = &structs->rasterization;
    if (info->pInputAssemblyState) {
        structs->input_assembly = *info->pInputAssemblyState;
        structs->input_assembly.topology = (VkPrimitiveTopology)field_of(values, TOPOLOGY);
        structs->input_assembly.primitiveRestartEnable = field_of(values, RESTART);
        info->pInputAssemblyState = &structs->input_assembly;
    }
    if (info->pViewportState && written & mask_of(LAST_VIEWPORT)) {
        structs->viewport = *info->pViewportState;
        structs->viewport.viewportCount = structs->viewport.scissorCount =
            field_of(values, LAST_VIEWPORT) + 1;
        info->pViewportState = &structs->viewport;
    }
    if (info->pDepthStencilState) {
        structs->depth_stencil = *info->pDepthStencilState;
        write_tests(&structs->depth_stencil, values);
        info->pDepthStencilState = &structs->depth_stencil;
    }
}
