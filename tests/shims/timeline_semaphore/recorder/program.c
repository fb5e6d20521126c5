#include "program.h"

#include <sync2_compat.h>
#include <unistd.h>

#include "captured_log.h"

#define DRIVER_EXTENSIONS                                                     \
    "VK_KHR_swapchain VK_KHR_external_fence_fd VK_KHR_external_semaphore_fd " \
    "VK_NV_device_diagnostic_checkpoints"
/* A test that hangs is ended after so many seconds. */
#define WATCHDOG 240

VkQueue queues[QUEUE_COUNT];
struct ledger heap;
const enum command all_commands[3] = {SUBMIT, SUBMIT2, BIND_SPARSE};

static struct {
    VkSemaphore semaphores[1024];
    VkFence fences[1024];
    uint32_t semaphore_count, fence_count;
    char finished[64];
} made;

static void note_finished(uint64_t work, bool has_finished)
{
    const size_t length = strlen(made.finished);
    if (has_finished && length + 1 < sizeof(made.finished))
        made.finished[length] = (char)('0' + work);
}

const char *finished_works(void)
{
    return made.finished;
}

void forget_finished_works(void)
{
    memset(made.finished, 0, sizeof(made.finished));
}

void start_program(struct program program)
{
    static VkAllocationCallbacks callbacks;
    static const VkPhysicalDeviceTimelineSemaphoreFeatures feature = {
        TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES), NULL, VK_TRUE};
    if (rig.instance)
        end_program();
    alarm(WATCHDOG);
    if (!program.simulation.observer)
        program.simulation.observer = note_finished;
    simulator_reset(program.simulation);
    volkInitializeCustom(program.omits_layer ? simulator_get_instance_proc_addr
                                             : sync2CompatWrap(simulator_get_instance_proc_addr));
    callbacks = ledger_callbacks(&heap);
    const VkQueueFlags flags = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_SPARSE_BINDING_BIT;
    const bool is_native = program.driver_has_synchronization2;
    START(.gpu = {VULKAN(1), is_native ? DRIVER_EXTENSIONS " " SYNC2_EXTENSION : DRIVER_EXTENSIONS, is_native,
                  .families = {flags, flags, flags, flags}},
          .group_size = program.group_size,
          .request = program.omits_layer ? REQUEST_NOTHING : REQUEST_EXTENSION_AND_FEATURE,
          .extensions = program.omits_layer ? NULL : DRIVER_EXTENSIONS " " TIMELINE_EXTENSION,
          .features = program.omits_feature ? NULL : &feature, .allocator = &callbacks,
          .provide = "extensions");
    for (uint32_t i = 0; i < QUEUE_COUNT; i++)
        vkGetDeviceQueue(rig.device, i, 0, &queues[i]);
}

static void release_program(void)
{
    ledger_refuse(&heap, 0, 0);
    ledger_refuse(&simulator_calls, 0, 0);
    recorder_observe(NULL);
    simulator_stall(false);
    for (uint32_t i = 0; i < made.fence_count; i++)
        vkDestroyFence(rig.device, made.fences[i], NULL);
    for (uint32_t i = 0; i < made.semaphore_count; i++)
        vkDestroySemaphore(rig.device, made.semaphores[i], NULL);
    rig_close(&rig);
    memset(&made, 0, sizeof(made));
    sealed_release_all();
}

static bool has_left_nothing(void)
{
    const bool has_leaked = heap.live_blocks || simulator_counts().live_objects;
    if (has_leaked)
        print_error("%u blocks and %u objects have leaked\n", (unsigned)heap.live_blocks,
                    (unsigned)simulator_counts().live_objects);
    return !simulator_take_breach() && !has_leaked;
}

void end_program(void)
{
    release_program();
    assert_true(has_left_nothing());
}

