/* What is special to an app on Android. The loader is Android's own, and the layer is the APK's. */
#include <dlfcn.h>
#include <stdio.h>

#include "fixtures.h"
#include "system.h"

#define CAPACITY 64

static const struct recorder_gpu legacy_gpu = {VULKAN(1)};
static const struct recorder_gpu native_gpu = {VULKAN(1), SYNC2_EXTENSION, true};

static unsigned count_device_extension(const char *layer, const char *name)
{
    VkExtensionProperties extensions[CAPACITY];
    uint32_t count = CAPACITY;
    EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], layer, &count, extensions));
    unsigned found = 0;
    for (uint32_t i = 0; i < count; i++)
        found += strcmp(extensions[i].extensionName, name) == 0;
    return found;
}

static bool translates_on(const struct recorder_gpu *gpu)
{
    START(.gpu = *gpu);
    EXPECT(count_device_extension(NULL, SYNC2_EXTENSION), 1);
    const VkMemoryBarrier2 barrier = {TYPE(MEMORY_BARRIER_2), .srcStageMask = STAGE(COPY),
                                      .dstStageMask = STAGE(INDEX_INPUT)};
    vkCmdPipelineBarrier2KHR(rig.cmd, &(VkDependencyInfo){TYPE(DEPENDENCY_INFO), .memoryBarrierCount = 1,
                                                          .pMemoryBarriers = &barrier});
    EXPECT(recorder_call_count(), 1);
    const struct recorder_call *call = recorder_call_at(0);
    if (strcmp(call->name, "vkCmdPipelineBarrier2") == 0)
        return false;
    EXPECT(call->src_stages, STAGE(TRANSFER));
    EXPECT(call->dst_stages, STAGE(VERTEX_INPUT));
    return true;
}

TEST(discovery_needs_no_manifest)
{
    VkLayerProperties layer;
    EXPECT_SUCCESS(vkEnumerateInstanceLayerProperties(&(uint32_t){1}, &layer));
    assert_string_equal(layer.layerName, HARNESS_LAYER_NAME);
    VkExtensionProperties extension;
    EXPECT_SUCCESS(vkEnumerateInstanceExtensionProperties(HARNESS_LAYER_NAME, &(uint32_t){1}, &extension));
    assert_string_equal(extension.extensionName, "VK_EXT_layer_settings");
    START_INSTANCE(.gpu = legacy_gpu);
    EXPECT(count_device_extension(HARNESS_LAYER_NAME, SYNC2_EXTENSION), 1);
}

/* The loader closes the library with the last instance. */
TEST(each_opening_decides_anew)
{
    android_set_property("", "");
    assert_true(translates_on(&legacy_gpu));
    assert_false(translates_on(&native_gpu));
    assert_true(translates_on(&legacy_gpu));
    assert_string_equal(android_logcat(), "");
}

TEST(properties_force_translation_and_variables_do_not)
{
    android_set_property("", "");
    harness_set_variable("VK_COMPAT_SYNCHRONIZATION2_FORCE_ENABLE", "true");
    assert_false(translates_on(&native_gpu));
    static const char *const names[] = {
        "debug.vulkan.compat_synchronization2.force_enable",
        "debug.vulkan.khronos_synchronization2.force_enable",
        "debug.vulkan.synchronization2.force_enable",
        "debug.vulkan.force_enable",
        "debug.vulkan.khronos_sync2.force_enable",
        "debug.vulkan.sync2.force_enable",
    };
    FOR_EACH(name, names) {
        android_set_property(*name, "true");
        assert_true(translates_on(&native_gpu));
    }
}

TEST(a_property_names_the_settings_file)
{
    const char *path = "android_settings.txt";
    android_set_property("debug.vulkan.khronos_profiles.settings_path", path);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("compat_synchronization2.force_enable = true\n", file);
    fclose(file);
    assert_true(translates_on(&native_gpu));
    remove(path);
}

TEST(messages_go_to_logcat)
{
    const char *name = "debug.vulkan.sync2.log";
    android_set_property(name, "info");
    translates_on(&legacy_gpu);
    assert_ptr_equal(strstr(android_logcat(), "I/sync2-compat: "), android_logcat());
    android_set_property(name, "loud");
    translates_on(&legacy_gpu);
    assert_ptr_equal(strstr(android_logcat(), "W/sync2-compat: "), android_logcat());
    assert_non_null(strstr(android_logcat(), name));
}

static uint32_t device_version(void)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(rig.gpus[0], &properties);
    return properties.apiVersion - VK_API_VERSION_PATCH(properties.apiVersion);
}

/* The loader lowers the app's version for the driver, below the layer, and has tables of its own above it. */
TEST(a_property_makes_a_vulkan_1_3_device_of_a_1_1_driver)
{
    android_set_property("", "");
    START_INSTANCE(.gpu = legacy_gpu, .app_version = VULKAN(3));
    EXPECT(device_version(), VULKAN(1));

    android_set_property("debug.vulkan.sync2.provide", "vulkan_1_3");
    START(.gpu = legacy_gpu, .app_version = VULKAN(3), .request = REQUEST_NOTHING,
          .features = FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features,
                               (void *)VULKAN_1_2_FEATURES(.timelineSemaphore = VK_TRUE),
                               .synchronization2 = VK_TRUE, .dynamicRendering = VK_TRUE));
    EXPECT(device_version(), VULKAN(3));

    vkCmdBeginRendering(
        rig.cmd, &(VkRenderingInfo){TYPE(RENDERING_INFO), .renderArea = {{0, 0}, {8, 4}}, .layerCount = 1});
    EXPECT(LAST_INFO(VkRenderPassBeginInfo, "vkCmdBeginRenderPass")->renderArea.extent.width, 8);
    vkCmdEndRendering(rig.cmd);
    last_call("vkCmdEndRenderPass");
    assert_non_null(vkCmdSetCullMode);

    const VkSemaphoreTypeCreateInfo timeline = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL,
                                                VK_SEMAPHORE_TYPE_TIMELINE, 7};
    VkSemaphore semaphore;
    uint64_t value;
    EXPECT_SUCCESS(vkCreateSemaphore(
        rig.device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO), &timeline}, NULL, &semaphore));
    EXPECT_SUCCESS(vkGetSemaphoreCounterValue(rig.device, semaphore, &value));
    EXPECT(value, 7);
    vkDestroySemaphore(rig.device, semaphore, NULL);

    /* From Android 13 on, an app may also link against the names of 1.3. */
    void *loader = dlopen("libvulkan.so.1", RTLD_NOW);
    PFN_vkQueueSubmit2 exported = __extension__(PFN_vkQueueSubmit2) dlsym(loader, "vkQueueSubmit2");
    EXPECT_SUCCESS(exported(rig.queue, 1, &(VkSubmitInfo2){TYPE(SUBMIT_INFO_2)}, VK_NULL_HANDLE));
    last_call("vkQueueSubmit");
    dlclose(loader);
    assert_string_equal(android_logcat(), "");
}

RUN_TESTS(CASE(discovery_needs_no_manifest), CASE(each_opening_decides_anew),
          CASE(properties_force_translation_and_variables_do_not), CASE(a_property_names_the_settings_file),
          CASE(messages_go_to_logcat), CASE(a_property_makes_a_vulkan_1_3_device_of_a_1_1_driver))
