/* The size of each struct that the recorder copies, and where its pointers are. */
#ifndef SYNC2_RECORDER_SHAPES_H
#define SYNC2_RECORDER_SHAPES_H

#include "driver.h"

enum member_kind {
    MEMBER_END,
    MEMBER_PLAIN,   /* Elements without pointers. */
    MEMBER_STRUCTS, /* Elements with sType and pNext. */
    MEMBER_STRINGS,
    MEMBER_SUBPASSES, /* VkSubpassDescription: pointers, but no sType. */
};

/* No count lies at offset zero, so it stands for a single element. */
struct member {
    enum member_kind kind;
    size_t offset, element_size, count_offset;
};

struct shape {
    VkStructureType type;
    size_t size;
    struct member members[10];
};

#define MEMBER(kind, owner, pointer, count_offset)                                              \
    {                                                                                           \
        MEMBER_##kind, offsetof(owner, pointer), sizeof(((owner *)0)->pointer[0]), count_offset \
    }
#define ONE(kind, owner, pointer) MEMBER(kind, owner, pointer, 0)
#define MANY(kind, owner, pointer, count) MEMBER(kind, owner, pointer, offsetof(owner, count))
#define SHAPE(type, owner, ...)                  \
    {                                            \
        VK_STRUCTURE_TYPE_##type, sizeof(owner), \
        {                                        \
            __VA_ARGS__                          \
        }                                        \
    }
#define FLAT(type, owner) SHAPE(type, owner, {MEMBER_END, 0, 0, 0})
#define SHARED(type, owner) SHAPE(type, owner, MANY(PLAIN, owner, pQueueFamilyIndices, queueFamilyIndexCount))
#define FEATURES(type, name) FLAT(PHYSICAL_DEVICE_##type, VkPhysicalDevice##name)

extern const struct shape recorder_subpass_shape;

/* The shapes that stand beside their commands. Each table ends with a size of zero. */
extern const struct shape recorder_pass_shapes[], recorder_state_shapes[], recorder_promoted_shapes[],
    recorder_shader_shapes[], recorder_semaphore_shapes[];

/* Null for an unknown type. */
const struct shape *recorder_shape(VkStructureType type);

#endif
