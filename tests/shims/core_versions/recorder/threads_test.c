/* Threads that share slots and one object, and that each keep layouts of their own. */
#include <pthread.h>

#include "raised.h"

#define THREADS 4
#define ROUNDS 300

static VkPrivateDataSlot shared_slot;

/* Returns how much went wrong: cmocka cannot fail a test from another thread. */
static unsigned work_once(uint64_t data)
{
    VkPrivateDataSlot own_slot;
    VkPipelineLayout layout;
    VkPipeline pipeline;
    unsigned faults = create_slot(&own_slot) != VK_SUCCESS;
    faults +=
        vkCreatePipelineLayout(rig.device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)},
                               NULL, &layout) != VK_SUCCESS;
    const VkComputePipelineCreateInfo info = compute_info(layout, 0);
    faults += vkCreateComputePipelines(rig.device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline) != VK_SUCCESS;
    vkDestroyPipelineLayout(rig.device, layout, NULL);

    const struct {
        VkObjectType type;
        uint64_t object;
        VkPrivateDataSlot slot;
    } places[] = {{VK_OBJECT_TYPE_PIPELINE, NUMBER(pipeline), shared_slot},
                  {VK_OBJECT_TYPE_DEVICE, (uintptr_t)rig.device, own_slot}};
    for (size_t i = 0; i < LENGTH(places); i++) {
        uint64_t before, after;
        vkGetPrivateData(rig.device, places[i].type, places[i].object, places[i].slot, &before);
        faults += vkSetPrivateData(rig.device, places[i].type, places[i].object, places[i].slot, data) !=
                  VK_SUCCESS;
        vkGetPrivateData(rig.device, places[i].type, places[i].object, places[i].slot, &after);
        faults += before != 0 || after != data;
    }
    vkDestroyPipeline(rig.device, pipeline, NULL);
    vkDestroyPrivateDataSlot(rig.device, own_slot, NULL);
    return faults;
}

static void *work(void *faults)
{
    for (uint64_t round = 0; round < ROUNDS; round++)
        *(unsigned *)faults += work_once((uintptr_t)faults + round);
    return NULL;
}

TEST(values_and_layouts_stay_apart)
{
    START({VULKAN(1)}, RAISED, .features = VULKAN_1_3_FEATURES(.privateData = VK_TRUE));
    EXPECT_SUCCESS(create_slot(&shared_slot));
    const int objects = recorder_live_objects();
    pthread_t threads[THREADS];
    unsigned faults[THREADS] = {0};
    recorder_set_recording(false);
    for (size_t i = 0; i < THREADS; i++)
        EXPECT(pthread_create(&threads[i], NULL, work, &faults[i]), 0);
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    recorder_set_recording(true);
    FOR_EACH(count, faults)
        EXPECT(*count, 0);
    EXPECT(recorder_live_objects(), objects);
}

RUN_TESTS(CASE(values_and_layouts_stay_apart))
