/*
 * Why a program may not start: what it asks for, what each device has and lacks, and what would help.
 *
 * A program that finds no suitable device often ends on the spot, so each finding is written as soon as it is
 * made: to the log at level info, and to the file that SYNC2_COMPAT_DIAGNOSIS_LOG names. sync2-run shows that
 * file if the run went wrong. When neither is wanted, an instance has no diagnosis and none of its hooks.
 */
#ifndef SYNC2_LAYER_REPORTS_DIAGNOSIS_H
#define SYNC2_LAYER_REPORTS_DIAGNOSIS_H

#include "layer/driver.h"

/* Its hooks lie above those of all shims, where they see the application's own questions. */
extern const struct shim sync2_diagnosis_shim;

/* Sets instance->diagnosis if one is wanted. Fails for lack of memory. */
bool sync2_open_diagnosis(struct instance *instance);
void sync2_close_diagnosis(struct instance *instance);

/* These follow the creation, whatever its result. `info` is the application's, and `plans` is by slot. */
void sync2_diagnose_instance(const struct instance *instance, VkResult result);
void sync2_diagnose_device(const struct driver *driver, const VkDeviceCreateInfo *info,
                           const struct shim_plan *plans, VkResult result);

#endif
