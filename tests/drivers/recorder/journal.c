/* The calls that reached the driver. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"

bool recorder_recording = true;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static const struct recorder_call **calls;
static uint32_t call_count, call_capacity;
static void (*current_observer)(const struct recorder_call *call);
static const char *failing_name;
static uint32_t failing_index = UINT32_MAX;
static VkResult failing_result;

void *recorder_allocate(size_t size)
{
    void *memory = calloc(1, size);
    if (!memory)
        abort();
    return memory;
}

static const struct recorder_call *copy_call(const struct recorder_call *call, size_t info_size)
{
    struct recorder_call *copy = recorder_copy_bytes(call, sizeof(*call));
    copy->given = recorder_copy_bytes(call, sizeof(*call));
    copy->events = recorder_copy_bytes(call->events, call->event_count * sizeof(VkEvent));
    copy->memory = recorder_copy_structs(call->memory, call->memory_count, sizeof(*call->memory));
    copy->buffers = recorder_copy_structs(call->buffers, call->buffer_count, sizeof(*call->buffers));
    copy->images = recorder_copy_structs(call->images, call->image_count, sizeof(*call->images));
    copy->info = recorder_copy_structs(call->info, call->count, info_size);
    if (call->data)
        copy->data = recorder_copy_template_data(recorder_payload(call->handle), call->data);
    return copy;
}

VkResult recorder_record(const struct recorder_call *call, size_t info_size)
{
    if (current_observer) {
        current_observer(call);
        return VK_SUCCESS;
    }
    pthread_mutex_lock(&lock);
    if (call_count == call_capacity) {
        call_capacity = call_capacity ? 2 * call_capacity : 64;
        calls =
            realloc(calls, call_capacity * sizeof(void *)); /* NOLINT(bugprone-suspicious-realloc-usage) */
        if (!calls)
            abort();
    }
    calls[call_count++] = copy_call(call, info_size);
    VkResult result = VK_SUCCESS;
    if (failing_index == call_count - 1 || (failing_name && strcmp(failing_name, call->name) == 0)) {
        result = failing_result;
        recorder_fail_next(NULL, VK_SUCCESS);
    }
    pthread_mutex_unlock(&lock);
    return result;
}

void recorder_set_recording(bool on)
{
    recorder_recording = on;
}

void recorder_observe(void (*observer)(const struct recorder_call *call))
{
    current_observer = observer;
}

void recorder_fail_next(const char *name, VkResult result)
{
    failing_name = name;
    failing_index = UINT32_MAX;
    failing_result = result;
}

void recorder_fail_at(uint32_t index, VkResult result)
{
    recorder_fail_next(NULL, result);
    failing_index = index;
}

uint32_t recorder_call_count(void)
{
    return call_count;
}

const struct recorder_call *recorder_call_at(uint32_t index)
{
    return index < call_count ? calls[index] : NULL;
}

void recorder_clear(void)
{
    recorder_free_copies();
    free(calls);
    calls = NULL;
    call_count = call_capacity = 0;
}
