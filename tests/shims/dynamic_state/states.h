/* The fifteen states, each as one number that can be set by its command or put into a create info. */
#ifndef SYNC2_TESTS_DYNAMIC_STATE_STATES_H
#define SYNC2_TESTS_DYNAMIC_STATE_STATES_H

#include <stdbool.h>
#include <volk.h>

#define FIRST_EXTENSION "VK_EXT_extended_dynamic_state"
#define SECOND_EXTENSION "VK_EXT_extended_dynamic_state2"

enum state {
    CULL_MODE,
    FRONT_FACE,
    TOPOLOGY,
    VIEWPORTS, /* Their number less one. */
    SCISSORS,  /* The same. */
    STRIDES,   /* See TWO_STRIDES. */
    DEPTH_TEST_ENABLE,
    DEPTH_WRITE,
    DEPTH_COMPARE,
    BOUNDS_TEST,
    STENCIL_TEST,
    STENCIL_OPS, /* See TWO_FACES. */
    DISCARD,     /* The first state of the second extension. */
    DEPTH_BIAS,
    RESTART,
    STATE_COUNT,
};

#define ONLY(state) (1U << (state))
#define ALL_STATES (ONLY(STATE_COUNT) - 1)
#define FIRST_STATES (ONLY(DISCARD) - 1)
#define SECOND_STATES (ALL_STATES & ~FIRST_STATES)

/* Of a binding for each vertex, and one for each instance. Each has one attribute of four floats. */
#define VERTEX_BINDING 0
#define UNREAD_BINDING 1
#define INSTANCE_BINDING 2
#define TWO_STRIDES(vertex, instance) ((vertex) | (instance) << 16)

#define FACE_OF(fail, pass, depth_fail, compare) ((fail) | (pass) << 4 | (depth_fail) << 8 | (compare) << 12)
#define FACE(fail, pass, depth_fail, compare)                                       \
    FACE_OF(VK_STENCIL_OP_##fail, VK_STENCIL_OP_##pass, VK_STENCIL_OP_##depth_fail, \
            (uint32_t)VK_COMPARE_OP_##compare)
#define TWO_FACES(front, back) ((front) | (back) << 16)

#define TARGET_SIZE 32
#define MOST_VIEWPORTS 3

struct values {
    uint32_t of[STATE_COUNT];
};

extern const VkDynamicState dynamic_states[STATE_COUNT];

/* The first of each depends on their number, so that a picture shows which were set. */
const VkViewport *viewports_for(uint32_t count);
const VkRect2D *scissors_for(uint32_t count);

/* Uses the extensions' commands. The strides come with `vertices`, which is bound twice. */
void set_state(VkCommandBuffer commands, enum state state, uint32_t value, VkBuffer vertices);
void set_stencil_face(VkCommandBuffer commands, VkStencilFaceFlags faces, uint32_t face);

/* Points volk's names of the extensions' commands at those of Vulkan 1.3, until it loads a device again. */
void use_core_names(void);

/* A create info with all that it points at. It must not be moved. */
struct blueprint {
    VkGraphicsPipelineCreateInfo info;
    VkPipelineShaderStageCreateInfo stages[4];
    VkVertexInputBindingDescription bindings[3];
    VkVertexInputAttributeDescription attributes[2];
    VkPipelineVertexInputStateCreateInfo input;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo tests;
    VkPipelineColorBlendAttachmentState adding;
    VkPipelineColorBlendStateCreateInfo blend;
    VkDynamicState states[STATE_COUNT + 8];
    VkPipelineDynamicStateCreateInfo dynamic;
};

struct ingredients {
    VkShaderModule vertex, fragment;
    VkPipelineLayout layout;
    VkRenderPass render_pass;
};

/* `dynamic` is a mask of states. The values of those go into the create info too, where that is allowed. */
void draw_up(struct blueprint *blueprint, const struct ingredients *ingredients, uint32_t dynamic,
             const struct values *values);
void add_dynamic_state(struct blueprint *blueprint, VkDynamicState state);

/* The reverse. A struct that is absent reads as zeros. */
struct values read_values(const VkGraphicsPipelineCreateInfo *info);

#endif
