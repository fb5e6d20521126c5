/* What the recorder's files share. */
#ifndef SYNC2_RECORDER_DRIVER_H
#define SYNC2_RECORDER_DRIVER_H

#include <stddef.h>
#include <vulkan/vk_icd.h>

#include "recorder.h"

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(hidden)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define COMMAND(type) static VKAPI_ATTR type VKAPI_CALL
#define VERSION(minor) VK_MAKE_API_VERSION(0, 1, minor, 0)
#define PROPERTIES_2 "VK_KHR_get_physical_device_properties2"

struct VkPhysicalDevice_T {
    VK_LOADER_DATA loader;
    struct recorder_gpu pose;
    uint32_t index;
    uint32_t usable_version; /* The lower of its own and the application's. */
};

struct VkInstance_T {
    VK_LOADER_DATA loader;
    uint32_t version;
    char *extensions;
    uint32_t gpu_count;
    struct VkPhysicalDevice_T gpus[RECORDER_MAX_GPUS];
};

struct VkQueue_T {
    VK_LOADER_DATA loader;
};

struct VkDevice_T {
    VK_LOADER_DATA loader;
    uint32_t version;
    char *extensions;
    struct VkQueue_T queues[2][RECORDER_MAX_FAMILIES]; /* Ordinary ones, and protected ones. */
};

/* A command is offered from `version` on, or else when all of `extensions` are enabled. */
struct command {
    const char *name;
    PFN_vkVoidFunction function;
    uint32_t version;
    const char *extensions;
};

/* The conditional makes the compiler check the function's type. */
#define ENTRY(name, function, version, extensions)                                              \
    {                                                                                           \
        "vk" #name, (PFN_vkVoidFunction)(1 ? (function) : (PFN_vk##name)0), version, extensions \
    }
#define CORE(name, function, minor) ENTRY(name, function, VERSION(minor), NULL)
#define EXTENSION(name, function, extensions) ENTRY(name, function, UINT32_MAX, extensions)
/* Headers may be older than the version that promoted the command, so the core name is only a string. */
#define PROMOTED(name, suffix, function, minor, extensions)              \
    EXTENSION(name##suffix, function, extensions),                       \
    {                                                                    \
        "vk" #name, (PFN_vkVoidFunction)(function), VERSION(minor), NULL \
    }

/* Each ends with a null name. */
extern const struct command recorder_global_commands[], recorder_instance_commands[], recorder_gpu_commands[],
    recorder_format_commands[], recorder_device_commands[], recorder_object_commands[],
    recorder_sync_commands[], recorder_layout_commands[], recorder_pass_commands[], recorder_state_commands[],
    recorder_promoted_commands[], recorder_shader_commands[], recorder_semaphore_commands[];

/* Lists of names, separated by spaces. */
char *recorder_join_names(const char *const *names, uint32_t count);
bool recorder_has_names(const char *list, const char *wanted);
VkResult recorder_list_extensions(const char *list, uint32_t *count, VkExtensionProperties *properties);

/* Sets *count to what an enumeration of `available` items gives. */
VkResult recorder_enumerate(uint32_t available, uint32_t *count, const void *items);

/* Zeroed memory. A test cannot go on without it, so failure aborts. */
void *recorder_allocate(size_t size);

/* The memory of a dispatchable object, which counts as live until it is freed. */
void *recorder_new_object(size_t size);
void recorder_free_object(void *object);

/* Non-dispatchable handles. */
uint64_t recorder_acquire_handle(void *payload);
void *recorder_payload(uint64_t handle);
void *recorder_release_handle(uint64_t handle);

/* Deep copies, which live until recorder_free_copies. The journal's lock guards them. */
void *recorder_copy_bytes(const void *bytes, size_t size);
void *recorder_copy_structs(const void *structs, uint32_t count, size_t size);
void *recorder_copy_template_data(const VkDescriptorUpdateTemplateCreateInfo *info, const void *data);
void recorder_free_copies(void);

extern bool recorder_recording;

/* Keeps the call, whose `info` has elements of `info_size` bytes, and returns what the command must. */
VkResult recorder_record(const struct recorder_call *call, size_t info_size);

#define RECORD_SIZED(size, command, first, ...)                                                          \
    (recorder_recording                                                                                  \
         ? recorder_record(&(struct recorder_call){.name = "vk" #command, .object = first, __VA_ARGS__}, \
                           size)                                                                         \
         : VK_SUCCESS)
#define RECORD(command, first, ...) RECORD_SIZED(0, command, first, __VA_ARGS__)
#define RECORD_INFO(command, first, structs, ...) \
    RECORD_SIZED(sizeof(*(structs)), command, first, .info = structs, __VA_ARGS__)

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif

#endif
