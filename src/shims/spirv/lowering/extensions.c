/* A newer version has absorbed extensions that an older one must name. */
#include <string.h>

#include "shims/spirv/lowering/capabilities.h"
#include "shims/spirv/lowering/lowering.h"

static const struct extension {
    const char *name;
    uint16_t ability;
    uint8_t core_minor;
} extensions[] = {
    {"SPV_KHR_float_controls", SPIRV_FLOAT_CONTROLS, 4},
    {"SPV_KHR_8bit_storage", SPIRV_8BIT_STORAGE, 5},
    {"SPV_EXT_descriptor_indexing", SPIRV_DESCRIPTOR_INDEXING, 5},
    {"SPV_EXT_shader_viewport_index_layer", SPIRV_VIEWPORT_INDEX_LAYER, 5},
    {"SPV_KHR_vulkan_memory_model", SPIRV_MEMORY_MODEL, 5},
    {"SPV_KHR_physical_storage_buffer", SPIRV_BUFFER_ADDRESS_KHR, 5},
    {"SPV_EXT_physical_storage_buffer", SPIRV_BUFFER_ADDRESS_EXT, 5},
    {"SPV_KHR_integer_dot_product", SPIRV_DOT_PRODUCT, 6},
    {"SPV_EXT_demote_to_helper_invocation", SPIRV_DEMOTE, 6},
    {"SPV_KHR_terminate_invocation", SPIRV_TERMINATE, 6},
    {"SPV_KHR_non_semantic_info", SPIRV_NON_SEMANTIC, 6},
};

/* An older module may not name these. */
static const char *const extensions_of_1_4[] = {
    "SPV_KHR_workgroup_memory_explicit_layout",
    "SPV_KHR_ray_tracing",
    "SPV_EXT_mesh_shader",
    "SPV_EXT_shader_invocation_reorder",
    "SPV_NV_cluster_acceleration_structure",
    "SPV_NV_linear_swept_spheres",
    "SPV_NV_shader_invocation_reorder",
    "SPV_QCOM_image_processing",
    "SPV_QCOM_image_processing2",
};

static bool names(const uint32_t *at, const char *extension)
{
    return sync2_spirv_text_begins(at, 1, extension, strlen(extension) + 1);
}

uint32_t sync2_spirv_extension_ability(const uint32_t *at)
{
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (names(at, extensions[i].name))
            return extensions[i].ability;
    }
    return 0;
}

bool sync2_spirv_lower_extension(struct lowering *lowering, const uint32_t *at)
{
    for (size_t i = 0; i < COUNT_OF(extensions_of_1_4); i++) {
        if (loses(lowering, 4) && names(at, extensions_of_1_4[i]))
            return refuse(lowering, extensions_of_1_4[i], "needs SPIR-V 1.4");
    }
    /* This one serves non-semantic instructions only, and goes when they go. */
    if (names(at, "SPV_KHR_relaxed_extended_instruction"))
        return !driver_has(lowering, SPIRV_NON_SEMANTIC);
    uint32_t asked = sync2_spirv_extension_ability(at);
    return asked && !driver_has(lowering, asked);
}

static void emit_extension(struct words *output, const char *name)
{
    size_t position = sync2_spirv_emit(output, OP_Extension, NULL, 0), length = strlen(name);
    for (size_t start = 0; start <= length; start += 4) {
        uint32_t word = 0;
        for (size_t i = 0; i < 4 && start + i < length; i++)
            word |= (uint32_t)name[start + i] << i * 8;
        sync2_spirv_append_word(output, word);
    }
    sync2_spirv_close(output, position);
}

void sync2_spirv_declare_extensions(struct lowering *lowering)
{
    const struct module *module = &lowering->module;
    uint32_t used =
        (module->terminates ? SPIRV_TERMINATE : 0u) | (module->has_non_semantic ? SPIRV_NON_SEMANTIC : 0u);
    /* An extension that stands in for something else is needed whatever the module's version was. */
    uint32_t declared = 0, stand_ins = 0;
    FOR_EACH_INSTRUCTION(at, module->header + HEADER_LENGTH, module->declarations)
    {
        if (opcode_of(at) == OP_Extension)
            declared |= sync2_spirv_extension_ability(at);
        if (opcode_of(at) != OP_Capability)
            continue;
        used |= sync2_spirv_capability_abilities(at);
        if (is_too_new_a_capability(at, lowering->target))
            stand_ins |= SPIRV_VIEWPORT_INDEX_LAYER;
    }
    if ((declared & BUFFER_ADDRESS) && !driver_has(lowering, declared & BUFFER_ADDRESS))
        stand_ins |= BUFFER_ADDRESS;
    if (driver_has(lowering, SPIRV_BUFFER_ADDRESS_KHR))
        used &= ~(uint32_t)SPIRV_BUFFER_ADDRESS_EXT;

    uint32_t missing = used & ~declared & lowering->target.abilities;
    for (const struct extension *row = extensions; row < extensions + COUNT_OF(extensions); row++) {
        if ((missing & row->ability) && (loses(lowering, row->core_minor) || (stand_ins & row->ability)))
            emit_extension(&lowering->output, row->name);
    }
}
