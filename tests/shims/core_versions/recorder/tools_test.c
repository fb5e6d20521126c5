/* The tools of a device where nothing below the layer can list any, as under an old Android loader. */
#include <sync2_compat.h>

#include "raised.h"

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL without_tools(VkInstance instance, const char *name)
{
    return strstr(name, "ToolProperties") ? NULL : recorder_get_instance_proc_addr(instance, name);
}

TEST(the_layer_lists_itself_alone)
{
    volkInitializeCustom(sync2CompatWrap(without_tools));
    START_INSTANCE({VULKAN(1)}, NAMING(""));
    assert_null(vkGetInstanceProcAddr(rig.instance, "vkGetPhysicalDeviceToolProperties"));

    START_INSTANCE({VULKAN(1)}, RAISED);
    VkPhysicalDeviceToolProperties tool = {DEVICE_TYPE(TOOL_PROPERTIES)};
    uint32_t count = 0;
    EXPECT(vkGetPhysicalDeviceToolProperties(rig.gpus[0], &count, &tool), VK_INCOMPLETE);
    EXPECT_SUCCESS(vkGetPhysicalDeviceToolProperties(rig.gpus[0], &count, NULL));
    EXPECT(count, 1);
    EXPECT_SUCCESS(vkGetPhysicalDeviceToolProperties(rig.gpus[0], &count, &tool));
    assert_string_equal(tool.layer, HARNESS_LAYER_NAME);
}

RUN_TESTS(CASE(the_layer_lists_itself_alone))
