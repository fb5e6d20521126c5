/* Pipeline barriers outside render passes. */
#include "model/layouts.h"
#include "trial.h"

/* For a barrier that arrived as a global one, or not at all. */
#define NO_CALL MOST_BARRIERS

static uint32_t call_holding(struct delivery delivery, const struct barrier *wanted)
{
    for (uint32_t call = 0; call < delivery.count; call++) {
        for (uint32_t i = 0; i < delivery.calls[call].count; i++) {
            if (same_subject(&delivery.calls[call].barriers[i], wanted))
                return call;
        }
    }
    return NO_CALL;
}

/* The latest call with an earlier barrier on the same image, or zero. Subresources are not told apart. */
static uint32_t latest_call_on_image(const struct dependency *asked, const uint32_t *calls, uint32_t index,
                                     bool only_continued)
{
    const struct barrier *barrier = &asked->barriers[index];
    uint32_t latest = 0;
    for (uint32_t i = 0; is_image(barrier) && i < index; i++) {
        const struct barrier *earlier = &asked->barriers[i];
        if (earlier->resource == barrier->resource && calls[i] != NO_CALL && calls[i] > latest &&
            (!only_continued || earlier->layout[DESTINATION] == barrier->layout[SOURCE]))
            latest = calls[i];
    }
    return latest;
}

static const char *judge_calls(const struct dependency *asked, struct delivery delivery, bool merged)
{
    uint32_t calls[MOST_BARRIERS];
    uint32_t may_follow[NO_CALL + 1] = {0};
    for (uint32_t i = 0; i < asked->count; i++) {
        const uint32_t call = calls[i] = call_holding(delivery, &asked->barriers[i]);
        if (call < latest_call_on_image(asked, calls, i, true))
            return "unsound: a layout transition overtakes the one that it continues";
        const uint32_t latest = latest_call_on_image(asked, calls, i, false);
        if (latest < call && latest > may_follow[call])
            may_follow[call] = latest;
    }
    for (uint32_t i = 0; i < delivery.count; i++) {
        const struct half *masks = delivery.calls[i].barriers[0].half;
        if (delivery.calls[i].flags != asked->flags)
            return "the dependency flags changed";
        /* Only HOST and ownership transfers cannot share a call (09633, 09634). */
        if (merged && i > may_follow[i] + 1)
            return "merge_barriers left calls apart that may be one";
        for (uint32_t earlier = may_follow[i]; earlier < i; earlier++) {
            const struct half *others = delivery.calls[earlier].barriers[0].half;
            if (masks[SOURCE].stages == others[SOURCE].stages &&
                masks[DESTINATION].stages == others[DESTINATION].stages)
                return "two calls have the same pair of stage masks";
        }
    }
    return NULL;
}

static const char *send_and_judge(const struct trial *trial, const struct dependency *asked,
                                  struct delivery *delivery)
{
    recorder_clear();
    record_barrier(trial, asked);
    *delivery = collect_delivery(trial);
    /* The layer does not follow vkCmdBeginRenderPass, so what might be inside may be treated as if it were.
     */
    const bool inside = trial->world->self_dependent_pass && could_be_in_render_pass(&trial->place, asked);
    /* Without the heap, a dependency may arrive in slices that each carry the union of its global barriers.
     */
    const bool pooled = rig.setup.merge_barriers || (trial->heap_fails && asked->legacy);
    const char *fault = judge_delivery(&trial->place, asked, *delivery, inside, pooled);
    if (fault || trial->heap_fails)
        return fault;
    return judge_calls(asked, *delivery, rig.setup.merge_barriers && !inside);
}

/* Takes out every barrier that the fault does not need. */
static void shrink(const struct trial *trial, struct dependency *asked, const char *fault)
{
    for (uint32_t i = asked->count; i-- > asked->legacy;) {
        struct dependency fewer = *asked;
        fewer.count--;
        for (uint32_t moved = i; moved < fewer.count; moved++)
            fewer.barriers[moved] = asked->barriers[moved + 1];
        struct delivery delivery;
        if (send_and_judge(trial, &fewer, &delivery) == fault)
            *asked = fewer;
    }
}

