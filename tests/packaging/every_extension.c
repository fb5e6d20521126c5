/* Enables every instance extension that is on offer, as vulkaninfo does. */
#include <stdio.h>
#include <volk.h>

#define CAPACITY 256

int main(void)
{
    static VkExtensionProperties offered[CAPACITY];
    const char *names[CAPACITY];
    uint32_t count = CAPACITY;
    if (volkInitialize() != VK_SUCCESS ||
        vkEnumerateInstanceExtensionProperties(NULL, &count, offered) != VK_SUCCESS)
        return 2;
    for (uint32_t i = 0; i < count; i++)
        names[i] = offered[i].extensionName;

    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = names,
    };
    VkInstance instance;
    VkResult result = vkCreateInstance(&info, NULL, &instance);
    if (result != VK_SUCCESS) {
        printf("vkCreateInstance gave VkResult %d\n", result);
        return 1;
    }
    volkLoadInstanceOnly(instance);
    vkDestroyInstance(instance, NULL);
    return 0;
}
