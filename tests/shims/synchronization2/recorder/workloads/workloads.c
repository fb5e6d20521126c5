#include "workloads/workloads.h"

void start_for_workloads(const VkAllocationCallbacks *allocator)
{
    START(.gpu = {VULKAN(2),
                  "VK_KHR_push_descriptor VK_KHR_descriptor_update_template "
                  "VK_KHR_dynamic_rendering " VENDOR_EXTENSIONS,
                  THREE_FAMILIES},
          .group_size = 2, .features = VULKAN_1_2_FEATURES(.timelineSemaphore = VK_TRUE),
          .allocator = allocator);
}

void prepare_workload(const struct workload *workload, uint32_t size)
{
    sealed_release_all();
    workload->prepare(size);
    recorder_clear();
}

void release_workload(const struct workload *workload)
{
    if (workload->release)
        workload->release();
}

VkResult send_workload(const struct workload *workload)
{
    /* Not a tail call, so that the function is seen to return. */
    volatile VkResult result = workload->send();
    return result;
}
