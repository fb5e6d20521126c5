/* Queries, sharing with other processes, and objects that are destroyed early. */
#include "program.h"

TEST(the_device_shows_the_feature_and_its_limit)
{
    START_PROGRAM(USUAL);
    struct recorder_future_struct future = {RECORDER_STRUCTURE_TYPE_FUTURE, NULL, 5};
    VkPhysicalDeviceTimelineSemaphoreFeatures feature = {TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES),
                                                         &future};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &feature});
    EXPECT(feature.timelineSemaphore, VK_TRUE);

    VkPhysicalDeviceTimelineSemaphoreProperties limit = {TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_PROPERTIES),
                                                         &future};
    VkPhysicalDeviceProperties2 properties = {TYPE(PHYSICAL_DEVICE_PROPERTIES_2), &limit};
    vkGetPhysicalDeviceProperties2(rig.gpus[0], &properties);
    EXPECT(limit.maxTimelineSemaphoreValueDifference, UINT64_MAX);
    EXPECT_CHAIN(&properties, limit.sType, future.sType);
    EXPECT(future.payload, 5);
}

TEST(a_driver_with_timelines_is_left_alone)
{
    VkPhysicalDeviceTimelineSemaphoreFeatures feature = {TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES),
                                                         NULL, VK_TRUE};
    const VkPhysicalDeviceFeatures2 features = {TYPE(PHYSICAL_DEVICE_FEATURES_2), &feature};
    START_PROGRAM(USUAL);
    START(.gpu = {VULKAN(1), TIMELINE_EXTENSION, .features = &features}, .features = &feature,
          .provide = "extensions");
    VkPhysicalDeviceTimelineSemaphoreProperties limit = {TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_PROPERTIES)};
    vkGetPhysicalDeviceProperties2(
        rig.gpus[0], &(VkPhysicalDeviceProperties2){TYPE(PHYSICAL_DEVICE_PROPERTIES_2), &limit});
    EXPECT(limit.maxTimelineSemaphoreValueDifference, 0);
    EXPECT_POINTER(DEVICE_COMMAND(vkWaitForFences),
                   simulator_get_instance_proc_addr(rig.instance, "vkWaitForFences"));
    rig_close(&rig);
}

static VkExternalSemaphoreFeatureFlags sharing_of(VkSemaphoreType type)
{
    const VkPhysicalDeviceExternalSemaphoreInfo info = {
        TYPE(PHYSICAL_DEVICE_EXTERNAL_SEMAPHORE_INFO),
        SEALED(VkSemaphoreTypeCreateInfo, {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL, type}), SYNC_FD};
    VkExternalSemaphoreProperties properties = {TYPE(EXTERNAL_SEMAPHORE_PROPERTIES), NULL, 1, 1, 1};
    vkGetPhysicalDeviceExternalSemaphoreProperties(rig.gpus[0], &info, &properties);
    return properties.externalSemaphoreFeatures | properties.compatibleHandleTypes |
           properties.exportFromImportedHandleTypes;
}

static VkResult import_semaphore(VkSemaphore semaphore)
{
    const VkImportSemaphoreFdInfoKHR info = {
        TYPE(IMPORT_SEMAPHORE_FD_INFO_KHR), NULL, semaphore, 0, SYNC_FD, -1};
    return vkImportSemaphoreFdKHR(rig.device, &info);
}

static VkResult create_exportable(VkSemaphoreType kind, VkSemaphore *created)
{
    const VkExportSemaphoreCreateInfo exported = {TYPE(EXPORT_SEMAPHORE_CREATE_INFO), NULL, SYNC_FD};
    const VkSemaphoreTypeCreateInfo type = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), &exported, kind};
    return vkCreateSemaphore(rig.device, SEALED(VkSemaphoreCreateInfo, {TYPE(SEMAPHORE_CREATE_INFO), &type}),
                             NULL, created);
}

