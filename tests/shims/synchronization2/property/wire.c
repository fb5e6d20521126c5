#include "wire.h"

#define TYPE_ACCESS_FLAGS_3 ((VkStructureType)1000574002)

static const void *chain_of(const struct barrier *barrier)
{
    static const struct recorder_future_struct unknown = {RECORDER_STRUCTURE_TYPE_FUTURE};
    static const struct {
        VkStructureType type;
        const void *next;
        uint64_t accesses[SIDE_COUNT];
    } alone = {TYPE_ACCESS_FLAGS_3}, before_unknown = {TYPE_ACCESS_FLAGS_3, &unknown};
    if (barrier->chains_accesses)
        return barrier->chains_unknown ? &before_unknown : &alone;
    return barrier->chains_unknown ? &unknown : NULL;
}

static void read_chain(const VkBaseInStructure *link, struct barrier *barrier)
{
    for (; link; link = link->pNext) {
        barrier->chains_accesses |= link->sType == TYPE_ACCESS_FLAGS_3;
        barrier->chains_unknown |= link->sType == RECORDER_STRUCTURE_TYPE_FUTURE;
    }
}

/* The members that the two generations of each struct share, by name. */
#define ACCESSES(type, barrier)                              \
    .srcAccessMask = (type)(barrier)->half[SOURCE].accesses, \
    .dstAccessMask = (type)(barrier)->half[DESTINATION].accesses
#define SCOPES(barrier)                                                                                  \
    .srcStageMask = (barrier)->half[SOURCE].stages, .dstStageMask = (barrier)->half[DESTINATION].stages, \
    ACCESSES(VkAccessFlags2, barrier)
#define RESOURCE(barrier)                                                         \
    .pNext = chain_of(barrier), .srcQueueFamilyIndex = (barrier)->family[SOURCE], \
    .dstQueueFamilyIndex = (barrier)->family[DESTINATION]
#define BUFFER(barrier)                                                                    \
    RESOURCE(barrier), .buffer = (barrier)->resource->buffer, .offset = (barrier)->offset, \
                       .size = (barrier)->size
#define IMAGE(barrier)                                                                            \
    RESOURCE(barrier), .image = (barrier)->resource->image, .subresourceRange = (barrier)->range, \
                       .oldLayout = (barrier)->layout[SOURCE], .newLayout = (barrier)->layout[DESTINATION]

void encode_new(const struct dependency *dependency, struct new_structs *structs)
{
    VkDependencyInfo *info = &structs->info;
    *info = (VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .dependencyFlags = dependency->flags,
                               .pMemoryBarriers = structs->memory, .pBufferMemoryBarriers = structs->buffers,
                               .pImageMemoryBarriers = structs->images};
    for (uint32_t i = 0; i < dependency->count; i++) {
        const struct barrier *barrier = &dependency->barriers[i];
        if (!barrier->resource)
            structs->memory[info->memoryBarrierCount++] =
                (VkMemoryBarrier2){VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, SCOPES(barrier)};
        else if (is_image(barrier))
            structs->images[info->imageMemoryBarrierCount++] = (VkImageMemoryBarrier2){
                VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2, SCOPES(barrier), IMAGE(barrier)};
        else
            structs->buffers[info->bufferMemoryBarrierCount++] = (VkBufferMemoryBarrier2){
                VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2, SCOPES(barrier), BUFFER(barrier)};
    }
}

void encode_legacy(const struct dependency *dependency, struct legacy_structs *structs)
{
    structs->memory_count = structs->buffer_count = structs->image_count = 0;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++)
        structs->stages[side] = (VkPipelineStageFlags)dependency->barriers[0].half[side].stages;
    for (uint32_t i = 1; i < dependency->count; i++) {
        const struct barrier *barrier = &dependency->barriers[i];
        if (!barrier->resource)
            structs->memory[structs->memory_count++] =
                (VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, ACCESSES(VkAccessFlags, barrier)};
        else if (is_image(barrier))
            structs->images[structs->image_count++] = (VkImageMemoryBarrier){
                VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, ACCESSES(VkAccessFlags, barrier), IMAGE(barrier)};
        else
            structs->buffers[structs->buffer_count++] = (VkBufferMemoryBarrier){
                VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER, ACCESSES(VkAccessFlags, barrier), BUFFER(barrier)};
    }
}

static struct barrier *append(struct dependency *dependency, uint64_t source_accesses,
                              uint64_t destination_accesses)
{
    assert_true(dependency->count < MOST_BARRIERS);
    struct barrier *barrier = &dependency->barriers[dependency->count++];
    *barrier = dependency->barriers[0];
    barrier->half[SOURCE].accesses = source_accesses;
    barrier->half[DESTINATION].accesses = destination_accesses;
    return barrier;
}

static void begin(struct dependency *dependency, uint64_t source, uint64_t destination,
                  VkDependencyFlags flags)
{
    dependency->legacy = true;
    dependency->flags = flags;
    dependency->count = 1;
    dependency->barriers[0] = (struct barrier){.half = {{.stages = source}, {.stages = destination}}};
}

static void set_resource(struct barrier *barrier, const struct world *world, VkBuffer buffer, VkImage image,
                         uint32_t source_family, uint32_t destination_family)
{
    for (uint32_t i = 0; i < world->resource_count; i++) {
        if (world->resources[i].buffer == buffer && world->resources[i].image == image)
            barrier->resource = &world->resources[i];
    }
    assert_non_null(barrier->resource);
    barrier->family[SOURCE] = source_family;
    barrier->family[DESTINATION] = destination_family;
}

void decode_call(const struct world *world, const struct recorder_call *call, struct dependency *dependency)
{
    begin(dependency, call->src_stages, call->dst_stages, call->flags);
    for (uint32_t i = 0; i < call->memory_count; i++) {
        assert_int_equal(call->memory[i].sType, VK_STRUCTURE_TYPE_MEMORY_BARRIER);
        assert_null(call->memory[i].pNext);
        append(dependency, call->memory[i].srcAccessMask, call->memory[i].dstAccessMask);
    }
    for (uint32_t i = 0; i < call->buffer_count; i++) {
        const VkBufferMemoryBarrier *sent = &call->buffers[i];
        assert_int_equal(sent->sType, VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER);
        struct barrier *barrier = append(dependency, sent->srcAccessMask, sent->dstAccessMask);
        set_resource(barrier, world, sent->buffer, VK_NULL_HANDLE, sent->srcQueueFamilyIndex,
                     sent->dstQueueFamilyIndex);
        barrier->offset = sent->offset;
        barrier->size = sent->size;
        read_chain(sent->pNext, barrier);
    }
    for (uint32_t i = 0; i < call->image_count; i++) {
        const VkImageMemoryBarrier *sent = &call->images[i];
        assert_int_equal(sent->sType, VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER);
        struct barrier *barrier = append(dependency, sent->srcAccessMask, sent->dstAccessMask);
        set_resource(barrier, world, VK_NULL_HANDLE, sent->image, sent->srcQueueFamilyIndex,
                     sent->dstQueueFamilyIndex);
        barrier->layout[SOURCE] = sent->oldLayout;
        barrier->layout[DESTINATION] = sent->newLayout;
        barrier->range = sent->subresourceRange;
        read_chain(sent->pNext, barrier);
    }
}

void decode_masks(struct half source, struct half destination, VkDependencyFlags flags,
                  struct dependency *dependency)
{
    begin(dependency, source.stages, destination.stages, flags);
    append(dependency, source.accesses, destination.accesses);
}
