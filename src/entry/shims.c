#include "entry/shims.h"

#include "shim_list.h"

#define DECLARE_SHIM(name) extern const struct shim sync2_##name##_shim;
#define POINT_AT_SHIM(name) &sync2_##name##_shim,

FOR_EACH_SHIM(DECLARE_SHIM)
_Static_assert(SHIM_COUNT < LAYER_SLOT, "SLOT_COUNT is too low");

const struct shim *const sync2_shims[] = {FOR_EACH_SHIM(POINT_AT_SHIM) NULL};
