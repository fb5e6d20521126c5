/* Translates the barriers of a VkDependencyInfo into the legacy structs of a plan, in the order given. */
#include "shims/synchronization2/barriers/alike_images.h"
#include "shims/synchronization2/barriers/recording.h"
#include "shims/synchronization2/masks/recorded.h"
#include "support/chain.h"

/* Neighbours mostly have the same masks, so the last translation is kept. */
struct last_masks {
    const void *barrier;
    struct legacy_masks masks;
};

/*
 * The half of an ownership transfer that lies on the other queue. Its accesses are ignored. So are its stages
 * today, but specifications up to 1.3.275 let them chain a layout transition with a semaphore, and old
 * drivers follow those. Legacy Vulkan forbids only the ones that this queue lacks (VUIDs 06461, 06462), and
 * HOST (VUID 09633).
 */
static struct scope2 remote_half(struct scope2 given, VkQueueFlags queue)
{
    return (struct scope2){sync2_keep_stages_of_queue(given.stages & ~VK_PIPELINE_STAGE_2_HOST_BIT, queue),
                           0};
}

/* For a barrier with a chained struct or an ownership transfer. */
static struct legacy_masks translate_special(const struct recording *recording, const void *barrier,
                                             const void *chain, struct family_pair families)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    sync2_add_chained_accesses(&scopes, chain);

    struct queue_family queue = family_of_command_buffer(recording->device->base, recording->handle);
    if (is_transfer(families) && !(recording->flags & DEPENDENCY_USE_ALL_STAGES)) {
        if (gives_away(families.src, families.dst, queue.index))
            scopes.dst = remote_half(scopes.dst, queue.flags);
        if (gives_away(families.dst, families.src, queue.index))
            scopes.src = remote_half(scopes.src, queue.flags);
    }
    return sync2_translate_masks(recording->plan.rules, &scopes, queue.flags);
}

static struct legacy_masks translate(const struct recording *recording, struct last_masks *last,
                                     const void *barrier, const void *chain, struct family_pair families)
{
    if (chain || is_transfer(families))
        return translate_special(recording, barrier, chain, families);
    if (!last->barrier || !have_equal_masks(barrier, last->barrier))
        *last = (struct last_masks){barrier,
                                    translate_recorded_masks(recording->device, recording->handle, barrier)};
    return last->masks;
}

/* Its accesses are in the legacy masks by now. */
static void remove_chained_accesses(struct recording *recording, const void **chain)
{
    if (*chain)
        sync2_chain_remove(&recording->scratch, chain, TYPE_ACCESS_FLAGS_3);
}

static void plan_global(struct plan *plan, struct legacy_masks masks)
{
    write_memory_barrier(plan->next_struct, masks.accesses);
    add_to_plan(plan, FORM_MEMORY, 1, masks.stages, false);
}

static void plan_buffer(struct recording *recording, struct last_masks *last,
                        const VkBufferMemoryBarrier2 *in)
{
    struct family_pair families = buffer_families(recording->device, in->buffer, FAMILIES_OF(in));
    struct legacy_masks masks = translate(recording, last, in, in->pNext, families);
    VkBufferMemoryBarrier *out = recording->plan.next_struct;
    write_buffer_barrier(out, in, masks.accesses, families);
    remove_chained_accesses(recording, &out->pNext);
    add_to_plan(&recording->plan, FORM_BUFFER, 1, masks.stages, is_transfer(families));
}

static void plan_unusual_image(struct recording *recording, struct last_masks *last,
                               const VkImageMemoryBarrier2 *in)
{
    struct family_pair families = image_families(recording->device, in->image, FAMILIES_OF(in));
    struct legacy_masks masks = translate(recording, last, in, in->pNext, families);
    if (ignores_layouts(in->oldLayout, in->newLayout, families)) {
        plan_global(&recording->plan, masks);
        return;
    }
    VkImageMemoryBarrier *out = recording->plan.next_struct;
    write_image_barrier(out, in, masks.accesses, families,
                        kind_of_image(recording->device, in->image, in->subresourceRange.aspectMask));
    remove_chained_accesses(recording, &out->pNext);
    add_to_plan(&recording->plan, FORM_IMAGE, 1, masks.stages, is_transfer(families));
}

/* Plans at least one of the `count` barriers at `in`, and returns how many. */
static uint32_t plan_images(struct recording *recording, struct last_masks *last,
                            const VkImageMemoryBarrier2 *in, uint32_t count)
{
    if (!is_plain_transition(in)) {
        plan_unusual_image(recording, last, in);
        return 1;
    }
    struct legacy_masks masks = translate(recording, last, in, NULL, NO_TRANSFER);
    uint32_t alike = (uint32_t)(write_alike_images(recording->device, in, in + count, masks.accesses,
                                                   recording->plan.next_struct) -
                                in);
    add_to_plan(&recording->plan, FORM_IMAGE, alike, masks.stages, false);
    return alike;
}

void sync2_plan_dependency(struct recording *recording, const VkDependencyInfo *dependency)
{
    recording->plan.end = recording->plan.runs;
    recording->plan.next_struct = recording->structs;
    struct last_masks last = {0};
    for (uint32_t i = 0; i < dependency->memoryBarrierCount; i++) {
        const VkMemoryBarrier2 *in = &dependency->pMemoryBarriers[i];
        plan_global(&recording->plan, translate(recording, &last, in, in->pNext, NO_TRANSFER));
    }
    for (uint32_t i = 0; i < dependency->bufferMemoryBarrierCount; i++)
        plan_buffer(recording, &last, &dependency->pBufferMemoryBarriers[i]);
    for (uint32_t i = 0; i < dependency->imageMemoryBarrierCount;)
        i += plan_images(recording, &last, &dependency->pImageMemoryBarriers[i],
                         dependency->imageMemoryBarrierCount - i);
}