int tear_down_program(void **state)
{
    for (uint32_t i = 0; i < QUEUE_COUNT * QUEUE_COUNT; i++)
        simulator_run(i % QUEUE_COUNT, ALL_STEPS);
    release_program();
    harness_tear_down(state);
    return has_left_nothing() ? 0 : -1;
}

VkResult create_timeline(uint64_t value, VkSemaphore *semaphore)
{
    const VkSemaphoreTypeCreateInfo type = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL,
                                            VK_SEMAPHORE_TYPE_TIMELINE, value};
    return vkCreateSemaphore(rig.device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO), &type}, NULL,
                             semaphore);
}

static VkSemaphore keep(VkSemaphore semaphore)
{
    assert_true(made.semaphore_count < LENGTH(made.semaphores));
    return made.semaphores[made.semaphore_count++] = semaphore;
}

VkSemaphore timeline(uint64_t value)
{
    VkSemaphore semaphore;
    EXPECT_SUCCESS(create_timeline(value, &semaphore));
    return keep(semaphore);
}

VkSemaphore binary(void)
{
    VkSemaphore semaphore;
    EXPECT_SUCCESS(vkCreateSemaphore(rig.device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO)}, NULL,
                                     &semaphore));
    return keep(semaphore);
}

VkFence fence(void)
{
    assert_true(made.fence_count < LENGTH(made.fences));
    VkFence *created = &made.fences[made.fence_count++];
    EXPECT_SUCCESS(vkCreateFence(rig.device, &(VkFenceCreateInfo){TYPE(FENCE_CREATE_INFO)}, NULL, created));
    return *created;
}

/* A list of points, in the forms that the commands take. */
struct list {
    uint32_t count;
    bool has_values;
    VkSemaphore semaphores[MOST_POINTS];
    uint64_t values[MOST_POINTS];
    VkPipelineStageFlags stages[MOST_POINTS];
    VkSemaphoreSubmitInfo infos[MOST_POINTS];
};

static void spell_out(const struct point *points, struct list *list)
{
    uint32_t i = 0;
    list->has_values = false;
    for (; i < MOST_POINTS && points[i].semaphore; i++) {
        list->semaphores[i] = points[i].semaphore;
        list->values[i] = points[i].value;
        list->has_values |= points[i].value != 0;
        list->stages[i] = WAIT_STAGE;
        list->infos[i] = (VkSemaphoreSubmitInfo){TYPE(SEMAPHORE_SUBMIT_INFO), NULL, points[i].semaphore,
                                                 points[i].value, WAIT_STAGE};
    }
    list->count = i;
}

struct call {
    VkSubmitInfo submits[MOST_BATCHES];
    VkSubmitInfo2 submits2[MOST_BATCHES];
    VkBindSparseInfo binds[MOST_BATCHES];
    struct parts {
        struct list waits, signals;
        VkTimelineSemaphoreSubmitInfo values;
        VkCommandBufferSubmitInfo commands;
        VkSparseBufferMemoryBindInfo buffer;
    } parts[MOST_BATCHES];
};

static void add_batch(struct call *call, uint32_t index, const struct batch *batch)
{
    struct parts *parts = &call->parts[index];
    struct list *waits = &parts->waits, *signals = &parts->signals;
    spell_out(batch->waits, waits);
    spell_out(batch->signals, signals);
    parts->values = (VkTimelineSemaphoreSubmitInfo){TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO),
                                                    batch->chain,
                                                    waits->count,
                                                    waits->values,
                                                    signals->count,
                                                    signals->values};
    const void *chain = waits->has_values || signals->has_values ? &parts->values : batch->chain;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): nothing on the way looks into a command buffer
    VkCommandBuffer commands = (VkCommandBuffer)(uintptr_t)batch->work;
    parts->commands = (VkCommandBufferSubmitInfo){TYPE(COMMAND_BUFFER_SUBMIT_INFO), NULL, commands};
    parts->buffer = (VkSparseBufferMemoryBindInfo){HANDLE(VkBuffer, batch->work)};

    call->submits[index] = (VkSubmitInfo){TYPE(SUBMIT_INFO),
                                          chain,
                                          waits->count,
                                          waits->semaphores,
                                          waits->stages,
                                          1,
                                          &parts->commands.commandBuffer,
                                          signals->count,
                                          signals->semaphores};
    call->submits2[index] = (VkSubmitInfo2){TYPE(SUBMIT_INFO_2), batch->chain,   0,
                                            waits->count,        waits->infos,   1,
                                            &parts->commands,    signals->count, signals->infos};
    call->binds[index] = (VkBindSparseInfo){TYPE(BIND_SPARSE_INFO),
                                            chain,
                                            waits->count,
                                            waits->semaphores,
                                            1,
                                            &parts->buffer,
                                            .signalSemaphoreCount = signals->count,
                                            .pSignalSemaphores = signals->semaphores};
}

