/* The three properties. Each function returns the first fault that it finds, or null. */
#ifndef SYNC2_MODEL_JUDGE_H
#define SYNC2_MODEL_JUDGE_H

#include "dependency.h"

/* The legacy commands that one dependency became. */
struct delivery {
    const struct dependency *calls;
    uint32_t count;
};

/* One side of a barrier as it counts: of a transfer's other half, only the stages that this queue has. */
struct half effective_half(const struct place *place, const struct dependency *asked,
                           const struct barrier *barrier, enum side side);

/* Whether two barriers are about the same part of the same resource. */
bool same_subject(const struct barrier *first, const struct barrier *second);

/* Every execution dependency, memory dependency, transition and transfer was delivered. */
const char *judge_soundness(const struct place *place, const struct dependency *asked,
                            struct delivery delivery, bool in_render_pass);

/* Nothing was delivered beyond what folding forces. With `pooled`, the barriers may share one pair of masks.
 */
const char *judge_precision(const struct place *place, const struct dependency *asked,
                            struct delivery delivery, bool in_render_pass, bool pooled);

/* A legacy mask that forms one synchronization scope by itself, against the `asked` one. */
const char *judge_lone_mask(const struct place *place, enum side side, uint64_t asked, uint64_t sent);

/* The valid usage of a driver without synchronization2. */
const char *judge_legacy_stages(const struct place *place, uint64_t stages);
const char *judge_validity(const struct place *place, const struct dependency *call);

/* The older editions of 06256 and 06257: without rayQuery, no structure read beside a shader stage
 * other than ray tracing. Later editions allow that, so the layer need keep it only where the application
 * does. */
bool keeps_older_ray_query_rule(const struct place *place, const struct dependency *dependency);

/* Whether some self-dependency would allow the application's command, were its queue a graphics one. */
bool could_be_in_render_pass(const struct place *place, const struct dependency *asked);

/* What 07889-07892 add inside a render pass whose subpass has the legacy dependency `self`. */
const char *judge_in_render_pass(const struct place *place, const struct dependency *call,
                                 const struct dependency *self);

/* Older editions of 07889 compare the masks bit by bit, so that TOP and BOTTOM fit only where they are named.
 */
const char *judge_masks_literally(const struct dependency *call, const struct dependency *self);

#endif
