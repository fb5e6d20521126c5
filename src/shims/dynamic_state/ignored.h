/* The parts of a graphics pipeline's create info that the specification says are ignored. */
#ifndef SYNC2_DYNAMIC_STATE_IGNORED_H
#define SYNC2_DYNAMIC_STATE_IGNORED_H

#include "support/scratch.h"

/*
 * Makes null every pointer that may be garbage, so that all the others can be followed. `aspects` are those
 * that the pipeline draws to. What `info` points at is edited in copies; check `scratch` for exhaustion.
 */
void sync2_clear_ignored_state(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info,
                               VkImageAspectFlags aspects);

#endif
