/* The bytes that the layer keeps for each kind of object. */
#include "fixtures.h"
#include "ledger.h"

#define MILLION 1000000
#define LARGEST_POPULATION 50000
/* Below this, a table's smallest size counts for more than its entries. */
#define SMALLEST_POPULATION 100
/* A 24-byte slot, in a table that is three eighths full just after it doubles, and the outgrown tables. */
#define ENTRY_BYTES 128

static struct ledger ledger;
static VkImage color_image, depth_target, depth_texture;
static VkDescriptorUpdateTemplate templates[LARGEST_POPULATION];
static VkCommandPool pools[LARGEST_POPULATION];
static uint32_t template_count, pool_count;

static void start(bool several_families)
{
    static VkAllocationCallbacks callbacks;
    callbacks = ledger_callbacks(&ledger);
    START(.gpu = {VULKAN(1), "VK_KHR_descriptor_update_template",
                  .families = {VK_QUEUE_GRAPHICS_BIT, several_families ? VK_QUEUE_COMPUTE_BIT : 0}},
          .allocator = &callbacks);
    recorder_set_recording(false);
    color_image = create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    depth_target = create_image(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE);
    depth_texture = create_image(DEPTH_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE);
}

enum kind {
    COLOR_IMAGE,
    COLOR_VIEW,
    DEPTH_TARGET,
    DEPTH_TEXTURE_VIEW,
    EXCLUSIVE_BUFFER,
    BUFFER_TEMPLATE,
    DEPTH_VIEW,
    DEPTH_TEXTURE,
    CONCURRENT_BUFFER,
    CONCURRENT_IMAGE,
    IMAGE_TEMPLATE,
    POOL,
    COMMAND_BUFFER,
};

static void create_one(enum kind kind)
{
    const VkDescriptorUpdateTemplateEntry entry = {
        0, 0, 1, kind == IMAGE_TEMPLATE ? DESCRIPTOR(SAMPLED_IMAGE) : DESCRIPTOR(UNIFORM_BUFFER)};
    VkSharingMode sharing = kind == CONCURRENT_BUFFER || kind == CONCURRENT_IMAGE ? VK_SHARING_MODE_CONCURRENT
                                                                                  : VK_SHARING_MODE_EXCLUSIVE;
    switch (kind) {
    case COLOR_IMAGE:
    case CONCURRENT_IMAGE:
        create_image(COLOR_FORMAT, TEXTURE_USAGE, sharing);
        break;
    case DEPTH_TARGET:
    case DEPTH_TEXTURE:
        create_image(DEPTH_FORMAT, kind == DEPTH_TARGET ? DEPTH_TARGET_USAGE : TEXTURE_USAGE, sharing);
        break;
    case COLOR_VIEW:
        create_view(color_image, COLOR_FORMAT, ASPECT(COLOR));
        break;
    case DEPTH_VIEW:
    case DEPTH_TEXTURE_VIEW:
        create_view(kind == DEPTH_VIEW ? depth_target : depth_texture, DEPTH_FORMAT, ASPECT(DEPTH));
        break;
    case EXCLUSIVE_BUFFER:
    case CONCURRENT_BUFFER:
        create_buffer(sharing);
        break;
    case BUFFER_TEMPLATE:
    case IMAGE_TEMPLATE:
        templates[template_count++] = create_template(&entry, 1);
        break;
    case POOL:
        pools[pool_count++] = create_pool(0);
        break;
    case COMMAND_BUFFER:
        EXPECT_SUCCESS(allocate_command_buffers(rig.pools[0], 1, &(VkCommandBuffer){NULL}));
        break;
    }
}

/* Prints the least and the most bytes per object over all populations, and returns the most. */
static double measure(const char *name, enum kind kind, bool several_families)
{
    start(several_families);
    size_t before = ledger.live_bytes;
    double least = MILLION, most = 0;
    for (uint32_t count = 1; count <= LARGEST_POPULATION; count++) {
        create_one(kind);
        double each = (double)(ledger.live_bytes - before) / count;
        least = count >= SMALLEST_POPULATION && each < least ? each : least;
        most = count >= SMALLEST_POPULATION && each > most ? each : most;
    }
    while (template_count)
        vkDestroyDescriptorUpdateTemplate(rig.device, templates[--template_count], NULL);
    while (pool_count)
        vkDestroyCommandPool(rig.device, pools[--pool_count], NULL);
    rig_close(&rig);
    EXPECT(ledger.live_bytes, 0);
    print_message("%-36s %3.0f to %3.0f bytes\n", name, least, most);
    return most;
}

TEST(only_the_exceptions_cost_memory)
{
    const struct {
        const char *name;
        enum kind kind;
        unsigned limit;
    } rows[] = {
        {"colour image", COLOR_IMAGE},
        {"colour view", COLOR_VIEW},
        {"depth attachment image", DEPTH_TARGET},
        {"view of a depth texture", DEPTH_TEXTURE_VIEW},
        {"EXCLUSIVE buffer", EXCLUSIVE_BUFFER},
        {"template without images", BUFFER_TEMPLATE},
        {"view of a depth attachment", DEPTH_VIEW, ENTRY_BYTES},
        {"depth texture", DEPTH_TEXTURE, ENTRY_BYTES},
        {"CONCURRENT buffer", CONCURRENT_BUFFER, ENTRY_BYTES},
        {"CONCURRENT image", CONCURRENT_IMAGE, ENTRY_BYTES},
        {"template with one image entry", IMAGE_TEMPLATE, ENTRY_BYTES + 96},
        {"command pool, several families", POOL, ENTRY_BYTES + 64},
        {"command buffer, several families", COMMAND_BUFFER, ENTRY_BYTES + 40},
    };
    FOR_EACH(row, rows) {
        double most = measure(row->name, row->kind, true);
        assert_true(most <= row->limit);
        EXPECT(most > 0, row->limit > 0);
    }
    assert_true(measure("command pool, one family", POOL, false) == 0);
    assert_true(measure("command buffer, one family", COMMAND_BUFFER, false) == 0);
}

TEST(a_million_views_leave_memory_flat)
{
    start(false);
    recorder_set_handle_reuse(false);
    VkImageView alive[100] = {0};
    size_t attempts = 0;
    for (uint32_t i = 0; i < MILLION; i++) {
        vkDestroyImageView(rig.device, alive[i % LENGTH(alive)], NULL);
        alive[i % LENGTH(alive)] = create_view(depth_target, DEPTH_FORMAT, ASPECT(DEPTH));
        if (i == LENGTH(alive))
            attempts = ledger.attempts;
    }
    EXPECT(ledger.attempts, attempts);

    recorder_set_recording(true);
    FOR_EACH(view, alive) {
        const VkDescriptorImageInfo image = read_only(*view);
        vkUpdateDescriptorSets(rig.device, 1,
                               (VkWriteDescriptorSet[]){image_write(DESCRIPTOR(SAMPLED_IMAGE), &image, 1)}, 0,
                               NULL);
        EXPECT(LAST_INFO(VkWriteDescriptorSet, "vkUpdateDescriptorSets")->pImageInfo->imageLayout,
               LAYOUT(DEPTH_STENCIL_READ_ONLY));
    }
}

RUN_TESTS(CASE(only_the_exceptions_cost_memory), CASE(a_million_views_leave_memory_flat))