TEST(a_timeline_cannot_be_shared)
{
    START_PROGRAM(USUAL);
    EXPECT(sharing_of(VK_SEMAPHORE_TYPE_TIMELINE), 0);
    VkSemaphore steps = timeline(0);
    begin_refusal();
    const VkResult created = create_exportable(VK_SEMAPHORE_TYPE_TIMELINE, &(VkSemaphore){0});
    expect_refusal("vkCreateSemaphore: an emulated timeline semaphore cannot be exported");
    begin_refusal();
    const VkResult exported = export_sync_file(steps);
    expect_refusal("vkGetSemaphoreFdKHR");
    begin_refusal();
    const VkResult imported = import_semaphore(steps);
    expect_refusal("vkImportSemaphoreFdKHR");
    EXPECT(created, VK_ERROR_UNKNOWN);
    EXPECT(exported, VK_ERROR_UNKNOWN);
    EXPECT(imported, VK_ERROR_INVALID_EXTERNAL_HANDLE);
    EXPECT(recorder_call_count(), 0);
}

TEST(binary_semaphores_and_fences_can)
{
    START_PROGRAM(USUAL);
    assert_int_not_equal(sharing_of(VK_SEMAPHORE_TYPE_BINARY), 0);
    VkSemaphore shared;
    EXPECT_SUCCESS(create_exportable(VK_SEMAPHORE_TYPE_BINARY, &shared));
    VkFence done = fence();
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, 0, done, 1, .signals = {{shared}, {timeline(0), 1}}));
    EXPECT_SUCCESS(export_sync_file(shared));
    EXPECT(last_call("vkGetSemaphoreFdKHR")->handle, NUMBER(shared));
    const VkFenceGetFdInfoKHR request = {TYPE(FENCE_GET_FD_INFO_KHR), NULL, done,
                                         VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT};
    EXPECT_SUCCESS(vkGetFenceFdKHR(rig.device, &request, &(int){0}));
    EXPECT(last_call("vkGetFenceFdKHR")->handle, NUMBER(done));
    EXPECT_FINISHED("");

    EXPECT_SUCCESS(vkQueueWaitIdle(queues[0]));
    EXPECT_SUCCESS(import_semaphore(shared));
    last_call("vkImportSemaphoreFdKHR");
    EXPECT_SUCCESS(vkImportFenceFdKHR(rig.device,
                                      &(VkImportFenceFdInfoKHR){TYPE(IMPORT_FENCE_FD_INFO_KHR), NULL, done}));
    last_call("vkImportFenceFdKHR");
    vkDestroySemaphore(rig.device, shared, NULL);
}

/* Only Windows declares these structs. Both begin with the object. */
static VkResult import_from_windows(const char *command, VkStructureType type, uint64_t object)
{
    struct import {
        VkStructureType type;
        const void *chain;
        uint64_t object, rest[3];
    };
    typedef VkResult(VKAPI_PTR * importer)(VkDevice, const struct import *);
    return ((importer)vkGetDeviceProcAddr(rig.device, command))(rig.device,
                                                                &(struct import){type, NULL, object});
}

TEST(a_handle_of_windows_is_imported_into_a_binary_semaphore_alone)
{
    static const char command[] = "vkImportSemaphoreWin32HandleKHR";
    const VkStructureType type = TYPE(IMPORT_SEMAPHORE_WIN32_HANDLE_INFO_KHR);
    START_PROGRAM(USUAL);
    EXPECT_SUCCESS(import_from_windows(command, type, NUMBER(binary())));
    VkSemaphore steps = timeline(0);
    begin_refusal();
    const VkResult imported = import_from_windows(command, type, NUMBER(steps));
    expect_refusal(command);
    EXPECT(imported, VK_ERROR_INVALID_EXTERNAL_HANDLE);
}

TEST(a_handle_of_windows_is_not_imported_into_a_fence_that_still_trails_its_batch)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(0);
    VkFence done = fence();
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, 0, done, 1, .signals = {{steps, 1}}));
    EXPECT_SUCCESS(wait_on_host(steps, 1, FOREVER));
    EXPECT_SUCCESS(import_from_windows("vkImportFenceWin32HandleKHR",
                                       TYPE(IMPORT_FENCE_WIN32_HANDLE_INFO_KHR), NUMBER(done)));
    EXPECT(simulator_counts().pending_jobs, 0);
}

