/* What a workload runs on: the real loader, layers or none, and the recorder. */
#ifndef SYNC2_BENCH_STAGE_H
#define SYNC2_BENCH_STAGE_H

#include <stdbool.h>
#include <volk.h>

#include "recorder.h"

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#define LIVE_IMAGES 2000
#define MOST_DEVICES 8
#define MOST_THREADS 2

struct stage_shape {
    bool several_families;
    bool depth_texture;
    uint32_t earlier_devices;
    /* Null: Vulkan 1.2, without extensions, and timeline semaphores are enabled. */
    const struct recorder_gpu *gpu;
    /* The rest counts only under a layer. `extensions` ends with null, and joins synchronization2. */
    const char *provide;
    const char *const *extensions;
    void *features;
};

/* The commands of its last device are in volk's globals, straight from vkGetDeviceProcAddr. */
struct stage {
    /* Without a layer, workloads make the legacy calls that one would write by hand. Otherwise the names of
     * one or two, top first, separated by a colon. */
    const char *layer;
    struct stage_shape shape;
    VkInstance instance;
    uint32_t device_count;
    VkDevice devices[MOST_DEVICES];
    VkDevice device;
    VkQueue queue;
    VkCommandPool pools[MOST_THREADS];
    VkCommandBuffer commands[MOST_THREADS];
    VkImage colors[LIVE_IMAGES];
    VkImage depth_attachment;
    VkImage depth_texture;
};

void open_stage(struct stage *stage, const char *layer, struct stage_shape shape);
void close_stage(struct stage *stage);

/* Ends the program on any other result than VK_SUCCESS. */
#define MUST(call) must(call, #call)
void must(VkResult result, const char *call);

#endif