VkResult send_batches(enum command command, uint32_t queue, uint32_t count, const struct batch *batches,
                      VkFence done)
{
    /* Through a pointer that the compiler cannot see through, or it would drop the last store. */
    static void *(*const volatile overwrite)(void *, int, size_t) = memset;
    struct call call;
    for (uint32_t i = 0; i < count; i++)
        add_batch(&call, i, &batches[i]);
    const VkResult result = command == SUBMIT ? vkQueueSubmit(queues[queue], count, call.submits, done)
                            : command == SUBMIT2
                                ? vkQueueSubmit2KHR(queues[queue], count, call.submits2, done)
                                : vkQueueBindSparse(queues[queue], count, call.binds, done);
    overwrite(&call, 0xa5, sizeof(call));
    return result;
}

VkResult present(uint32_t queue, VkSemaphore wait)
{
    return vkQueuePresentKHR(queues[queue], &(VkPresentInfoKHR){TYPE(PRESENT_INFO_KHR), NULL, 1, &wait});
}

VkResult export_sync_file(VkSemaphore semaphore)
{
    const VkSemaphoreGetFdInfoKHR info = {TYPE(SEMAPHORE_GET_FD_INFO_KHR), NULL, semaphore, SYNC_FD};
    return vkGetSemaphoreFdKHR(rig.device, &info, &(int){0});
}

VkResult signal_on_host(VkSemaphore semaphore, uint64_t value)
{
    return vkSignalSemaphoreKHR(
        rig.device, &(VkSemaphoreSignalInfo){TYPE(SEMAPHORE_SIGNAL_INFO), NULL, semaphore, value});
}

VkResult wait_for_points(const struct point *points, VkSemaphoreWaitFlags flags, uint64_t timeout)
{
    struct list list;
    spell_out(points, &list);
    const VkSemaphoreWaitInfo info = {TYPE(SEMAPHORE_WAIT_INFO), NULL,       flags, list.count,
                                      list.semaphores,           list.values};
    return vkWaitSemaphoresKHR(rig.device, &info, timeout);
}

VkResult wait_on_host(VkSemaphore semaphore, uint64_t value, uint64_t timeout)
{
    return wait_for_points((struct point[MOST_POINTS]){{semaphore, value}}, 0, timeout);
}

VkResult wait_for_fence(VkFence done, uint64_t timeout)
{
    return vkWaitForFences(rig.device, 1, &done, VK_TRUE, timeout);
}

uint64_t counter_of(VkSemaphore semaphore)
{
    uint64_t value;
    EXPECT_SUCCESS(vkGetSemaphoreCounterValueKHR(rig.device, semaphore, &value));
    return value;
}

static struct captured_log captured;

void begin_refusal(void)
{
    captured = capture_log();
}

void expect_refusal(const char *part)
{
    const char *text = release_log(captured);
    if (!strstr(text, part) || strchr(text, '\n') != text + strlen(text) - 1)
        fail_msg("not one line with \"%s\": %s", part, text);
}
