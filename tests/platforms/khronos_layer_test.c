/*
 * Khronos' synchronization2 layer, from above, looks like a driver that has the extension. So here the
 * recorder poses as both, and with no loader the names of layers are only names.
 */
#include "fixtures.h"

#define OURS HARNESS_LAYER_NAME
#define KHRONOS "VK_LAYER_KHRONOS_synchronization2"
#define OTHER "VK_LAYER_KHRONOS_validation"

static void start_with_layers(uint32_t version, const char *const *layers, uint32_t count)
{
    START_INSTANCE(.gpu = {version, SYNC2_EXTENSION, true});
    vkDestroyInstance(rig.instance, NULL);
    const VkInstanceCreateInfo info = {
        TYPE(INSTANCE_CREATE_INFO),
        .pApplicationInfo = &(VkApplicationInfo){TYPE(APPLICATION_INFO), .apiVersion = VULKAN(1)},
        .enabledLayerCount = count, .ppEnabledLayerNames = layers};
    EXPECT_SUCCESS(vkCreateInstance(&info, NULL, &rig.instance));
    rig_use(&rig);
    EXPECT_SUCCESS(vkEnumeratePhysicalDevices(rig.instance, &(uint32_t){1}, rig.gpus));
    EXPECT_SUCCESS(rig_create_device(&rig));
}

TEST(the_layer_translates_where_it_cannot_know_the_driver)
{
    static const struct {
        uint32_t version, count;
        const char *layers[3], *command;
    } rows[] = {
        {VULKAN(1), 2, {OURS, KHRONOS}, "vkQueueSubmit"},
        {VULKAN(2), 3, {OURS, KHRONOS, OTHER}, "vkQueueSubmit"},
        {VULKAN(2), 1, {KHRONOS}, "vkQueueSubmit"},
        {VULKAN(2), 2, {KHRONOS, OURS}, "vkQueueSubmit2"},
        {VULKAN(2), 1, {OTHER}, "vkQueueSubmit2"},
        {VULKAN(3), 2, {OURS, KHRONOS}, "vkQueueSubmit2"},
    };
    /* A build under Khronos' name takes that name for its own. */
    const bool has_own_name = strcmp(OURS, KHRONOS) != 0;
    FOR_EACH(row, rows) {
        start_with_layers(row->version, row->layers, row->count);
        recorder_clear();
        EXPECT_SUCCESS(
            vkQueueSubmit2KHR(rig.queue, 1, &(VkSubmitInfo2){TYPE(SUBMIT_INFO_2)}, VK_NULL_HANDLE));
        EXPECT(recorder_call_count(), 1);
        assert_string_equal(recorder_call_at(0)->name, has_own_name ? row->command : "vkQueueSubmit2");
    }
}

RUN_TESTS(CASE(the_layer_translates_where_it_cannot_know_the_driver))
