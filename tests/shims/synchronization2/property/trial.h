/* A trial sends one random command through the layer and judges what the driver received. */
#ifndef SYNC2_PROPERTY_TRIAL_H
#define SYNC2_PROPERTY_TRIAL_H

#include "model/judge.h"
#include "wire.h"

#define WORKING_QUEUES (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT)

struct trial {
    struct random *random;
    const struct world *world;
    struct place place;
    VkCommandBuffer cmd;
    bool heap_fails;
};

/* Each returns the first fault, or null, having printed the case if there is one. */
typedef const char *trial_function(const struct trial *trial);
trial_function try_pipeline_barrier, try_legacy_pipeline_barrier, try_read_only_layout;
trial_function try_events, try_legacy_events, try_lone_stages;
trial_function try_attachment, try_subpass_dependency;
trial_function try_barrier_in_render_pass, try_legacy_barrier_in_render_pass;
trial_function try_submit, try_legacy_submit;

/* The new commands under whichever name this device has. */
#define NEW_COMMAND(name) (name##KHR ? name##KHR : (name))

/* Any stage of the trial's queue, on any of the world's resources. */
struct recipe open_recipe(const struct trial *trial, bool legacy);

/* Records `asked` as a pipeline barrier of its generation. */
void record_barrier(const struct trial *trial, const struct dependency *asked);

/* Everything that the recorder holds, which must be barriers and waits. Valid until the next call. */
struct delivery collect_delivery(const struct trial *trial);

/* All three properties. */
const char *judge_delivery(const struct place *place, const struct dependency *asked,
                           struct delivery delivery, bool in_render_pass, bool pooled);

/* Prints the case if there is a fault, and returns the fault. */
const char *report(const char *fault, const struct dependency *asked, struct delivery delivery);

/* The only call that the recorder holds, which must have this name. */
const struct recorder_call *only_call(const char *name);

/* The bits of everything that judge_delivery has been asked about. */
extern struct half bits_tried;

#endif
