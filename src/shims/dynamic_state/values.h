/* The values of all emulated states but the vertex strides, packed into one word. */
#ifndef SYNC2_DYNAMIC_STATE_VALUES_H
#define SYNC2_DYNAMIC_STATE_VALUES_H

#include <stdbool.h>
#include <stdint.h>
#include <vulkan/vulkan_core.h>

#define FIELD(first_bit, width) ((first_bit) | (width) << 8)

enum field {
    CULL_MODE = FIELD(0, 2),
    FRONT_FACE = FIELD(2, 1),
    TOPOLOGY = FIELD(3, 4),
    DEPTH_TEST = FIELD(7, 1),
    DEPTH_WRITE = FIELD(8, 1),
    DEPTH_COMPARE = FIELD(9, 3),
    DEPTH_BOUNDS_TEST = FIELD(12, 1),
    STENCIL_TEST = FIELD(13, 1),
    DISCARD = FIELD(14, 1),
    DEPTH_BIAS = FIELD(15, 1),
    RESTART = FIELD(16, 1),
    /* The number of viewports, less one. A draw needs as many scissors (VUID 03419). */
    LAST_VIEWPORT = FIELD(17, 14),
    /* Each holds the fields of a face. */
    FRONT_STENCIL = FIELD(32, 12),
    BACK_STENCIL = FIELD(44, 12),
    STENCIL_OPS = FIELD(32, 24),

    /* Within a face. */
    FACE_FAIL = FIELD(0, 3),
    FACE_PASS = FIELD(3, 3),
    FACE_DEPTH_FAIL = FIELD(6, 3),
    FACE_COMPARE = FIELD(9, 3),
};

static inline uint64_t mask_of(enum field field)
{
    return ((UINT64_C(1) << (field >> 8)) - 1) << (field & 0xFF);
}

static inline uint32_t field_of(uint64_t values, enum field field)
{
    return (uint32_t)((values & mask_of(field)) >> (field & 0xFF));
}

static inline uint64_t in_field(enum field field, uint32_t value)
{
    return (uint64_t)value << (field & 0xFF) & mask_of(field);
}

static inline uint64_t with_field(uint64_t values, enum field field, uint32_t value)
{
    return (values & ~mask_of(field)) | in_field(field, value);
}

static inline uint32_t pack_face(VkStencilOp fail, VkStencilOp pass, VkStencilOp depth_fail,
                                 VkCompareOp compare)
{
    return (uint32_t)(in_field(FACE_FAIL, fail) | in_field(FACE_PASS, pass) |
                      in_field(FACE_DEPTH_FAIL, depth_fail) | in_field(FACE_COMPARE, compare));
}

/* The parts of a pipeline's create info that hold these values. */
struct state_structs {
    VkPipelineInputAssemblyStateCreateInfo input_assembly;
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineDepthStencilStateCreateInfo depth_stencil;
};

/* For both, the ignored pointers of `info` are null. A struct that is absent reads as zeros. */
uint64_t sync2_read_state_values(const VkGraphicsPipelineCreateInfo *info);

/* Points `info` at copies in `structs`, in which the fields of the mask `written` have these values. */
void sync2_write_state_values(VkGraphicsPipelineCreateInfo *info, struct state_structs *structs,
                              uint64_t values, uint64_t written);

#endif
