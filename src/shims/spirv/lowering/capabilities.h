/* What a module's capabilities and extensions ask of the driver. */
#ifndef SYNC2_SPIRV_CAPABILITIES_H
#define SYNC2_SPIRV_CAPABILITIES_H

#include "shims/spirv/lowering/instructions.h"
#include "shims/spirv/lowering/lower.h"

/* The two extensions for buffer addresses give a module the same capability. */
#define BUFFER_ADDRESS (SPIRV_BUFFER_ADDRESS_KHR | SPIRV_BUFFER_ADDRESS_EXT)

/* Given an OpCapability: abilities of which the driver needs one, or zero. */
uint32_t sync2_spirv_capability_abilities(const uint32_t *at);

/* Given an OpExtension: the ability that the driver needs, or zero. */
uint32_t sync2_spirv_extension_ability(const uint32_t *at);

/* Slang declares these capabilities of SPIR-V 1.5 in older modules too, so the target's version decides. */
static inline bool is_too_new_a_capability(const uint32_t *at, struct spirv_target target)
{
    return target.version < SPIRV_1(5) &&
           (word_of(at, 1) == CAPABILITY_ShaderLayer || word_of(at, 1) == CAPABILITY_ShaderViewportIndex);
}

#endif
