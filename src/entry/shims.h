#ifndef SYNC2_ENTRY_SHIMS_H
#define SYNC2_ENTRY_SHIMS_H

#include "layer/shim.h"

/* The shims of this build, top of the chain first. Null ends them. */
extern const struct shim *const sync2_shims[];

#endif
