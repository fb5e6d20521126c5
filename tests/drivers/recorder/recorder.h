/*
 * The recorder: a Vulkan driver that executes nothing and keeps what reaches it.
 *
 * Link sync2_recorder and give the loader its manifest (the loader then opens the same library), or link
 * sync2_recorder_static and start from recorder_get_instance_proc_addr. Vulkan commands are as thread-safe as
 * the specification asks; call the functions below while no other thread is inside the driver.
 */
#ifndef SYNC2_RECORDER_H
#define SYNC2_RECORDER_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

#define RECORDER_MAX_GPUS 8
#define RECORDER_MAX_FAMILIES 8
#define RECORDER_SWAPCHAIN_IMAGES 3
#define RECORDER_MODIFIERS 200
#define RECORDER_TOOL_NAME "recorder"

/* Every queue has one checkpoint per bit of this mask, lowest first. Its marker is the queue. */
#define RECORDER_CHECKPOINT_STAGES (VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT | VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT)

/* A non-dispatchable handle as a number and back, whether or not handles are pointers. */
#if VK_USE_64_BIT_PTR_DEFINES
#define RECORDER_HANDLE(type, number) ((type)(uintptr_t)(number)) /* NOLINT(performance-no-int-to-ptr) */
#else
#define RECORDER_HANDLE(type, number) ((type)(number))
#endif
#define RECORDER_NUMBER(handle) ((uint64_t)(handle))

/* One physical device; its deviceID is its index. All zero: Vulkan 1.0 with one universal queue family. */
struct recorder_gpu {
    uint32_t api_version;
    const char *extensions; /* Separated by spaces. Creating a device with any other fails. */
    bool synchronization2;  /* Without it, the feature's own struct is skipped as an unknown one. */
    bool joins_group;       /* Shares a device group with the one before it. */
    VkQueueFlags families[RECORDER_MAX_FAMILIES];  /* Up to the first zero; one queue each. */
    const VkPhysicalDeviceFeatures2 *features;     /* With its chain. Null: every 1.0 feature. */
    const VkImageLayout *host_copy_layouts;        /* Up to UNDEFINED. Null: their structs are skipped. */
    const VkPhysicalDeviceProperties2 *properties; /* Its vendor, limits and chain. Null: zeros. */
    VkSampleCountFlags sample_counts;              /* Of every image format. Zero: no format is supported. */
    VkFormatFeatureFlags format_features;          /* Of every format, in each use and with each modifier. */
};

/* Sets what instances created from now on find. The array is copied; what it points to must live on. */
void recorder_pose(const struct recorder_gpu *gpus, uint32_t count);

/*
 * One call that reached the driver. Members that the command lacks are zero. Arrays and `info` are deep
 * copies, pNext chains included; a chained struct that shapes.c lacks keeps only sType and pNext.
 */
struct recorder_call {
    const char *name;   /* The core name, whichever alias was called. */
    const void *object; /* The command's first parameter. */

    /* The fence, event, query pool, marker buffer, template, bound view or destroyed object. */
    uint64_t handle;
    /* The other numbers, in the order of the parameters: query; marker offset and value; set; layout. */
    uint64_t values[3];
    const VkAllocationCallbacks *allocator; /* Not copied. */

    /* Legacy barriers and waits. A command with one stage mask has it in src_stages. */
    VkPipelineStageFlags2 src_stages, dst_stages;
    VkDependencyFlags flags;
    uint32_t event_count, memory_count, buffer_count, image_count;
    const VkEvent *events;
    const VkMemoryBarrier *memory;
    const VkBufferMemoryBarrier *buffers;
    const VkImageMemoryBarrier *images;

    /* The command's `count` structs: create infos, submits, writes, dependency infos, rendering info. */
    uint32_t count;
    const void *info;
    /* A template's data: the bytes that its entries name, and zeros between them. */
    const void *data;

    /* The same call with the caller's pointers, to compare but not to follow. */
    const struct recorder_call *given;
};

/* A struct that no header knows, and that the recorder copies whole. */
#define RECORDER_STRUCTURE_TYPE_FUTURE ((VkStructureType)1000999000)
struct recorder_future_struct {
    VkStructureType sType;
    const void *pNext;
    uint64_t payload;
};

/* Recording starts on. When it is off, vkCmd*, submits and descriptor updates return at once. */
void recorder_set_recording(bool on);

/*
 * While recording is on, hands calls to `observer` instead of keeping them: on the caller's thread, with its
 * pointers and with no lock held. A destroyed handle is free for reuse by then. Null ends this.
 */
void recorder_observe(void (*observer)(const struct recorder_call *call));

/* While calls are kept, the next one with this core name does nothing and returns `result`. */
void recorder_fail_next(const char *name, VkResult result);

/* Likewise the call that would be kept at this index, whatever its name. */
void recorder_fail_at(uint32_t index, VkResult result);

/* The calls kept, oldest first, until recorder_clear. Most queries are not kept. Past the end: null. */
uint32_t recorder_call_count(void);
const struct recorder_call *recorder_call_at(uint32_t index);
void recorder_clear(void);

/* How many objects have been created and not destroyed, queues and physical devices aside. */
int recorder_live_objects(void);

/* Starts on: a destroyed object's handle is the next one given out. When it is off, none comes back. */
void recorder_set_handle_reuse(bool on);

/* The next object, or a swapchain's first image, gets this live handle as well, as Vulkan allows. */
void recorder_repeat_handle(uint64_t handle);

/* The driver's own vkGetInstanceProcAddr. */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL recorder_get_instance_proc_addr(VkInstance instance,
                                                                         const char *name);

#endif
