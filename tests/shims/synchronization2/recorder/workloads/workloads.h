/* Single commands of any size, each with a check that all of it reached the driver, in however many calls. */
#ifndef SYNC2_TESTS_WORKLOADS_H
#define SYNC2_TESTS_WORKLOADS_H

#include "fixtures.h"

enum without_heap {
    DELIVERS_ALL,
    RETURNS_AN_ERROR,
    ARRIVES_UNTRANSLATED,
};

struct workload {
    const char *name;
    enum without_heap without_heap;
    void (*prepare)(uint32_t size); /* Builds sealed input. */
    VkResult (*send)(void);
    void (*check)(uint32_t size);
    void (*release)(void); /* Optional. */
};

extern const struct workload sync2_barriers, chained_transitions, sync2_wait, legacy_barriers, legacy_wait,
    sync2_submit, legacy_submit, descriptor_writes, descriptor_pushes, template_update, render_pass,
    render_pass2, rendering;

static const struct workload *const workloads[] = {
    &sync2_barriers, &chained_transitions, &sync2_wait,        &legacy_barriers,   &legacy_wait,
    &sync2_submit,   &legacy_submit,       &descriptor_writes, &descriptor_pushes, &template_update,
    &render_pass,    &render_pass2,        &rendering};

/* Opens `rig` on a device that suits them all. */
void start_for_workloads(const VkAllocationCallbacks *allocator);

/* Drops what was sealed or recorded before. */
void prepare_workload(const struct workload *workload, uint32_t size);
void release_workload(const struct workload *workload);

/* Calls `send`. A profiler can tell the command from its preparation by this function's name. */
VkResult send_workload(const struct workload *workload);

#endif
