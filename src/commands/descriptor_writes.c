/* The commands that take VkWriteDescriptorSet. */
#include "commands/hooks.h"
#include "state/resources.h"
#include "support/scratch.h"
#include "translate/descriptor_types.h"

#define STACK_BYTES 6400
#define SLICE_SIZE (STACK_BYTES / sizeof(VkDescriptorImageInfo))

/* A command without its writes. `send` may run more than once, and `is_last` is true the last time. */
struct write_command {
    void (*send)(const struct write_command *command, uint32_t count, const VkWriteDescriptorSet *writes,
                 bool is_last);
    const struct device *device;
    void *handle;
    union {
        struct {
            uint32_t count;
            const VkCopyDescriptorSet *array;
        } copies;
        struct {
            VkPipelineBindPoint bind_point;
            VkPipelineLayout layout;
            uint32_t set;
        } push;
        const void *push_info;
    };
};

static ALWAYS_INLINE bool has_generic_layout(const VkWriteDescriptorSet *write)
{
    uint32_t left = write->descriptorCount;
    if (!may_hold_generic_layout(write->descriptorType) || !left)
        return false;
    const VkDescriptorImageInfo *image = write->pImageInfo;
    do {
        if (UNLIKELY(is_generic_layout(image++->imageLayout)))
            return true;
    } while (UNLIKELY(--left));
    return false;
}

static ALWAYS_INLINE bool needs_translation(uint32_t count, const VkWriteDescriptorSet *writes)
{
    if (!count)
        return false;
    do {
        if (has_generic_layout(writes++))
            return true;
    } while (UNLIKELY(--count));
    return false;
}

/* Points `write` at `images`, filled with the translation of what it pointed at. */
static NEVER_INLINE void translate_write(const struct device *device, VkWriteDescriptorSet *write,
                                         VkDescriptorImageInfo *images)
{
    for (uint32_t i = 0; i < write->descriptorCount; i++) {
        images[i] = write->pImageInfo[i];
        images[i].imageLayout = descriptor_layout(device, &write->pImageInfo[i]);
    }
    write->pImageInfo = images;
}

static COLD void send_in_slices(const struct write_command *command, VkWriteDescriptorSet rest, bool is_last,
                                void *stack)
{
    while (rest.descriptorCount) {
        VkWriteDescriptorSet slice = rest;
        uint32_t room = SLICE_SIZE;
        slice.descriptorCount = take_up_to(&rest.descriptorCount, &room);
        rest.dstArrayElement += slice.descriptorCount;
        rest.pImageInfo += slice.descriptorCount;
        translate_write(command->device, &slice, stack);
        command->send(command, 1, &slice, is_last && !rest.descriptorCount);
    }
}

static void send_translated(const struct write_command *command, uint32_t count,
                            const VkWriteDescriptorSet *writes)
{
    SCRATCH(scratch, STACK_BYTES, &command->device->allocator);
    VkWriteDescriptorSet *copies = SCRATCH_ARRAY(&scratch, VkWriteDescriptorSet, count);
    for (uint32_t i = 0; !scratch.exhausted && i < count; i++) {
        copies[i] = writes[i];
        if (!has_generic_layout(&writes[i]))
            continue;
        VkDescriptorImageInfo *images =
            SCRATCH_ARRAY(&scratch, VkDescriptorImageInfo, writes[i].descriptorCount);
        if (images)
            translate_write(command->device, &copies[i], images);
    }

    if (!scratch.exhausted)
        command->send(command, count, copies, true);
    for (uint32_t i = 0; scratch.exhausted && i < count; i++) {
        if (has_generic_layout(&writes[i]))
            send_in_slices(command, writes[i], i + 1 == count, scratch_stack);
        else
            command->send(command, 1, &writes[i], i + 1 == count);
    }
    scratch_release(&scratch);
}

static NEVER_INLINE void send_writes(const struct write_command *command, uint32_t count,
                                     const VkWriteDescriptorSet *writes)
{
    if (needs_translation(count, writes))
        send_translated(command, count, writes);
    else
        command->send(command, count, writes, true);
}

static void send_update(const struct write_command *command, uint32_t count,
                        const VkWriteDescriptorSet *writes, bool is_last)
{
    /* Copies are performed after all writes. */
    command->device->next.UpdateDescriptorSets(command->handle, count, writes,
                                               is_last ? command->copies.count : 0, command->copies.array);
}

/* It has the hook's own parameters, so that the hook can jump here or to the driver without a frame. */
static NEVER_INLINE VKAPI_ATTR void VKAPI_CALL update_translated(VkDevice handle, uint32_t count,
                                                                 const VkWriteDescriptorSet *writes,
                                                                 uint32_t copy_count,
                                                                 const VkCopyDescriptorSet *copies)
{
    struct write_command command = {send_update, device_of(handle), handle, .copies = {copy_count, copies}};
    send_writes(&command, count, writes);
}

HOOKED(void) sync2_UpdateDescriptorSets(VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes,
                                        uint32_t copy_count, const VkCopyDescriptorSet *copies)
{
    if (!needs_translation(count, writes) && is_quick_to_find(handle))
        quick_device_of(handle)->next.UpdateDescriptorSets(handle, count, writes, copy_count, copies);
    else
        update_translated(handle, count, writes, copy_count, copies);
}

static void send_push(const struct write_command *command, uint32_t count, const VkWriteDescriptorSet *writes,
                      bool is_last)
{
    (void)is_last;
    command->device->next.CmdPushDescriptorSet(command->handle, command->push.bind_point,
                                               command->push.layout, command->push.set, count, writes);
}

HOOKED(void) sync2_CmdPushDescriptorSet(VkCommandBuffer handle, VkPipelineBindPoint bind_point,
                                        VkPipelineLayout layout, uint32_t set, uint32_t count,
                                        const VkWriteDescriptorSet *writes)
{
    struct write_command command = {send_push, device_of(handle), handle, .push = {bind_point, layout, set}};
    send_writes(&command, count, writes);
}

#ifdef VK_KHR_maintenance6
static void send_push2(const struct write_command *command, uint32_t count,
                       const VkWriteDescriptorSet *writes, bool is_last)
{
    (void)is_last;
    VkPushDescriptorSetInfoKHR info = *(const VkPushDescriptorSetInfoKHR *)command->push_info;
    info.descriptorWriteCount = count;
    info.pDescriptorWrites = writes;
    command->device->next.CmdPushDescriptorSet2(command->handle, &info);
}

HOOKED(void) sync2_CmdPushDescriptorSet2(VkCommandBuffer handle, const VkPushDescriptorSetInfoKHR *info)
{
    struct write_command command = {send_push2, device_of(handle), handle, .push_info = info};
    send_writes(&command, info->descriptorWriteCount, info->pDescriptorWrites);
}
#endif
