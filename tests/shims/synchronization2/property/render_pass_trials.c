/* Subpass dependencies, and the pipeline barriers that a self-dependency allows. */
#include "describe.h"
#include "trial.h"

enum form {
    VERSION_1,
    VERSION_2,
    CHAINED_BARRIER
};

struct pass {
    struct place place;
    enum form form;
    uint32_t subpass[SIDE_COUNT];
    struct dependency asked;
    struct dependency sent;
    VkRenderPass handle;
};

static bool is_self_dependency(const struct pass *pass)
{
    return pass->subpass[SOURCE] == pass->subpass[DESTINATION];
}

static bool has_framebuffer_work(const struct place *place, uint64_t stages)
{
    return named_work(place, stages) & FRAMEBUFFER_STAGES;
}

static void choose_dependency(const struct trial *trial, struct pass *pass)
{
    /* A render pass belongs to no queue family, so it must suit every one that can draw. */
    pass->place = trial->place;
    for (uint32_t family = 0; family < trial->place.family_count; family++) {
        const VkQueueFlags queue = world_place(trial->world, family).queue;
        if (queue & VK_QUEUE_GRAPHICS_BIT)
            pass->place.queue &= queue;
    }
    pass->form = trial->place.capabilities & CAN(RENDER_PASS2) ? CHAINED_BARRIER : VERSION_1;
    if (pass->form == CHAINED_BARRIER && one_in(trial->random, 3))
        pass->form = (enum form)random_below(trial->random, CHAINED_BARRIER);
    const bool legacy = pass->form != CHAINED_BARRIER;

    struct half halves[SIDE_COUNT];
    VkDependencyFlags flags = one_in(trial->random, 2) ? VK_DEPENDENCY_BY_REGION_BIT : 0;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        uint64_t stages = pass->subpass[side] == VK_SUBPASS_EXTERNAL
                              ? usable_stages(&pass->place) & ~STAGE(HOST)
                              : graphics_stages(&pass->place);
        if (side == DESTINATION && is_self_dependency(pass) &&
            has_framebuffer_work(&pass->place, halves[SOURCE].stages))
            stages = FRAMEBUFFER_STAGES; /* 06810 */
        halves[side] = random_half(trial->random, &pass->place, legacy ? stages & LEGACY_STAGES : stages);
        if (legacy)
            halves[side].accesses &= usable_legacy_accesses(&pass->place, halves[side].stages);
    }
    if (is_self_dependency(pass) && has_framebuffer_work(&pass->place, halves[SOURCE].stages) &&
        halves[DESTINATION].stages)
        flags = VK_DEPENDENCY_BY_REGION_BIT; /* 02245 */
    decode_masks(halves[SOURCE], halves[DESTINATION], flags, &pass->asked);
    /* In every form it must hold what the new barriers inside it become (07889). */
    pass->asked.legacy = false;
}

#define DEPENDENCY_MEMBERS(pass, halves)                                                                  \
    (pass)->subpass[SOURCE], (pass)->subpass[DESTINATION], (VkPipelineStageFlags)(halves)[SOURCE].stages, \
        (VkPipelineStageFlags)(halves)[DESTINATION].stages, (VkAccessFlags)(halves)[SOURCE].accesses,     \
        (VkAccessFlags)(halves)[DESTINATION].accesses, (pass)->asked.flags
#define DECODE_DEPENDENCY(pass, info)                                                                 \
    do {                                                                                              \
        assert_int_equal((info)->dependencyCount, 1);                                                 \
        assert_int_equal((info)->pDependencies->srcSubpass, (pass)->subpass[SOURCE]);                 \
        assert_int_equal((info)->pDependencies->dstSubpass, (pass)->subpass[DESTINATION]);            \
        decode_masks(                                                                                 \
            (struct half){(info)->pDependencies->srcStageMask, (info)->pDependencies->srcAccessMask}, \
            (struct half){(info)->pDependencies->dstStageMask, (info)->pDependencies->dstAccessMask}, \
            (info)->pDependencies->dependencyFlags, &(pass)->sent);                                   \
    } while (0)

static void create_version_1(struct pass *pass)
{
    const VkSubpassDescription subpasses[2] = {{0}};
    const VkSubpassDependency dependency = {DEPENDENCY_MEMBERS(pass, pass->asked.barriers[1].half)};
    const VkRenderPassCreateInfo info = {
        VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = is_self_dependency(pass) ? 1 : 2,
        .pSubpasses = subpasses, .dependencyCount = 1, .pDependencies = &dependency};
    assert_int_equal(vkCreateRenderPass(rig.device, &info, NULL, &pass->handle), VK_SUCCESS);
    const VkRenderPassCreateInfo *sent = only_call("vkCreateRenderPass")->info;
    DECODE_DEPENDENCY(pass, sent);
}

