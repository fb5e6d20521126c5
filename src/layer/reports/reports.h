/*
 * Files in which the layer counts its work, for sync2-run. SYNC2_COMPAT_CALL_LOG gets a line for each call to
 * a command of the default shim, and SYNC2_COMPAT_WORK_LOG one for everything else.
 */
#ifndef SYNC2_LAYER_REPORTS_REPORTS_H
#define SYNC2_LAYER_REPORTS_REPORTS_H

#include "layer/device.h"

/* Leaves device->reports null if no file is named. Fails for lack of memory. */
bool sync2_open_reports(struct device *device);
void sync2_close_reports(struct device *device);

/* Every call to a provided command is noted without the shim's help. */
void sync2_note_provided_call(const struct device *device, const struct shim *shim, const char *command);

void sync2_write_work(const struct device *device, unsigned slot, const char *what);

/* A shim notes its other work itself. `what` is usually a command that it had to change. */
static inline void note_work(const struct device *device, unsigned slot, const char *what)
{
    if (device->reports)
        sync2_write_work(device, slot, what);
}

#endif
