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
    struct member members[7];
};

extern const struct shape recorder_subpass_shape;

/* Null for an unknown type. */
const struct shape *recorder_shape(VkStructureType type);

#endif
