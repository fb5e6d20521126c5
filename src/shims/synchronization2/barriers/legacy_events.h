/*
 * The application's own legacy sets and waits. A wait's source mask must be the union of its sets' (VUID
 * 01158), any of which may have been empty, so all of them get the TOP that stands in for that.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_LEGACY_EVENTS_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_LEGACY_EVENTS_H

#include "shims/synchronization2/device.h"

VkPipelineStageFlags sync2_source_of_legacy_wait(const struct sync2_device *device, uint32_t count,
                                                 const VkEvent *events, VkPipelineStageFlags given);

#endif
