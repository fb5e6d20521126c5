/* Short names, tables, and the objects that several tests need. */
#ifndef SYNC2_TESTS_FIXTURES_H
#define SYNC2_TESTS_FIXTURES_H

#include <string.h>

#include "harness.h"
#include "sealed.h"

/* A legacy bit has the value of its 64-bit twin, so these name both. */
#define STAGE(name) VK_PIPELINE_STAGE_2_##name##_BIT
#define ACCESS(name) VK_ACCESS_2_##name##_BIT
#define BIT(index) (UINT64_C(1) << (index))
#define LAYOUT(name) VK_IMAGE_LAYOUT_##name##_OPTIMAL
#define ASPECT(name) VK_IMAGE_ASPECT_##name##_BIT
#define USAGE(name) VK_IMAGE_USAGE_##name##_BIT
#define DESCRIPTOR(name) VK_DESCRIPTOR_TYPE_##name
#define TYPE(name) VK_STRUCTURE_TYPE_##name
#define HANDLE RECORDER_HANDLE
#define NUMBER RECORDER_NUMBER

#define TOP STAGE(TOP_OF_PIPE)
#define BOTTOM STAGE(BOTTOM_OF_PIPE)
#define FRAGMENT STAGE(FRAGMENT_SHADER)
#define ANY_ACCESS (ACCESS(MEMORY_READ) | ACCESS(MEMORY_WRITE))

#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define DEPTH_FORMAT VK_FORMAT_D32_SFLOAT
#define COMBINED_FORMAT VK_FORMAT_D24_UNORM_S8_UINT
#define BOTH_ASPECTS (ASPECT(DEPTH) | ASPECT(STENCIL))
#define DEPTH_TARGET_USAGE (USAGE(SAMPLED) | USAGE(DEPTH_STENCIL_ATTACHMENT))
#define TEXTURE_USAGE (USAGE(SAMPLED) | USAGE(TRANSFER_DST))

enum family {
    UNIVERSAL_FAMILY,
    COMPUTE_FAMILY,
    TRANSFER_FAMILY,
};
#define THREE_FAMILIES                                                                 \
    .families = {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, \
                 VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, VK_QUEUE_TRANSFER_BIT}

#define VENDOR_EXTENSIONS "VK_AMD_buffer_marker VK_NV_device_diagnostic_checkpoints"

/* For struct setup: a driver that has synchronization2, and the layer translating all the same. */
#define FORCED_OVER(minor, extensions) \
    .gpu = {VULKAN(minor), SYNC2_EXTENSION " " extensions, true}, .force_enable = true

#define FEATURES(type, Name, ...) SEALED(VkPhysicalDevice##Name, {TYPE(PHYSICAL_DEVICE_##type), __VA_ARGS__})
#define VULKAN_1_2_FEATURES(...) FEATURES(VULKAN_1_2_FEATURES, Vulkan12Features, __VA_ARGS__)
#define SEPARATE_LAYOUTS VULKAN_1_2_FEATURES(.separateDepthStencilLayouts = VK_TRUE)
#define STRUCTURES \
    FEATURES(ACCELERATION_STRUCTURE_FEATURES_KHR, AccelerationStructureFeaturesKHR, NULL, VK_TRUE)
#define MAINTAINED_RAY_TRACING(next)                                                                    \
    FEATURES(RAY_TRACING_MAINTENANCE_1_FEATURES_KHR, RayTracingMaintenance1FeaturesKHR, (void *)(next), \
             VK_TRUE)
#define STRUCTURE_COPIES MAINTAINED_RAY_TRACING(STRUCTURES)

/* A sealed array, whose elements come from an expression in `i`. */
#define GENERATED(Type, count, ...)                                          \
    __extension__({                                                          \
        Type *generated = test_malloc(((count) + 1) * sizeof(Type));         \
        for (uint32_t i = 0; i < (count); i++)                               \
            generated[i] = (__VA_ARGS__);                                    \
        const Type *sealed = sealed_copy(generated, (count) * sizeof(Type)); \
        test_free(generated);                                                \
        sealed;                                                              \
    })

