#include "unit.h"

#include <vulkan/vk_layer.h>

#include "support/chain.h"
#include "support/struct_sizes.h"

#define SYNCHRONIZATION2 VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES
#define UNKNOWN_TYPE ((VkStructureType)1999999000)

/* Static and const, so that writing to them would crash. */
static const VkPhysicalDeviceMultiviewFeatures tail = {
    .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES};
static const VkPhysicalDeviceSynchronization2Features middle = {SYNCHRONIZATION2, (void *)&tail, VK_TRUE};
static const VkPhysicalDeviceVulkan12Features head = {
    .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
    .pNext = (void *)&middle,
    .subgroupBroadcastDynamicId = VK_TRUE};
static const VkBaseInStructure stranger = {UNKNOWN_TYPE, (const void *)&head};

static struct ledger full_heap = FULL_HEAP;

TEST(removing_copies_what_stands_before)
{
    struct allocator allocator = allocator_of(&full_heap);
    SCRATCH(scratch, 512, &allocator);
    const void *chain = &head;
    sync2_chain_remove(&scratch, &chain, SYNCHRONIZATION2);
    const VkPhysicalDeviceVulkan12Features *copy = chain;
    assert_ptr_not_equal(copy, &head);
    assert_true(copy->subgroupBroadcastDynamicId);
    assert_ptr_equal(copy->pNext, &tail);
}

TEST(editing_gives_a_copy_in_the_same_place)
{
    struct allocator allocator = allocator_of(&full_heap);
    SCRATCH(scratch, 512, &allocator);
    const void *chain = &head;
    VkPhysicalDeviceSynchronization2Features *copy = sync2_chain_edit(&scratch, &chain, SYNCHRONIZATION2);
    assert_ptr_not_equal(copy, &middle);
    assert_ptr_equal(((const VkPhysicalDeviceVulkan12Features *)chain)->pNext, copy);
    assert_ptr_equal(copy->pNext, &tail);
    assert_true(copy->synchronization2);
}

TEST(a_chain_that_cannot_be_copied_stays_whole)
{
    struct allocator allocator = allocator_of(&full_heap);
    SCRATCH(scratch, 64, &allocator);
    const void *chain = &stranger;
    sync2_chain_remove(&scratch, &chain, SYNCHRONIZATION2);
    assert_ptr_equal(chain, &stranger);
    assert_false(scratch.exhausted);

    chain = &head;
    assert_null(sync2_chain_edit(&scratch, &chain, SYNCHRONIZATION2));
    assert_ptr_equal(chain, &head);
    assert_true(scratch.exhausted);
}

#define ASSERT_SIZE(type, name) assert_int_equal(sync2_struct_size(VK_STRUCTURE_TYPE_##type), sizeof(name))

/* The table holds numbers for three ABIs. These structs have pointers, handles and 64-bit masks. */
TEST(sizes_are_those_of_this_abi)
{
    ASSERT_SIZE(LOADER_DEVICE_CREATE_INFO, VkLayerDeviceCreateInfo);
    ASSERT_SIZE(PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, VkPhysicalDeviceVulkan11Features);
    ASSERT_SIZE(PHYSICAL_DEVICE_FEATURES_2, VkPhysicalDeviceFeatures2);
    ASSERT_SIZE(MEMORY_BARRIER_2, VkMemoryBarrier2);
    ASSERT_SIZE(DEVICE_GROUP_DEVICE_CREATE_INFO, VkDeviceGroupDeviceCreateInfo);
    ASSERT_SIZE(SAMPLE_LOCATIONS_INFO_EXT, VkSampleLocationsInfoEXT);
    ASSERT_SIZE(SAMPLER_YCBCR_CONVERSION_INFO, VkSamplerYcbcrConversionInfo);
    ASSERT_SIZE(IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT,
                VkImageDrmFormatModifierExplicitCreateInfoEXT);
}

TEST(a_type_is_not_confused_with_one_that_ends_alike)
{
    assert_int_equal(sync2_struct_size(UNKNOWN_TYPE), 0);
    assert_int_equal(sync2_struct_size(1000000000 + VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES),
                     0);
    assert_int_equal(sync2_struct_size(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2 - 1000000000), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(removing_copies_what_stands_before),
        cmocka_unit_test(editing_gives_a_copy_in_the_same_place),
        cmocka_unit_test(a_chain_that_cannot_be_copied_stays_whole),
        cmocka_unit_test(sizes_are_those_of_this_abi),
        cmocka_unit_test(a_type_is_not_confused_with_one_that_ends_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
