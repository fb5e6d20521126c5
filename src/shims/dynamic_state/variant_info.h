/*
 * From the application's create info to a variant's. Each step edits `info`, whose ignored pointers are null,
 * with copies in `scratch`. If that ends exhausted, `info` is of no use.
 */
#ifndef SYNC2_DYNAMIC_STATE_VARIANT_INFO_H
#define SYNC2_DYNAMIC_STATE_VARIANT_INFO_H

#include "shims/dynamic_state/variation.h"
#include "support/scratch.h"

/* Viewports and scissors with a count become those without. */
void sync2_remove_emulated_states(struct scratch *scratch, const struct emulation *emulation,
                                  VkGraphicsPipelineCreateInfo *info);

/*
 * For every variant but the first: removes what holds only for the application's own call, such as the base
 * pipeline, the request for feedback and the flags that forbid compiling.
 */
void sync2_remove_what_concerns_one_call(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info);

void sync2_apply_variant_key(struct scratch *scratch, const struct variation *variation,
                             const struct variant_key *key, VkGraphicsPipelineCreateInfo *info);

#endif
