/* Translates the barriers of a VkDependencyInfo into legacy structs, in the order given. */
#include "commands/alike.h"
#include "commands/recording.h"
#include "state/queues.h"
#include "support/chain.h"

/* For a barrier with a chained struct or an ownership transfer. */
static COLD struct legacy_masks translate_special(const struct recording *recording, const void *barrier,
                                                  const void *chain, struct family_pair families)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    sync2_add_chained_accesses(&scopes, chain);

    /* The ignored half may name stages that this queue lacks, which legacy Vulkan forbids (06461, 06462). */
    struct queue_family queue = family_of_command_buffer(recording->device, recording->handle);
    if (UNLIKELY(is_transfer(families)) && !(recording->flags & DEPENDENCY_USE_ALL_STAGES)) {
        if (gives_away(families.src, families.dst, queue.index))
            scopes.dst = (struct scope2){0};
        if (gives_away(families.dst, families.src, queue.index))
            scopes.src = (struct scope2){0};
    }
    return sync2_translate_masks(recording->plan.rules, &scopes, queue.flags);
}

/* The masks of a barrier, unless it transfers ownership. */
static NEVER_INLINE struct legacy_masks translate(const struct recording *recording, const void *barrier,
                                                  const void *chain)
{
    return UNLIKELY(chain) ? translate_special(recording, barrier, chain, NO_TRANSFER)
                           : translate_recorded_masks(recording->device, recording->handle, barrier);
}

static NEVER_INLINE void plan_global(struct plan *plan, struct legacy_masks masks)
{
    write_memory_barrier(plan->next_struct, masks.accesses);
    add_to_plan(plan, FORM_MEMORY, 1, masks.stages, false);
}

/* Its accesses are in the legacy masks by now. */
static void remove_chained_accesses(struct recording *recording, const void **chain)
{
    if (*chain)
        sync2_chain_remove(&recording->scratch, chain, TYPE_ACCESS_FLAGS_3);
}

static COLD void plan_other_buffer(struct recording *recording, const VkBufferMemoryBarrier2 *in,
                                   struct legacy_masks masks)
{
    struct family_pair families = buffer_families(recording->device, in->buffer, FAMILIES_OF(in));
    if (is_transfer(families))
        masks = translate_special(recording, in, in->pNext, families);
    VkBufferMemoryBarrier *out = recording->plan.next_struct;
    write_buffer_barrier(out, in, masks.accesses, families);
    remove_chained_accesses(recording, &out->pNext);
    add_to_plan(&recording->plan, FORM_BUFFER, 1, masks.stages, is_transfer(families));
}

static NEVER_INLINE void plan_other_image(struct recording *recording, const VkImageMemoryBarrier2 *in,
                                          struct legacy_masks masks)
{
    struct family_pair families = image_families(recording->device, in->image, FAMILIES_OF(in));
    if (ignores_layouts(in->oldLayout, in->newLayout, families)) {
        plan_global(&recording->plan, masks);
        return;
    }
    if (is_transfer(families))
        masks = translate_special(recording, in, in->pNext, families);
    VkImageMemoryBarrier *out = recording->plan.next_struct;
    write_image_barrier(out, in, masks.accesses, families,
                        kind_of_image(recording->device, in->image, in->subresourceRange.aspectMask));
    remove_chained_accesses(recording, &out->pNext);
    add_to_plan(&recording->plan, FORM_IMAGE, 1, masks.stages, is_transfer(families));
}

static void plan_buffers(struct recording *recording, const VkBufferMemoryBarrier2 *in, uint32_t left)
{
    for (uint32_t done; left; left -= done, in += done) {
        struct legacy_masks masks = translate(recording, in, in->pNext);
        done = left - copy_alike_buffers(in, left, masks.accesses, recording->plan.next_struct);
        if (done)
            add_to_plan(&recording->plan, FORM_BUFFER, done, masks.stages, false);
        else
            plan_other_buffer(recording, &in[done++], masks);
    }
}

static void plan_images(struct recording *recording, const VkImageMemoryBarrier2 *in, uint32_t left)
{
    for (uint32_t done; left; left -= done, in += done) {
        struct legacy_masks masks = translate(recording, in, in->pNext);
        done = left -
               copy_alike_images(recording->device, in, left, masks.accesses, recording->plan.next_struct);
        if (done)
            add_to_plan(&recording->plan, FORM_IMAGE, done, masks.stages, false);
        else
            plan_other_image(recording, &in[done++], masks);
    }
}

void sync2_plan_dependency(struct recording *recording, const VkDependencyInfo *dependency)
{
    recording->plan.end = recording->plan.runs;
    recording->plan.next_struct = recording->structs;
    for (uint32_t i = 0; i < dependency->memoryBarrierCount; i++) {
        const VkMemoryBarrier2 *in = &dependency->pMemoryBarriers[i];
        plan_global(&recording->plan, translate(recording, in, in->pNext));
    }
    plan_buffers(recording, dependency->pBufferMemoryBarriers, dependency->bufferMemoryBarrierCount);
    plan_images(recording, dependency->pImageMemoryBarriers, dependency->imageMemoryBarrierCount);
}
