/* The commands that take VkWriteDescriptorSet. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/layouts/descriptor_types.h"
#include "shims/synchronization2/resources/resources.h"
#include "support/scratch.h"

#define STACK_BYTES 6400
#define SLICE_SIZE (STACK_BYTES / sizeof(VkDescriptorImageInfo))

/* A command without its writes. `send` may run more than once, and `is_last` is true the last time. */
struct write_command {
    void (*send)(const struct write_command *command, uint32_t count, const VkWriteDescriptorSet *writes,
                 bool is_last);
    const char *name;
    const struct sync2_device *device;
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

static inline bool may_need_translation(const VkWriteDescriptorSet *write)
{
    if (!may_hold_generic_layout(write->descriptorType))
        return false;
    for (uint32_t i = 0; i < write->descriptorCount; i++) {
        if (may_be_respelled(write->pImageInfo[i].imageLayout))
            return true;
    }
    return false;
}

static inline bool any_may_need_translation(uint32_t count, const VkWriteDescriptorSet *writes)
{
    for (uint32_t i = 0; i < count; i++) {
        if (may_need_translation(&writes[i]))
            return true;
    }
    return false;
}

/*
 * Points `write` at `images`, filled with the translation of what it pointed at. Returns whether that
 * differs.
 */
static bool translate_write(const struct sync2_device *device, VkWriteDescriptorSet *write,
                            VkDescriptorImageInfo *images)
{
    bool changed = false;
    for (uint32_t i = 0; i < write->descriptorCount; i++) {
        images[i] = write->pImageInfo[i];
        images[i].imageLayout = descriptor_layout(device, &write->pImageInfo[i]);
        changed |= images[i].imageLayout != write->pImageInfo[i].imageLayout;
    }
    write->pImageInfo = images;
    return changed;
}

static void send_in_slices(const struct write_command *command, VkWriteDescriptorSet rest, bool is_last,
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
    SCRATCH(scratch, STACK_BYTES, &command->device->base->allocator);
    VkWriteDescriptorSet *copies = SCRATCH_ARRAY(&scratch, VkWriteDescriptorSet, count);
    bool changed = false;
    for (uint32_t i = 0; !scratch.exhausted && i < count; i++) {
        copies[i] = writes[i];
        if (!may_need_translation(&writes[i]))
            continue;
        VkDescriptorImageInfo *images =
            SCRATCH_ARRAY(&scratch, VkDescriptorImageInfo, writes[i].descriptorCount);
        if (images)
            changed |= translate_write(command->device, &copies[i], images);
    }
    if (changed || scratch.exhausted)
        note_translation(command->device, command->name);

    if (!scratch.exhausted)
        command->send(command, count, copies, true);
    for (uint32_t i = 0; scratch.exhausted && i < count; i++) {
        if (may_need_translation(&writes[i]))
            send_in_slices(command, writes[i], i + 1 == count, scratch_stack);
        else
            command->send(command, 1, &writes[i], i + 1 == count);
    }
    scratch_release(&scratch);
}

static void send_writes(const struct write_command *command, uint32_t count,
                        const VkWriteDescriptorSet *writes)
{
    if (any_may_need_translation(count, writes))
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

HOOKED(void) sync2_UpdateDescriptorSets(VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes,
                                        uint32_t copy_count, const VkCopyDescriptorSet *copies)
{
    if (!any_may_need_translation(count, writes)) {
        sync2_device_of(handle)->next.UpdateDescriptorSets(handle, count, writes, copy_count, copies);
        return;
    }
    struct write_command command = {send_update, "vkUpdateDescriptorSets", sync2_device_of(handle), handle,
                                    .copies = {copy_count, copies}};
    send_translated(&command, count, writes);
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
    struct write_command command = {send_push, "vkCmdPushDescriptorSet", sync2_device_of(handle), handle,
                                    .push = {bind_point, layout, set}};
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
    struct write_command command = {send_push2, "vkCmdPushDescriptorSet2", sync2_device_of(handle), handle,
                                    .push_info = info};
    send_writes(&command, info->descriptorWriteCount, info->pDescriptorWrites);
}
#endif