static const char *try_barrier(const struct trial *trial, bool legacy)
{
    struct recipe recipe = open_recipe(trial, legacy);
    VkDependencyFlags flags = VK_DEPENDENCY_BY_REGION_BIT;
    flags |= rig.setup.group_size ? VK_DEPENDENCY_DEVICE_GROUP_BIT : 0;
    flags |= trial->place.capabilities & CAN(MAINTENANCE8) ? DEPENDENCY_USE_ALL_STAGES : 0;
    recipe.flags = one_in(trial->random, 2) ? flags & (VkDependencyFlags)random_bits(trial->random) : 0;
    recipe.transfers = true;
    recipe.remote_stages = !legacy && !(recipe.flags & DEPENDENCY_USE_ALL_STAGES);
    struct dependency asked;
    random_dependency(trial->random, &trial->place, &recipe, &asked);

    struct delivery delivery;
    const char *fault = send_and_judge(trial, &asked, &delivery);
    if (fault) {
        shrink(trial, &asked, fault);
        send_and_judge(trial, &asked, &delivery);
    }
    return report(fault, &asked, delivery);
}

const char *try_pipeline_barrier(const struct trial *trial)
{
    return try_barrier(trial, false);
}

const char *try_legacy_pipeline_barrier(const struct trial *trial)
{
    return try_barrier(trial, true);
}

static VkImageLayout layout_in_descriptor(VkImageView view, VkImageUsageFlags usage, VkImageLayout asked)
{
    const VkDescriptorImageInfo image = {.imageView = view, .imageLayout = asked};
    const VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = RECORDER_HANDLE(VkDescriptorSet, 1), .descriptorCount = 1,
                                        .descriptorType = usage & VK_IMAGE_USAGE_SAMPLED_BIT
                                                              ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE
                                                              : VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT,
                                        .pImageInfo = &image};
    vkUpdateDescriptorSets(rig.device, 1, &write, 0, NULL);
    const VkWriteDescriptorSet *sent = only_call("vkUpdateDescriptorSets")->info;
    const VkImageLayout layout = sent->pImageInfo->imageLayout;
    recorder_clear();
    return layout;
}

/* Any spelling of READ_ONLY_OPTIMAL that suits an image of this usage. */
static VkImageLayout random_read_only_layout(const struct trial *trial, VkImageUsageFlags usage,
                                             VkImageAspectFlags aspects)
{
    for (;;) {
        const VkImageLayout layout = layout_at(random_below(trial->random, LAYOUT_COUNT));
        if (layouts_match(layout, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL, aspects) &&
            layout_suits(&trial->place, usage, aspects, layout))
            return layout;
    }
}

/* Several legacy layouts are read-only, and an image must be in the same one wherever it is named. */
const char *try_read_only_layout(const struct trial *trial)
{
    const uint32_t index = random_below(trial->random, trial->world->resource_count);
    const struct resource *image = &trial->world->resources[index];
    if (!(image->usage & (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT)))
        return NULL;
    /* The view has the lowest aspect. No rule ties a descriptor's layout to the image's usage. */
    const VkImageAspectFlags viewed = image->aspects & (0 - image->aspects);
    const VkImageLayout described = layout_in_descriptor(trial->world->views[index], image->usage,
                                                         random_read_only_layout(trial, ~0u, viewed));
    const VkImageAspectFlags aspects =
        trial->place.capabilities & CAN(SEPARATE_LAYOUTS) ? viewed : image->aspects;

    const uint32_t side = random_below(trial->random, SIDE_COUNT);
    struct dependency asked = {.legacy = one_in(trial->random, 2)};
    asked.count = asked.legacy + 1;
    struct barrier *barrier = &asked.barriers[asked.legacy];
    *barrier = (struct barrier){.resource = image, .range = {aspects, 0, 1, 0, 1}};
    barrier->layout[side] = random_read_only_layout(trial, image->usage, aspects);
    barrier->layout[!side] = VK_IMAGE_LAYOUT_GENERAL;
    record_barrier(trial, &asked);
    const struct delivery delivery = collect_delivery(trial);
    const char *fault = judge_delivery(&trial->place, &asked, delivery, false, false);
    if (!fault && !layouts_match(delivery.calls[0].barriers[1].layout[side], described, viewed))
        fault = "invalid (00344): a barrier and a descriptor disagree about a read-only layout";
    return report(fault, &asked, delivery);
}
