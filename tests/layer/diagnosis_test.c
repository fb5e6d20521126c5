/* SYNC2_COMPAT_DIAGNOSIS_LOG and `log = info`, as far as they are the same in every build. */
#include <unistd.h>

#include "fixtures.h"
#include "ledger.h"
#include "log_file.h"

#define FIRST_LINE(minor) \
    "fact\tthe application asks for Vulkan 1." #minor ", and provide is synchronization2\n"

TEST(each_device_is_described_before_one_is_chosen)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START_INSTANCE(.app_version = VULKAN(3),
                   .last_gpu = &(struct recorder_gpu){VULKAN(2), SYNC2_EXTENSION, true});
    const char *text = end_log_file(log, DIAGNOSIS_LOG);
    expect_text(text, FIRST_LINE(3), true);
    expect_text(text, "fact\trecorder: the driver has Vulkan 1.0\n", true);
    expect_text(text, "fact\trecorder: the layer adds VK_KHR_synchronization2\n", true);
    expect_text(
        text, "wish\trecorder: the application is written for Vulkan 1.3; the layer cannot add that\n", true);
    expect_text(text, "fact\trecorder: the driver has Vulkan 1.2, ", true);
    expect_text(text, "device\t", false);
}

TEST(groups_are_described_too_and_nothing_twice)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START_INSTANCE(.gpu = {VULKAN(1)}, .group_size = 2, .no_enumeration = true);
    VkPhysicalDeviceGroupProperties group = {TYPE(PHYSICAL_DEVICE_GROUP_PROPERTIES)};
    EXPECT_SUCCESS(vkEnumeratePhysicalDeviceGroups(rig.instance, &(uint32_t){1}, &group));
    EXPECT_SUCCESS(vkEnumeratePhysicalDeviceGroups(rig.instance, &(uint32_t){1}, &group));
    const char *line = strstr(end_log_file(log, DIAGNOSIS_LOG), "the driver has Vulkan 1.1");
    assert_non_null(line);
    expect_text(line + 1, "the driver has", false);
}

TEST(a_program_that_gets_all_it_wants_has_no_wishes)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START(.gpu = {VULKAN(1), "VK_KHR_swapchain"});
    const char *text = end_log_file(log, DIAGNOSIS_LOG);
    expect_text(text, "wish\t", false);
    expect_text(text, "device\tlayer\n", true);
}

TEST(a_device_whose_driver_does_the_work_is_marked)
{
    for (int is_forced = 0; is_forced <= 1; is_forced++) {
        FILE *log = begin_log_file(DIAGNOSIS_LOG);
        START(.gpu = {VULKAN(2), SYNC2_EXTENSION, true}, .force_enable = is_forced);
        expect_text(end_log_file(log, DIAGNOSIS_LOG), is_forced ? "device\tlayer\n" : "device\tnative\n",
                    true);
    }
}

TEST(a_query_shows_what_is_wanted)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START_INSTANCE(0);
    VkPhysicalDeviceSynchronization2Features provided = {TYPE(PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES)};
    VkPhysicalDeviceVulkan11Features lacking = {TYPE(PHYSICAL_DEVICE_VULKAN_1_1_FEATURES), &provided};
    vkGetPhysicalDeviceFeatures2KHR(rig.gpus[0],
                                    &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &lacking});
    const char *text = end_log_file(log, DIAGNOSIS_LOG);
    EXPECT(provided.synchronization2, VK_TRUE);
    expect_text(text, "uses the feature structs of Vulkan 1.2; the layer cannot add that\n", true);
    expect_text(text, "looks for", false);
}

TEST(features_that_programs_often_need_are_named_if_the_answer_lacks_them)
{
    for (uint32_t minor = 1; minor <= 2; minor++) {
        FILE *log = begin_log_file(DIAGNOSIS_LOG);
        START_INSTANCE(.app_version = VULKAN(2), .gpu = {VULKAN(minor)});
        VkPhysicalDeviceVulkan12Features answer = {TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES)};
        vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                     &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &answer});
        /* A 1.1 device does not fill the struct. */
        expect_text(end_log_file(log, DIAGNOSIS_LOG), "lacks bufferDeviceAddress, descriptorIndexing, ",
                    minor == 2);
    }
}

TEST(a_request_shows_what_is_wanted)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START(.gpu = {VULKAN(1)},
          .features = FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features, .robustImageAccess = VK_TRUE));
    const char *text = end_log_file(log, DIAGNOSIS_LOG);
    expect_text(text, "enables the feature of VK_EXT_image_robustness; the layer cannot add that\n", true);
    expect_text(text, "VK_EXT_inline_uniform_block", false);
}

TEST(a_refused_device_is_explained)
{
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    START_INSTANCE(.extensions = "VK_KHR_ray_query");
    EXPECT(rig_create_device(&rig), VK_ERROR_EXTENSION_NOT_PRESENT);
    const char *text = end_log_file(log, DIAGNOSIS_LOG);
    expect_text(text, "device\t", false);
    /* The desktop loader refuses an unlisted extension before any layer hears of it. */
    expect_text(text, "enables VK_KHR_ray_query; the layer cannot add that\n", harness_is_linked);
    expect_text(text, "vkCreateDevice fails with VkResult -7: an extension is missing\n", harness_is_linked);
}

static const char *standard_error_of_start(const char *level)
{
    FILE *log = begin_log_file("UNUSED_BY_THE_LAYER");
    const int kept = dup(STDERR_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", level);
    START_INSTANCE(.app_version = VULKAN(3));
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", NULL);
    dup2(kept, STDERR_FILENO);
    close(kept);
    return end_log_file(log, "UNUSED_BY_THE_LAYER");
}

TEST(only_the_info_level_logs_it)
{
    expect_text(standard_error_of_start("info"), "sync2-compat: recorder: the driver has Vulkan 1.0\n", true);
    assert_string_equal(standard_error_of_start("warn"), "");
}

/* The loader's own allocations would fail too, and not all loaders survive that. */
TEST(lack_of_memory_leaks_nothing)
{
    static struct ledger ledger;
    static VkAllocationCallbacks callbacks;
    callbacks = ledger_callbacks(&ledger);
    FILE *log = begin_log_file(DIAGNOSIS_LOG);
    const int lowest_free = dup(STDERR_FILENO);
    close(lowest_free);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    for (size_t granted = harness_is_linked ? 0 : 100000; result != VK_SUCCESS; granted++) {
        EXPECT(result, VK_ERROR_OUT_OF_HOST_MEMORY);
        ledger_refuse(&ledger, granted, 1);
        result = rig_create_instance(&rig, &(struct setup){.allocator = &callbacks});
        rig_close(&rig);
        EXPECT(ledger.live_blocks, 0);
        EXPECT(dup(STDERR_FILENO), lowest_free);
        close(lowest_free);
    }
    expect_text(end_log_file(log, DIAGNOSIS_LOG), FIRST_LINE(0), true);
}

RUN_TESTS(CASE(each_device_is_described_before_one_is_chosen),
          CASE(groups_are_described_too_and_nothing_twice),
          CASE(a_program_that_gets_all_it_wants_has_no_wishes),
          CASE(a_device_whose_driver_does_the_work_is_marked), CASE(a_query_shows_what_is_wanted),
          CASE(features_that_programs_often_need_are_named_if_the_answer_lacks_them),
          CASE(a_request_shows_what_is_wanted), CASE(a_refused_device_is_explained),
          CASE(only_the_info_level_logs_it), CASE(lack_of_memory_leaks_nothing))
