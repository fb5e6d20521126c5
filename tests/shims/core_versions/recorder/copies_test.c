/* VK_KHR_copy_commands2, and the memory requirements of VK_KHR_maintenance4. */
#include "raised.h"

#define SOURCE 11
#define TARGET 12
#define FROM VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define TO VK_IMAGE_LAYOUT_GENERAL
#define MOST_REGIONS 1000

/* What the driver must see, and how many regions it has seen. */
static struct {
    struct recorder_call call;
    const char *regions;
    size_t region_size;
    uint32_t seen;
} expected;

static void check_copy(const struct recorder_call *call)
{
    assert_string_equal(call->name, expected.call.name);
    EXPECT(call->handle, SOURCE);
    EXPECT(call->flags, expected.call.flags);
    assert_memory_equal(call->values, expected.call.values, sizeof(call->values));
    assert_in_range(call->count, 1, expected.call.count - expected.seen);
    assert_memory_equal(call->info, expected.regions + expected.seen * expected.region_size,
                        call->count * expected.region_size);
    expected.seen += call->count;
}

/* `members` fill a region of either form from `i`. The other arguments stand before and after the regions. */
#define CHECK_COPY(Name, NAME, Region, REGION, members, before, after, from, to, filter)                  \
    do {                                                                                                  \
        expected = (__typeof__(expected)){                                                                \
            {"vkCmd" #Name, .values = {TARGET, from, to}, .flags = (filter), .count = *count},            \
            (const char *)GENERATED(Region, *count, (Region){members}),                                   \
            sizeof(Region)};                                                                              \
        vkCmd##Name##2KHR(                                                                                \
            rig.cmd,                                                                                      \
            SEALED(Vk##Name##Info2,                                                                       \
                   {TYPE(NAME##_INFO_2), NULL, before, *count,                                            \
                    GENERATED(Region##2, *count, (Region##2){TYPE(REGION##_2), NULL, members}), after})); \
        EXPECT(expected.seen, *count);                                                                    \
    } while (0)

#define BUFFERS HANDLE(VkBuffer, SOURCE), HANDLE(VkBuffer, TARGET)
#define IMAGES HANDLE(VkImage, SOURCE), FROM, HANDLE(VkImage, TARGET), TO
#define UPLOAD HANDLE(VkBuffer, SOURCE), HANDLE(VkImage, TARGET), TO
#define DOWNLOAD HANDLE(VkImage, SOURCE), FROM, HANDLE(VkBuffer, TARGET)
// clang-format off
#define BYTES i, i + 1, i + 2
#define TEXELS {1, i, 2, 3}, {4, 5, 6}, {7, 8, i, 9}, {10, 11, 12}, {13, 14, i}
#define ROWS i, 1, 2, {3, 4, i, 5}, {6, 7, 8}, {9, 10, i}
#define CORNERS {1, i, 2, 3}, {{4, 5, 6}, {7, 8, 9}}, {10, 11, i, 12}, {{13, 14, 15}, {16, 17, (int32_t)i}}
// clang-format on

TEST(every_region_arrives_in_its_order)
{
    const uint32_t counts[] = {1, 3, MOST_REGIONS};
    START(NAMING("VK_KHR_copy_commands2"));
    recorder_observe(check_copy);
    FOR_EACH(count, counts) {
        CHECK_COPY(CopyBuffer, COPY_BUFFER, VkBufferCopy, BUFFER_COPY, BYTES, BUFFERS, , 0, 0, 0);
        CHECK_COPY(CopyImage, COPY_IMAGE, VkImageCopy, IMAGE_COPY, TEXELS, IMAGES, , FROM, TO, 0);
        CHECK_COPY(ResolveImage, RESOLVE_IMAGE, VkImageResolve, IMAGE_RESOLVE, TEXELS, IMAGES, , FROM, TO, 0);
        CHECK_COPY(CopyBufferToImage, COPY_BUFFER_TO_IMAGE, VkBufferImageCopy, BUFFER_IMAGE_COPY, ROWS,
                   UPLOAD, , 0, TO, 0);
        CHECK_COPY(CopyImageToBuffer, COPY_IMAGE_TO_BUFFER, VkBufferImageCopy, BUFFER_IMAGE_COPY, ROWS,
                   DOWNLOAD, , FROM, 0, 0);
        CHECK_COPY(BlitImage, BLIT_IMAGE, VkImageBlit, IMAGE_BLIT, CORNERS, IMAGES, VK_FILTER_LINEAR, FROM,
                   TO, VK_FILTER_LINEAR);
    }
    recorder_observe(NULL);
}

#define BUFFER_QUESTION(info) \
    SEALED(VkDeviceBufferMemoryRequirements, {TYPE(DEVICE_BUFFER_MEMORY_REQUIREMENTS), NULL, info})
#define IMAGE_QUESTION(info)                \
    SEALED(VkDeviceImageMemoryRequirements, \
           {TYPE(DEVICE_IMAGE_MEMORY_REQUIREMENTS), NULL, info, ASPECT(PLANE_1)})

TEST(requirements_are_those_of_a_resource_that_is_gone_again)
{
    START({VULKAN(1)}, NAMING("VK_KHR_maintenance4"));
    const int objects = recorder_live_objects();
    const VkBufferCreateInfo buffer = buffer_info(VK_SHARING_MODE_EXCLUSIVE);
    VkMemoryRequirements2 needs = {TYPE(MEMORY_REQUIREMENTS_2)};
    vkGetDeviceBufferMemoryRequirementsKHR(rig.device, BUFFER_QUESTION(&buffer), &needs);
    EXPECT(((const VkBufferCreateInfo *)only_call("vkCreateBuffer")->info)->size, buffer.size);
    EXPECT(needs.memoryRequirements.size, last_call("vkDestroyBuffer")->handle);

    VkImageCreateInfo image = image_info(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    vkGetDeviceImageMemoryRequirementsKHR(rig.device, IMAGE_QUESTION(&image), &needs);
    EXPECT_NO_CHAIN(only_call("vkGetImageMemoryRequirements2")->info);
    EXPECT(needs.memoryRequirements.size, last_call("vkDestroyImage")->handle);

    /* An image of one plane is disjoint so that it can alias a plane of another. */
    image.flags = VK_IMAGE_CREATE_DISJOINT_BIT | VK_IMAGE_CREATE_ALIAS_BIT;
    const struct {
        VkFormat format;
        VkImageTiling tiling;
        bool has_planes;
    } rows[] = {
        {COLOR_FORMAT, VK_IMAGE_TILING_OPTIMAL, false},
        {VK_FORMAT_R10X6_UNORM_PACK16, VK_IMAGE_TILING_LINEAR, false},
        {COLOR_FORMAT, VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT, true},
        {VK_FORMAT_G16_B16R16_2PLANE_444_UNORM, VK_IMAGE_TILING_OPTIMAL, true},
        {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, VK_IMAGE_TILING_OPTIMAL, true},
    };
    FOR_EACH(row, rows) {
        recorder_clear();
        image.format = row->format;
        image.tiling = row->tiling;
        vkGetDeviceImageMemoryRequirementsKHR(rig.device, IMAGE_QUESTION(&image), &needs);
        EXPECT(find_chained(only_call("vkGetImageMemoryRequirements2")->info,
                            TYPE(IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO)) != NULL,
               row->has_planes);
    }
    EXPECT(CHAINED(VkImagePlaneMemoryRequirementsInfo, only_call("vkGetImageMemoryRequirements2")->info,
                   IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO)
               ->planeAspect,
           ASPECT(PLANE_1));

    VkSparseImageMemoryRequirements2 sparse[2] = {{TYPE(SPARSE_IMAGE_MEMORY_REQUIREMENTS_2)}};
    uint32_t count = LENGTH(sparse);
    vkGetDeviceImageSparseMemoryRequirementsKHR(rig.device, IMAGE_QUESTION(&image), &count, sparse);
    EXPECT(count, 1);
    EXPECT(sparse[0].memoryRequirements.imageMipTailSize, last_call("vkDestroyImage")->handle);
    EXPECT(recorder_live_objects(), objects);
}

TEST(no_memory_suits_a_resource_that_cannot_be_made)
{
    START({VULKAN(1)}, RAISED);
    const VkBufferCreateInfo buffer = buffer_info(VK_SHARING_MODE_EXCLUSIVE);
    const VkImageCreateInfo image = image_info(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    VkMemoryDedicatedRequirements dedicated = {TYPE(MEMORY_DEDICATED_REQUIREMENTS), NULL, VK_TRUE, VK_TRUE};
    VkMemoryRequirements2 needs[] = {{TYPE(MEMORY_REQUIREMENTS_2), &dedicated, {1, 1, 1}},
                                     {TYPE(MEMORY_REQUIREMENTS_2), NULL, {1, 1, 1}}};
    uint32_t count = 1;
    const struct captured_log log = capture_log();
    recorder_fail_next("vkCreateBuffer", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    vkGetDeviceBufferMemoryRequirements(rig.device, BUFFER_QUESTION(&buffer), &needs[0]);
    recorder_fail_next("vkCreateImage", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    vkGetDeviceImageMemoryRequirements(rig.device, IMAGE_QUESTION(&image), &needs[1]);
    recorder_fail_next("vkCreateImage", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    vkGetDeviceImageSparseMemoryRequirements(rig.device, IMAGE_QUESTION(&image), &count, NULL);
    const char *text = release_log(log);
    assert_non_null(strstr(text, "vkGetDeviceBufferMemoryRequirements: cannot create"));
    assert_non_null(strstr(text, "vkGetDeviceImageMemoryRequirements: cannot create"));
    assert_non_null(strstr(text, "vkGetDeviceImageSparseMemoryRequirements: cannot create"));
    EXPECT(needs[0].memoryRequirements.memoryTypeBits | needs[1].memoryRequirements.memoryTypeBits | count,
           0);
    EXPECT(dedicated.requiresDedicatedAllocation, VK_FALSE);
    EXPECT(recorder_call_count(), 3);
}

TEST(the_drivers_own_query_serves_only_if_it_knows_every_struct)
{
    const VkPhysicalDeviceFeatures2 *features =
        POSED(FEATURES(MAINTENANCE_4_FEATURES, Maintenance4Features, NULL, VK_TRUE));
    const VkImageCreateInfo image = image_info(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    for (uint32_t minor = 1; minor <= 2; minor++) {
        START({VULKAN(minor), "VK_KHR_maintenance4", .features = features}, RAISED);
        vkGetDeviceImageMemoryRequirements(rig.device, IMAGE_QUESTION(&image),
                                           &(VkMemoryRequirements2){TYPE(MEMORY_REQUIREMENTS_2)});
        last_call(minor == 1 ? "vkDestroyImage" : "vkGetDeviceImageMemoryRequirements");
    }
}

RUN_TESTS(CASE(every_region_arrives_in_its_order),
          CASE(requirements_are_those_of_a_resource_that_is_gone_again),
          CASE(no_memory_suits_a_resource_that_cannot_be_made),
          CASE(the_drivers_own_query_serves_only_if_it_knows_every_struct))