static void create_version_2(struct pass *pass)
{
    static const struct half ignored[SIDE_COUNT] = {{UINT64_MAX, UINT64_MAX}, {UINT64_MAX, UINT64_MAX}};
    static struct new_structs structs;
    encode_new(&pass->asked, &structs);
    const bool chained = pass->form == CHAINED_BARRIER;
    const struct half *members = chained ? ignored : pass->asked.barriers[1].half;
    const VkSubpassDescription2 subpasses[2] = {{VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2},
                                                {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2}};
    const VkSubpassDependency2 dependency = {VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
                                             chained ? &structs.memory[1] : NULL,
                                             DEPENDENCY_MEMBERS(pass, members)};
    const VkRenderPassCreateInfo2 info = {
        VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, .subpassCount = is_self_dependency(pass) ? 1 : 2,
        .pSubpasses = subpasses, .dependencyCount = 1, .pDependencies = &dependency};
    assert_int_equal(NEW_COMMAND(vkCreateRenderPass2)(rig.device, &info, NULL, &pass->handle), VK_SUCCESS);
    const VkRenderPassCreateInfo2 *sent = only_call("vkCreateRenderPass2")->info;
    DECODE_DEPENDENCY(pass, sent);
    assert_null(sent->pDependencies->pNext);
}

static const char *judge_dependency(const struct pass *pass)
{
    const struct half *sent = pass->sent.barriers[0].half;
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        if (pass->subpass[side] != VK_SUBPASS_EXTERNAL &&
            !within(sent[side].stages, graphics_stages(&pass->place)))
            return "invalid (03054, 03055): a stage that the subpass does not have";
    }
    if (is_self_dependency(pass) && sent[SOURCE].stages & FRAMEBUFFER_STAGES) {
        if (!within(sent[DESTINATION].stages, FRAMEBUFFER_STAGES) ||
            !(pass->sent.flags & VK_DEPENDENCY_BY_REGION_BIT))
            return "invalid (06810, 02245): a self-dependency leaves framebuffer space";
    }
    /* An empty destination then has no legacy spelling. A self-dependency only permits, so it may widen. */
    if (is_self_dependency(pass) && has_framebuffer_work(&pass->place, sent[SOURCE].stages) &&
        !pass->asked.barriers[0].half[DESTINATION].stages)
        return judge_validity(&pass->place, &pass->sent);
    if (pass->sent.flags != pass->asked.flags)
        return "the dependency flags changed";
    return judge_delivery(&pass->place, &pass->asked, (struct delivery){&pass->sent, 1}, false, false);
}

static void respell_in_subpasses(const struct pass *pass, struct dependency *dependency, uint64_t from,
                                 uint64_t to)
{
    for (uint32_t i = 0; i < dependency->count; i++) {
        for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
            uint64_t *stages = &dependency->barriers[i].half[side].stages;
            if (pass->subpass[side] != VK_SUBPASS_EXTERNAL && *stages & from)
                *stages = (*stages & ~from) | to;
        }
    }
}

static const char *create_pass(const struct trial *trial, struct pass *pass)
{
    choose_dependency(trial, pass);
    /* In a subpass, ALL_COMMANDS is another name for ALL_GRAPHICS. */
    const uint64_t name = one_in(trial->random, 2) ? STAGE(ALL_COMMANDS) : STAGE(ALL_GRAPHICS);
    respell_in_subpasses(pass, &pass->asked, STAGE(ALL_GRAPHICS), name);
    (pass->form == VERSION_1 ? create_version_1 : create_version_2)(pass);
    respell_in_subpasses(pass, &pass->asked, name, STAGE(ALL_GRAPHICS));
    respell_in_subpasses(pass, &pass->sent, name, STAGE(ALL_GRAPHICS));
    return report(judge_dependency(pass), &pass->asked, (struct delivery){&pass->sent, 1});
}

const char *try_subpass_dependency(const struct trial *trial)
{
    static const uint32_t pairs[][SIDE_COUNT] = {
        {VK_SUBPASS_EXTERNAL, 0}, {0, 1}, {1, VK_SUBPASS_EXTERNAL}, {0, 0}};
    const uint32_t *pair = pairs[random_below(trial->random, LENGTH(pairs))];
    struct pass pass = {.subpass = {pair[SOURCE], pair[DESTINATION]}};
    const char *fault = create_pass(trial, &pass);
    vkDestroyRenderPass(rig.device, pass.handle, NULL);
    return fault;
}

