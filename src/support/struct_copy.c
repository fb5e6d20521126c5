#include "support/struct_copy.h"

#include <stdbool.h>
#include <string.h>

#include "support/abi.h"
#include "support/memory.h"

/* How much a pointer points to, and what kind of member says so. */
enum length_kind {
    JUST_ONE,
    ELEMENTS_IN_UINT32,
    BITS_IN_UINT32,
    BYTES_IN_SIZE_T,
    UP_TO_NUL,
    A_CHAIN,
};

struct pointer_member {
    uint8_t offset;
    uint8_t element_shape;
    uint8_t length_kind;
    uint8_t length_offset;
};

/* The first TYPED_SHAPES are structs with a type and a chain. The others are only pointed to. */
struct shape {
    uint32_t type;
    uint16_t size;
    uint8_t first_pointer;
    uint8_t pointer_count;
};

#include "support/struct_shapes.inc"

/* One walk both measures and copies, so that the two cannot disagree. */
struct walk {
    unsigned char *memory; /* Null while measuring. */
    size_t used;
    bool failed;
    VkStructureType refused;
};

static const unsigned char *pointer_at(const unsigned char *member)
{
    const unsigned char *pointer;
    memcpy(&pointer, member, sizeof(pointer));
    return pointer;
}

static uint32_t uint32_at(const unsigned char *member)
{
    uint32_t value;
    memcpy(&value, member, sizeof(value));
    return value;
}

static size_t count_elements(const struct pointer_member *member, const unsigned char *owner)
{
    const unsigned char *length = owner + member->length_offset;
    size_t count = 1;
    if (member->length_kind == ELEMENTS_IN_UINT32)
        count = uint32_at(length);
    else if (member->length_kind == BITS_IN_UINT32)
        count = (uint32_at(length) + 31) / 32;
    else if (member->length_kind == BYTES_IN_SIZE_T)
        memcpy(&count, length, sizeof(count));
    else if (member->length_kind == UP_TO_NUL)
        count = strlen((const char *)pointer_at(length)) + 1;
    return count;
}

/* NOLINTBEGIN(misc-no-recursion): as deep as Vulkan's structs are nested; a chain is walked by a loop */
static unsigned char *copy_chain(struct walk *walk, const unsigned char *chain);

static void set_pointer(unsigned char *copy, size_t offset, const unsigned char *pointer)
{
    if (copy)
        memcpy(copy + offset, &pointer, sizeof(pointer));
}

static unsigned char *copy_array(struct walk *walk, const struct shape *shape, const unsigned char *array,
                                 size_t count, bool with_chains);

static unsigned char *copy_pointee(struct walk *walk, const struct pointer_member *member,
                                   const unsigned char *owner)
{
    const unsigned char *pointee = pointer_at(owner + member->offset);
    if (member->length_kind == A_CHAIN)
        return copy_chain(walk, pointee);
    size_t count = pointee ? count_elements(member, owner) : 0;
    bool with_chains = member->element_shape < TYPED_SHAPES;
    return count ? copy_array(walk, &shapes[member->element_shape], pointee, count, with_chains) : NULL;
}

static unsigned char *copy_array(struct walk *walk, const struct shape *shape, const unsigned char *array,
                                 size_t count, bool with_chains)
{
    size_t bytes = count * shape->size;
    unsigned char *copies = walk->memory ? memcpy(walk->memory + walk->used, array, bytes) : NULL;
    walk->used += aligned_size(bytes);
    for (size_t start = 0; (with_chains || shape->pointer_count) && start < bytes; start += shape->size) {
        size_t next = start + offsetof(VkBaseInStructure, pNext);
        if (with_chains)
            set_pointer(copies, next, copy_chain(walk, pointer_at(array + next)));
        for (unsigned i = 0; i < shape->pointer_count; i++) {
            const struct pointer_member *member = &pointer_members[shape->first_pointer + i];
            set_pointer(copies, start + member->offset, copy_pointee(walk, member, array + start));
        }
    }
    return copies;
}

static const struct shape *find_shape(uint32_t type)
{
    for (size_t i = 0; i < TYPED_SHAPES; i++) {
        if (shapes[i].type == type)
            return &shapes[i];
    }
    return NULL;
}

static unsigned char *copy_chain(struct walk *walk, const unsigned char *chain)
{
    unsigned char *first = NULL;
    unsigned char *last = NULL;
    for (; chain && !walk->failed; chain = pointer_at(chain + offsetof(VkBaseInStructure, pNext))) {
        const struct shape *shape = find_shape(uint32_at(chain));
        if (!shape) {
            walk->failed = true;
            walk->refused = (VkStructureType)uint32_at(chain);
            break;
        }
        unsigned char *copy = copy_array(walk, shape, chain, 1, false);
        set_pointer(last, offsetof(VkBaseInStructure, pNext), copy);
        first = first ? first : copy;
        last = copy;
    }
    return first;
}
/* NOLINTEND(misc-no-recursion) */

size_t sync2_struct_copy_size(const void *source, VkStructureType *refused)
{
    struct walk walk = {0};
    copy_chain(&walk, source);
    *refused = walk.refused;
    return walk.failed ? 0 : walk.used;
}

void *sync2_struct_copy(void *memory, const void *source)
{
    struct walk walk = {.memory = memory};
    return copy_chain(&walk, source);
}
