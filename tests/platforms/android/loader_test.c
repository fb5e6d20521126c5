/* android_loader_test LAYER [--android]: the option says that LAYER was built for Android. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loader.h"

static const char *layer_path;
static const struct recorder_gpu legacy_gpu = {.api_version = VK_API_VERSION_1_1};
static const struct recorder_gpu native_gpu = {
    .api_version = VK_API_VERSION_1_1,
    .extensions = VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME,
    .synchronization2 = true,
};

static const char *property_name = "", *property_value;
static char logcat[1024];

int __system_property_get(const char *name, char *value)
{
    return snprintf(value, 92, "%s", strcmp(name, property_name) ? "" : property_value);
}

int __android_log_write(int priority, const char *tag, const char *text)
{
    size_t used = strlen(logcat);
    return snprintf(logcat + used, sizeof(logcat) - used, "%c/%s: %s\n", "??VDIWEF"[priority], tag, text);
}

static unsigned count_of(const struct extension_list *list, const char *name)
{
    unsigned count = 0;
    for (uint32_t i = 0; i < list->count; i++)
        count += !strcmp(list->items[i].extensionName, name);
    return count;
}

/* What reaches the driver of a barrier from COPY to INDEX_INPUT. */
static const struct recorder_call *record_barrier(const struct android_app *app)
{
    VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandBufferCount = 1};
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    VkCommandBuffer cmd;
    assert_int_equal(DEVICE_COMMAND(app, vkCreateCommandPool)(app->device, &pool, NULL, &info.commandPool),
                     VK_SUCCESS);
    assert_int_equal(DEVICE_COMMAND(app, vkAllocateCommandBuffers)(app->device, &info, &cmd), VK_SUCCESS);

    const VkMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
        .srcStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
        .dstStageMask = VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT,
    };
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &barrier};
    recorder_clear();
    DEVICE_COMMAND(app, vkCmdPipelineBarrier2KHR)(cmd, &dependency);
    assert_int_equal(recorder_call_count(), 1);
    DEVICE_COMMAND(app, vkDestroyCommandPool)(app->device, info.commandPool, NULL);
    return recorder_call_at(0);
}

static bool translates_on(const struct recorder_gpu *gpu)
{
    logcat[0] = 0;
    recorder_pose(gpu, 1);
    struct android_app app = android_start(layer_path);

    struct extension_list list = {.count = 16};
    assert_int_equal(
        INSTANCE_COMMAND(&app, vkEnumerateDeviceExtensionProperties)(app.gpu, NULL, &list.count, list.items),
        VK_SUCCESS);
    assert_int_equal(count_of(&list, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME), 1);

    const struct recorder_call *call = record_barrier(&app);
    bool is_translated = !strcmp(call->name, "vkCmdPipelineBarrier");
    if (is_translated) {
        assert_int_equal(call->src_stages, VK_PIPELINE_STAGE_TRANSFER_BIT);
        assert_int_equal(call->dst_stages, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT);
    }
    android_stop(&app);
    return is_translated;
}

static void discovery_needs_no_manifest(void **state)
{
    (void)state;
    struct discovered_layer layer = android_discover(layer_path);
    assert_string_equal(layer.properties.layerName, LAYER_NAME);
    assert_int_equal(count_of(&layer.instance_extensions, "VK_EXT_layer_settings"), 1);
    assert_int_equal(count_of(&layer.device_extensions, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME), 1);
}

static void each_opening_decides_anew(void **state)
{
    (void)state;
    assert_true(translates_on(&legacy_gpu));
    assert_false(translates_on(&native_gpu));
    assert_true(translates_on(&legacy_gpu));
    assert_string_equal(logcat, "");
}

static void properties_force_translation_and_variables_do_not(void **state)
{
    (void)state;
    static const char *const names[] = {
        "debug.vulkan.compat_synchronization2.force_enable",
        "debug.vulkan.khronos_synchronization2.force_enable",
        "debug.vulkan.synchronization2.force_enable",
        "debug.vulkan.force_enable",
        "debug.vulkan.khronos_sync2.force_enable",
        "debug.vulkan.sync2.force_enable",
    };
    static char variable[] = "VK_SYNCHRONIZATION2_FORCE_ENABLE=true";
    putenv(variable);
    assert_false(translates_on(&native_gpu));
    property_value = "true";
    for (size_t i = 0; i < sizeof(names) / sizeof(names[0]); i++) {
        property_name = names[i];
        assert_true(translates_on(&native_gpu));
    }
}

static void a_property_names_the_settings_file(void **state)
{
    (void)state;
    property_name = "debug.vulkan.khronos_profiles.settings_path";
    property_value = "android_settings.txt";
    FILE *file = fopen(property_value, "w");
    assert_non_null(file);
    fputs("compat_synchronization2.force_enable = true\n", file);
    fclose(file);
    assert_true(translates_on(&native_gpu));
    remove(property_value);
}

static void messages_go_to_logcat(void **state)
{
    (void)state;
    property_name = "debug.vulkan.sync2.log";
    property_value = "info";
    translates_on(&legacy_gpu);
    assert_ptr_equal(strstr(logcat, "I/sync2-compat: "), logcat);
    property_value = "loud";
    translates_on(&legacy_gpu);
    assert_ptr_equal(strstr(logcat, "W/sync2-compat: "), logcat);
    assert_non_null(strstr(logcat, property_name));
}

int main(int argc, char **argv)
{
    const struct CMUnitTest any_build[] = {
        cmocka_unit_test(discovery_needs_no_manifest),
        cmocka_unit_test(each_opening_decides_anew),
    };
    const struct CMUnitTest android_build[] = {
        cmocka_unit_test(properties_force_translation_and_variables_do_not),
        cmocka_unit_test(a_property_names_the_settings_file),
        cmocka_unit_test(messages_go_to_logcat),
    };
    if (argc < 2)
        return 2;
    layer_path = argv[1];
    return cmocka_run_group_tests(any_build, NULL, NULL) ||
           (argc > 2 && cmocka_run_group_tests(android_build, NULL, NULL));
}
