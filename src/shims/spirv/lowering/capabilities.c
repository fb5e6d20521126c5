/* Capabilities that a driver may lack. Each is refused, done without, or exchanged for an older one. */
#include "shims/spirv/lowering/capabilities.h"

#include "shims/spirv/lowering/lowering.h"

#define NEEDS(name, abilities)                              \
    {                                                       \
        "OpCapability " #name, CAPABILITY_##name, abilities \
    }
#define PREFERS(name, abilities)           \
    {                                      \
        NULL, CAPABILITY_##name, abilities \
    }

static const struct capability {
    const char *culprit; /* Null if the lowering can do without it. */
    uint16_t value, abilities;
} capabilities[] = {
    NEEDS(DenormPreserve, SPIRV_FLOAT_CONTROLS),
    NEEDS(DenormFlushToZero, SPIRV_FLOAT_CONTROLS),
    NEEDS(SignedZeroInfNanPreserve, SPIRV_FLOAT_CONTROLS),
    NEEDS(RoundingModeRTE, SPIRV_FLOAT_CONTROLS),
    NEEDS(RoundingModeRTZ, SPIRV_FLOAT_CONTROLS),
    NEEDS(StorageBuffer8BitAccess, SPIRV_8BIT_STORAGE),
    NEEDS(UniformAndStorageBuffer8BitAccess, SPIRV_8BIT_STORAGE),
    NEEDS(StoragePushConstant8, SPIRV_8BIT_STORAGE),
    PREFERS(ShaderNonUniform, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(RuntimeDescriptorArray, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(InputAttachmentArrayDynamicIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(UniformTexelBufferArrayDynamicIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(StorageTexelBufferArrayDynamicIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(UniformBufferArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(SampledImageArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(StorageBufferArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(StorageImageArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(InputAttachmentArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(UniformTexelBufferArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(StorageTexelBufferArrayNonUniformIndexing, SPIRV_DESCRIPTOR_INDEXING),
    NEEDS(ShaderLayer, SPIRV_VIEWPORT_INDEX_LAYER),
    NEEDS(ShaderViewportIndex, SPIRV_VIEWPORT_INDEX_LAYER),
    NEEDS(ShaderViewportIndexLayerEXT, SPIRV_VIEWPORT_INDEX_LAYER),
    NEEDS(VulkanMemoryModel, SPIRV_MEMORY_MODEL),
    NEEDS(VulkanMemoryModelDeviceScope, SPIRV_MEMORY_MODEL),
    NEEDS(PhysicalStorageBufferAddresses, BUFFER_ADDRESS),
    NEEDS(DotProduct, SPIRV_DOT_PRODUCT),
    NEEDS(DotProductInputAll, SPIRV_DOT_PRODUCT),
    NEEDS(DotProductInput4x8Bit, SPIRV_DOT_PRODUCT),
    NEEDS(DotProductInput4x8BitPacked, SPIRV_DOT_PRODUCT),
    PREFERS(DemoteToHelperInvocation, SPIRV_DEMOTE),
    /* Vulkan 1.3 lets every module declare these. An access that depends on one is refused by itself. */
    PREFERS(StorageImageReadWithoutFormat, SPIRV_READ_WITHOUT_FORMAT),
    PREFERS(StorageImageWriteWithoutFormat, SPIRV_WRITE_WITHOUT_FORMAT),
};

static const struct capability *find_capability(const uint32_t *at)
{
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        if (capabilities[i].value == word_of(at, 1))
            return &capabilities[i];
    }
    return NULL;
}

uint32_t sync2_spirv_capability_abilities(const uint32_t *at)
{
    const struct capability *capability = find_capability(at);
    return capability ? capability->abilities : 0;
}

static bool declare_once(struct lowering *lowering, uint32_t capability, bool *is_declared)
{
    if (!*is_declared)
        EMIT(&lowering->output, OP_Capability, capability);
    *is_declared = true;
    return true;
}

/* Geometry shaders could always set the layer and the viewport, under the capabilities of SPIR-V 1.0. */
static bool lower_for_geometry(struct lowering *lowering, uint32_t capability)
{
    if (!lowering->module.has_geometry_stage || lowering->module.has_vertex_stage)
        return false;
    EMIT(&lowering->output, OP_Capability,
         capability == CAPABILITY_ShaderLayer ? CAPABILITY_Geometry : CAPABILITY_MultiViewport);
    return true;
}

bool sync2_spirv_lower_capability(struct lowering *lowering, const uint32_t *at)
{
    const struct capability *capability = find_capability(at);
    bool is_too_new = is_too_new_a_capability(at, lowering->target);
    if (capability && !driver_has(lowering, capability->abilities)) {
        /* All that can be done without imply Shader, and a module may rely on that. */
        if (!capability->culprit)
            return declare_once(lowering, CAPABILITY_Shader, &lowering->module.declares_shader);
        return (is_too_new && lower_for_geometry(lowering, capability->value)) ||
               refuse(lowering, capability->culprit, "needs an extension that the driver lacks");
    }
    if (is_too_new || word_of(at, 1) == CAPABILITY_ShaderViewportIndexLayerEXT)
        return declare_once(lowering, CAPABILITY_ShaderViewportIndexLayerEXT,
                            &lowering->declared_viewport_index_layer);
    if (word_of(at, 1) == CAPABILITY_DemoteToHelperInvocation)
        lowering->declares_demote = true;
    /* Shader allows the same. */
    return word_of(at, 1) == CAPABILITY_UniformDecoration && loses(lowering, 6);
}