static void choose_barriers(const struct trial *trial, const struct pass *pass, struct dependency *asked)
{
    const struct half *limits = pass->asked.barriers[1].half;
    *asked = (struct dependency){.flags = pass->asked.flags, .count = 1 + random_below(trial->random, 3)};
    for (struct barrier *barrier = asked->barriers; barrier < asked->barriers + asked->count; barrier++) {
        for (enum side side = SOURCE; side < SIDE_COUNT; side++)
            barrier->half[side] = random_half_within(trial->random, &trial->place,
                                                     graphics_stages(&trial->place), limits[side]);
    }
    if (has_framebuffer_work(&trial->place, stage_union(asked, SOURCE)))
        asked->flags = VK_DEPENDENCY_BY_REGION_BIT; /* 07891 */
}

/* The same as one legacy command, with the first barrier's stages. */
static void make_legacy(const struct trial *trial, struct dependency *asked)
{
    asked->legacy = true;
    asked->count = 2;
    asked->barriers[1] = asked->barriers[0];
    for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
        struct half *half = &asked->barriers[1].half[side];
        half->stages &= LEGACY_STAGES;
        half->accesses &= usable_legacy_accesses(&trial->place, half->stages);
        asked->barriers[0].half[side] = (struct half){half->stages, 0};
    }
}

/* The layer goes by the stages that a barrier has, and looks for a stand-in among the core ones. */
static bool can_complete_literally(const struct dependency *asked, const struct pass *pass)
{
    for (const struct barrier *barrier = asked->barriers; barrier < asked->barriers + asked->count;
         barrier++) {
        if (!barrier->half[SOURCE].stages && !barrier->half[DESTINATION].stages)
            return false;
        for (enum side side = SOURCE; side < SIDE_COUNT; side++) {
            const uint64_t named = pass->sent.barriers[0].half[side].stages;
            const uint64_t folded = folded_stages(&pass->place, barrier->half[side].stages);
            const uint64_t orders_everything = side == SOURCE ? STAGE(BOTTOM) : STAGE(TOP);
            if (folded ? !(named & UMBRELLA_STAGES) && !within(folded, named)
                       : !(named & CORE_STAGES & ~orders_everything))
                return false;
        }
    }
    return true;
}

static const char *try_inside(const struct trial *trial, const struct pass *pass, bool legacy)
{
    VkFramebuffer framebuffer = RECORDER_HANDLE(VkFramebuffer, 1);
    const VkRenderPassBeginInfo begin = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, .renderPass = pass->handle,
                                         .framebuffer = framebuffer};
    struct dependency asked;
    choose_barriers(trial, pass, &asked);
    if (legacy)
        make_legacy(trial, &asked);
    vkCmdBeginRenderPass(trial->cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
    recorder_clear();
    record_barrier(trial, &asked);
    const struct delivery delivery = collect_delivery(trial);
    vkCmdEndRenderPass(trial->cmd);

    const char *fault = judge_delivery(&trial->place, &asked, delivery, true, rig.setup.merge_barriers);
    for (uint32_t i = 0; !fault && i < delivery.count; i++) {
        fault = judge_in_render_pass(&trial->place, &delivery.calls[i], &pass->sent);
        if (!fault && trial->world->pass_seed && can_complete_literally(&asked, pass))
            fault = judge_masks_literally(&delivery.calls[i], &pass->sent);
    }
    if (fault) {
        describe_dependency("The self-dependency asked for", &pass->asked);
        describe_dependency("The self-dependency received", &pass->sent);
    }
    return report(fault, &asked, delivery);
}

static const char *try_in_new_pass(const struct trial *trial, bool legacy)
{
    struct pass pass = {0};
    struct trial repeated = *trial;
    repeated.random = &(struct random){trial->world->pass_seed};
    const char *fault = create_pass(trial->world->pass_seed ? &repeated : trial, &pass);
    if (!fault)
        fault = try_inside(trial, &pass, legacy);
    vkDestroyRenderPass(rig.device, pass.handle, NULL);
    return fault;
}

const char *try_barrier_in_render_pass(const struct trial *trial)
{
    return try_in_new_pass(trial, false);
}

const char *try_legacy_barrier_in_render_pass(const struct trial *trial)
{
    return try_in_new_pass(trial, true);
}