TEST(a_timeline_uses_its_own_allocator_and_a_failed_one_leaves_nothing)
{
    START_PROGRAM(USUAL);
    struct ledger own = {0};
    const VkAllocationCallbacks callbacks = ledger_callbacks(&own);
    const VkSemaphoreTypeCreateInfo type = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL,
                                            VK_SEMAPHORE_TYPE_TIMELINE, 8};
    const VkSemaphoreCreateInfo info = {TYPE(SEMAPHORE_CREATE_INFO), &type};
    struct ledger *const ledgers[] = {&own, &heap, &simulator_calls};
    VkSemaphore steps;
    simulator_error = VK_ERROR_OUT_OF_HOST_MEMORY;
    FOR_EACH(ledger, ledgers) {
        ledger_refuse(*ledger, 0, 1);
        EXPECT(vkCreateSemaphore(rig.device, &info, &callbacks, &steps), VK_ERROR_OUT_OF_HOST_MEMORY);
        EXPECT(own.live_blocks, 0);
    }
    EXPECT_SUCCESS(vkCreateSemaphore(rig.device, &info, &callbacks, &steps));
    EXPECT(counter_of(steps), 8);
    vkDestroySemaphore(rig.device, steps, &callbacks);
    EXPECT(own.live_blocks, 0);
}

TEST(a_device_that_cannot_be_created_leaves_nothing)
{
    START_PROGRAM(USUAL);
    rig_destroy_device(&rig);
    const size_t blocks = heap.live_blocks;
    for (current_row = 0;; current_row++) {
        ledger_refuse(&heap, current_row, 1);
        const VkResult result = rig_create_device(&rig);
        if (!heap.refusals)
            break;
        EXPECT(result, VK_ERROR_OUT_OF_HOST_MEMORY);
        EXPECT(heap.live_blocks, blocks);
    }
}

/* The first is valid, since the layer's own objects outlive it. Programs do the others when they quit. */
TEST(objects_may_be_destroyed_before_their_work_is_done)
{
    START_PROGRAM(USUAL);
    VkSemaphore early, gate, link, last = timeline(0);
    VkFence done;
    EXPECT_SUCCESS(create_timeline(0, &early));
    EXPECT_SUCCESS(create_timeline(0, &gate));
    EXPECT_SUCCESS(
        vkCreateSemaphore(rig.device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO)}, NULL, &link));
    EXPECT_SUCCESS(vkCreateFence(rig.device, &(VkFenceCreateInfo){TYPE(FENCE_CREATE_INFO)}, NULL, &done));
    SEND(0, 1, .signals = {{early, 1}});
    simulator_run(0, 2);
    vkDestroySemaphore(rig.device, early, NULL);

    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, 0, done, 2, {{gate, 1}}, {{link}, {last, 1}}));
    vkDestroyFence(rig.device, done, NULL);
    vkDestroySemaphore(rig.device, link, NULL);
    vkDestroySemaphore(rig.device, gate, NULL);
    EXPECT_SUCCESS(wait_on_host(last, 1, FOREVER));
    EXPECT_FINISHED("12");
}

TEST(a_device_may_be_destroyed_before_the_layers_own_fence_is_signalled)
{
    START_PROGRAM(USUAL);
    SEND(0, 1, .signals = {{timeline(0), 1}});
    simulator_run(0, 2);
    EXPECT(simulator_counts().pending_jobs, 1);
    end_program();
}

RUN_TESTS(PROGRAM_CASE(the_device_shows_the_feature_and_its_limit),
          PROGRAM_CASE(a_driver_with_timelines_is_left_alone), PROGRAM_CASE(a_timeline_cannot_be_shared),
          PROGRAM_CASE(binary_semaphores_and_fences_can),
          PROGRAM_CASE(a_handle_of_windows_is_imported_into_a_binary_semaphore_alone),
          PROGRAM_CASE(a_handle_of_windows_is_not_imported_into_a_fence_that_still_trails_its_batch),
          PROGRAM_CASE(a_timeline_uses_its_own_allocator_and_a_failed_one_leaves_nothing),
          PROGRAM_CASE(a_device_that_cannot_be_created_leaves_nothing),
          PROGRAM_CASE(objects_may_be_destroyed_before_their_work_is_done),
          PROGRAM_CASE(a_device_may_be_destroyed_before_the_layers_own_fence_is_signalled))