/* A failed EXPECT names the row of the last FOR_EACH. */
extern size_t current_row;
#define FOR_EACH(row, table)                                                                                 \
    for (__typeof__ (&(table)[0])(row) = (table); (current_row = (size_t)((row) - (table))) < LENGTH(table); \
         (row)++)

#define EXPECT(actual, expected) \
    expect_equal((uint64_t)(actual), (uint64_t)(expected), #actual, __FILE__, __LINE__)
#define EXPECT_POINTER(actual, expected) EXPECT((uintptr_t)(actual), (uintptr_t)(expected))
#define EXPECT_SUCCESS(call) EXPECT(call, VK_SUCCESS)
void expect_equal(uint64_t actual, uint64_t expected, const char *text, const char *file, int line);

/* The newest call, which must have this name. */
const struct recorder_call *last_call(const char *name);
#define LAST_INFO(Type, name) ((const Type *)last_call(name)->info)
#define EXPECT_VALUES(name, ...) \
    assert_memory_equal(last_call(name)->values, ((uint64_t[3]){__VA_ARGS__}), sizeof(uint64_t[3]))

/* The struct of this type behind `head`, which may hold it once at most; or null. */
const void *find_chained(const void *head, VkStructureType type);
#define CHAINED(Type, head, type) ((const Type *)find_chained(head, TYPE(type)))

/* The types behind `head` are exactly these, in this order, but for the loader's own. */
#define EXPECT_NO_CHAIN(head) EXPECT_CHAIN(head, VK_STRUCTURE_TYPE_MAX_ENUM)
#define EXPECT_CHAIN(head, ...) \
    expect_chain(head, (const VkStructureType[]){__VA_ARGS__, VK_STRUCTURE_TYPE_MAX_ENUM})
void expect_chain(const void *head, const VkStructureType *types);

/* A struct that the layer cannot know, and the check that it lies whole behind `head`. */
const void *future_struct(const void *next);
void expect_future_struct(const void *head);

/* Objects of rig.device. The recorder lets a device go while they live, but the layer need not. */
VkImageCreateInfo image_info(VkFormat format, VkImageUsageFlags usage, VkSharingMode sharing);
VkBufferCreateInfo buffer_info(VkSharingMode sharing);
VkImageViewCreateInfo view_info(VkImage image, VkFormat format, VkImageAspectFlags aspects);
VkImage create_image(VkFormat format, VkImageUsageFlags usage, VkSharingMode sharing);
VkBuffer create_buffer(VkSharingMode sharing);
VkImageView create_view(VkImage image, VkFormat format, VkImageAspectFlags aspects);

VkCommandPool create_pool(uint32_t family);
VkResult allocate_command_buffers(VkCommandPool pool, uint32_t count, VkCommandBuffer *cmds);

/* A view of an image of its own, with one aspect. */
VkImageView create_color_view(void);
VkImageView create_depth_view(VkImageUsageFlags usage);

/* Loader 1.4.309 returns from vkCreateSharedSwapchainsKHR without calling the driver. */
#define CAN_SHARE_SWAPCHAINS harness_is_linked

/* The surface lasts as long as the swapchain, of which there is one at a time. */
extern VkSurfaceKHR current_surface;
VkResult create_swapchain(VkSharingMode sharing, bool as_shared_swapchain, VkSwapchainKHR *swapchain);
void destroy_swapchain(VkSwapchainKHR swapchain);

VkDescriptorUpdateTemplateCreateInfo template_info(const VkDescriptorUpdateTemplateEntry *entries,
                                                   uint32_t count);
VkDescriptorUpdateTemplate create_template(const VkDescriptorUpdateTemplateEntry *entries, uint32_t count);
VkWriteDescriptorSet image_write(VkDescriptorType type, const VkDescriptorImageInfo *images, uint32_t count);

/* A view in READ_ONLY_OPTIMAL. */
VkDescriptorImageInfo read_only(VkImageView view);

#endif
