/* A pipeline with emulated state: a copy of its create info, and the variants that were compiled from it. */
#ifndef SYNC2_DYNAMIC_STATE_VARIANTS_H
#define SYNC2_DYNAMIC_STATE_VARIANTS_H

#include "shims/dynamic_state/device.h"
#include "shims/dynamic_state/variant_table.h"

struct variants {
    struct variation variation;
    struct variant_table compiled;
    struct state_device *device;
    /* Of the pipeline, for this struct and the recipe. A draw on any thread must use the device's instead. */
    struct allocator allocator;
    /* Its handle is the application's pipeline, and is filled in and destroyed as that. */
    struct variant *first;
    const VkGraphicsPipelineCreateInfo *recipe;
    struct kept_object *pipeline_cache, *layout, *render_pass;
    uint32_t module_count;
    struct kept_object *modules[];
};

/* The state of one vkCreateGraphicsPipelines that its pipelines share. */
struct pipeline_call {
    struct state_device *device;
    struct scratch *scratch;
    VkPipelineCache cache;
    const VkAllocationCallbacks *callbacks;
};

/* Keeps a copy of `info`, and then turns it into that of the first variant. */
VkResult sync2_prepare_variants(const struct pipeline_call *call, VkGraphicsPipelineCreateInfo *info,
                                struct variants **variants);

/* Compiles the variant, and adds it to the table. */
VkResult sync2_compile_variant(struct variants *variants, const struct variant_key *key,
                               VkPipeline *compiled);

/* Destroys all but the first, and lets go of what they were made from. Takes null too. */
void sync2_destroy_variants(struct variants *variants);

#endif
