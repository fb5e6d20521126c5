#include "unit.h"

#include <stdlib.h>
#include <string.h>

#include "support/struct_copy.h"

#define TYPE(name) .sType = VK_STRUCTURE_TYPE_##name

static unsigned char *block;
static size_t block_size;

/* cmocka's allocator has guard bytes, which tell if the copy is larger than it was measured. */
static const void *copy_of(const void *source)
{
    VkStructureType refused;
    block_size = sync2_struct_copy_size(source, &refused);
    assert_true(block_size && block_size % MEMORY_ALIGNMENT == 0);
    block = test_malloc(block_size);
    assert_ptr_equal(sync2_struct_copy(block, source), block);
    return block;
}

static const void *inside(const void *copy)
{
    assert_true((uintptr_t)copy - (uintptr_t)block < block_size);
    assert_int_equal((uintptr_t)copy % MEMORY_ALIGNMENT, 0);
    return copy;
}

#define ASSERT_COPIED(copy, array) assert_memory_equal(inside(copy), array, sizeof(array))

TEST(a_pipeline_is_copied_with_each_kind_of_length)
{
    static const uint32_t code[] = {1, 2, 3};
    static const char data[] = {4, 5, 6, 7, 8};
    static const VkSampleMask mask[] = {9, 10};
    static const VkSampleLocationEXT locations[] = {{0.25F, 0.5F}, {0.75F, 1}};
    VkShaderModuleCreateInfo module = {TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = 12, .pCode = code};
    VkSpecializationInfo constants = {.dataSize = sizeof(data), .pData = data};
    VkPipelineShaderStageCreateInfo stages[] = {
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .pName = "eight ch", .pSpecializationInfo = &constants},
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .pNext = &module, .pName = ""}};
    VkPipelineSampleLocationsStateCreateInfoEXT placed = {
        TYPE(PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT),
        .sampleLocationsInfo = {.sampleLocationsCount = 2, .pSampleLocations = locations}};
    VkPipelineMultisampleStateCreateInfo samples = {TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                    .pNext = &placed, .pSampleMask = mask,
                                                    .rasterizationSamples = VK_SAMPLE_COUNT_64_BIT};
    VkGraphicsPipelineCreateInfo info = {TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .stageCount = 2,
                                         .pStages = stages, .pMultisampleState = &samples, .subpass = 3};

    const VkGraphicsPipelineCreateInfo *copy = copy_of(&info);
    assert_int_equal(copy->subpass, 3);
    assert_null(copy->pViewportState);
    ASSERT_COPIED(copy->pStages[0].pName, "eight ch");
    ASSERT_COPIED(copy->pStages[0].pSpecializationInfo->pData, data);
    ASSERT_COPIED(((const VkShaderModuleCreateInfo *)inside(copy->pStages[1].pNext))->pCode, code);
    ASSERT_COPIED(copy->pMultisampleState->pSampleMask, mask);
    const VkPipelineSampleLocationsStateCreateInfoEXT *chained = inside(copy->pMultisampleState->pNext);
    ASSERT_COPIED(chained->sampleLocationsInfo.pSampleLocations, locations);
    test_free(block);
}

TEST(a_sparse_bind_is_copied_with_its_whole_chain)
{
    static const uint64_t values[] = {11, 12};
    static const VkSparseMemoryBind binds[] = {{.resourceOffset = 13}, {.size = 14}};
    VkDeviceGroupBindSparseInfo group = {TYPE(DEVICE_GROUP_BIND_SPARSE_INFO), .memoryDeviceIndex = 1};
    VkTimelineSemaphoreSubmitInfo timeline = {
        TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), .pNext = &group, .signalSemaphoreValueCount = 2,
        .pSignalSemaphoreValues = values, .pWaitSemaphoreValues = values};
    VkSparseBufferMemoryBindInfo buffers[] = {{.bindCount = 0}, {.bindCount = 2, .pBinds = binds}};
    VkBindSparseInfo info = {TYPE(BIND_SPARSE_INFO), .pNext = &timeline, .bufferBindCount = 2,
                             .pBufferBinds = buffers};

    const VkBindSparseInfo *copy = copy_of(&info);
    ASSERT_COPIED(copy->pBufferBinds[1].pBinds, binds);
    const VkTimelineSemaphoreSubmitInfo *first = inside(copy->pNext);
    ASSERT_COPIED(first->pSignalSemaphoreValues, values);
    assert_null(first->pWaitSemaphoreValues);
    const VkDeviceGroupBindSparseInfo *second = inside(first->pNext);
    assert_int_equal(second->memoryDeviceIndex, 1);
    assert_null(second->pNext);
    test_free(block);
}

TEST(an_unknown_struct_is_named_wherever_it_stands)
{
    VkBaseInStructure stranger = {(VkStructureType)1999999000, NULL};
    VkSemaphoreSubmitInfo signals[] = {{TYPE(SEMAPHORE_SUBMIT_INFO)},
                                       {TYPE(SEMAPHORE_SUBMIT_INFO), .pNext = &stranger}};
    VkSubmitInfo2 info = {TYPE(SUBMIT_INFO_2), .signalSemaphoreInfoCount = 2,
                          .pSignalSemaphoreInfos = signals};
    VkStructureType refused;
    assert_int_equal(sync2_struct_copy_size(&info, &refused), 0);
    assert_int_equal(refused, stranger.sType);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pipeline_is_copied_with_each_kind_of_length),
        cmocka_unit_test(a_sparse_bind_is_copied_with_its_whole_chain),
        cmocka_unit_test(an_unknown_struct_is_named_wherever_it_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
