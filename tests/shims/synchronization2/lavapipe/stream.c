#include "stream.h"

#include <stdlib.h>

#define STEPS 30
#define MAX_WAITING 3

/* A piece of work on chosen resources, and what must come before it. */
struct job {
    struct work work;
    uint32_t resources[MAX_USES];
    VkMemoryBarrier2 globals[MAX_USES];
    VkBufferMemoryBarrier2 buffers[MAX_USES];
    VkImageMemoryBarrier2 images[MAX_USES];
    VkDependencyInfo dependency;
    bool has_global_barrier;
    bool waits_for_event;
};

struct stream {
    const struct workshop *workshop;
    unsigned short random[3];
    uint32_t vital_count, left_out;
    struct history {
        struct use last;
        bool is_reserved; /* by a job that has not run yet */
        bool is_exposed;  /* written, and no global barrier has come since */
    } histories[RESOURCE_COUNT];
    uint32_t waiting_count;
    struct job waiting[MAX_WAITING];
    VkEvent events[MAX_WAITING];
};

/* POSIX fixes the sequence of nrand48, so a seed means the same everywhere. */
static uint32_t below(struct stream *stream, uint32_t limit)
{
    return (uint32_t)(nrand48(stream->random) >> 8) % limit;
}

/* Sometimes names a scope by a group that contains it. */
static struct scope blur(struct stream *stream, struct scope scope, bool writes)
{
    const VkPipelineStageFlags2 transfers =
        VK_PIPELINE_STAGE_2_COPY_BIT | VK_PIPELINE_STAGE_2_BLIT_BIT | VK_PIPELINE_STAGE_2_CLEAR_BIT;
    const uint32_t choice = below(stream, 8);
    if (choice == 0)
        scope.stages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    else if (choice == 1 && scope.stages & transfers)
        scope.stages = VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT;
    else if (choice == 1 && scope.stages != VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT && scope.stages)
        scope.stages = VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT;
    else if (choice < 6 && scope.stages == VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT)
        scope.stages = VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT;

    if (below(stream, 5) == 0 && scope.access)
        scope.access = VK_ACCESS_2_MEMORY_READ_BIT | (writes ? VK_ACCESS_2_MEMORY_WRITE_BIT : 0);
    return scope;
}

static void reserve(struct stream *stream, const struct job *job, uint32_t count, bool is_reserved)
{
    for (uint32_t i = 0; i < count; i++)
        stream->histories[job->resources[i]].is_reserved = is_reserved;
}

static bool choose_resources(struct stream *stream, struct job *job)
{
    for (uint32_t i = 0; i < job->work.use_count; i++) {
        const struct use *use = &job->work.uses[i];
        uint32_t unreserved[RESOURCE_COUNT], count = 0;
        for (uint32_t resource = use->first; resource < use->end; resource++) {
            if (!stream->histories[resource].is_reserved)
                unreserved[count++] = resource;
        }
        if (count == 0) {
            reserve(stream, job, i, false);
            return false;
        }
        job->resources[i] = unreserved[below(stream, count)];
        stream->histories[job->resources[i]].is_reserved = true;
    }
    return true;
}

/* Each use is ordered after the one before it. Older ones follow through the chain. */
static void add_barrier(struct stream *stream, struct job *job, uint32_t index, bool is_global,
                        bool is_left_out)
{
    const struct use *use = &job->work.uses[index], *last = &stream->histories[job->resources[index]].last;
    const struct resource *resource = &stream->workshop->resources[job->resources[index]];
    struct scope before = last->scope;
    if (!last->writes)
        before.access = VK_ACCESS_2_NONE;
    before = blur(stream, before, last->writes);
    const struct scope after = blur(stream, use->scope, use->writes);
    const bool names_image = resource->image.handle && (below(stream, 2) || !is_global);
    if (is_left_out)
        return;

    VkDependencyInfo *dependency = &job->dependency;
    if (names_image)
        job->images[dependency->imageMemoryBarrierCount++] = image_barrier(&resource->image, before, after);
    else if (is_global)
        job->globals[dependency->memoryBarrierCount++] = memory_barrier(before, after);
    else
        job->buffers[dependency->bufferMemoryBarrierCount++] =
            buffer_barrier(&resource->buffer, before, after);
}

static void plan_barriers(struct stream *stream, struct job *job)
{
    /* An image barrier that keeps the layout counts as global: the layer makes it so. */
    bool is_global[MAX_USES] = {false};
    for (uint32_t i = 0; i < job->work.use_count; i++) {
        const VkImageLayout layout = stream->histories[job->resources[i]].last.scope.layout;
        is_global[i] = job->resources[i] < FIRST_COLOR ? below(stream, 6) == 0
                                                       : layout == job->work.uses[i].scope.layout;
        job->has_global_barrier |= is_global[i];
    }
    job->dependency = DEPENDENCY_OF(.pMemoryBarriers = job->globals, .pBufferMemoryBarriers = job->buffers,
                                    .pImageMemoryBarriers = job->images);
    /* Other barriers may come between the set and the wait of an event. */
    const bool stands_alone = !job->has_global_barrier && !job->waits_for_event;
    for (uint32_t i = 0; i < job->work.use_count; i++) {
        const struct history *history = &stream->histories[job->resources[i]];
        /* Validation lets one shader write follow another, as they may touch different bytes. */
        const bool is_seen =
            !(history->last.scope.access & job->work.uses[i].scope.access & PROBE_WRITE.access);
        const bool is_vital = history->is_exposed && stands_alone && is_seen;
        add_barrier(stream, job, i, is_global[i], is_vital && stream->vital_count++ == stream->left_out);
    }
}

static void run(struct stream *stream, const struct job *job)
{
    const struct resource *resources[MAX_USES];
    for (uint32_t i = 0; i < job->work.use_count; i++) {
        const struct use *use = &job->work.uses[i];
        resources[i] = &stream->workshop->resources[job->resources[i]];
        stream->histories[job->resources[i]] = (struct history){.last = *use, .is_exposed = use->writes};
    }
    job->work.record(stream->workshop, resources);
}

static void cover_writes(struct stream *stream, const struct job *job)
{
    for (uint32_t i = 0; i < RESOURCE_COUNT; i++)
        stream->histories[i].is_exposed &= !job->has_global_barrier;
}

static void run_waiting_jobs(struct stream *stream)
{
    if (stream->waiting_count == 0)
        return;
    VkDependencyInfo dependencies[MAX_WAITING];
    for (uint32_t i = 0; i < stream->waiting_count; i++)
        dependencies[i] = stream->waiting[i].dependency;
    vkCmdWaitEvents2KHR(rig.commands, stream->waiting_count, stream->events, dependencies);
    for (uint32_t i = 0; i < stream->waiting_count; i++)
        run(stream, &stream->waiting[i]);
    stream->waiting_count = 0;
}

static void step(struct stream *stream)
{
    struct job *job = &stream->waiting[stream->waiting_count];
    *job = (struct job){.work = pick_work(below(stream, 1 << 16))};
    if (!choose_resources(stream, job)) {
        run_waiting_jobs(stream);
        return;
    }
    job->waits_for_event = below(stream, 3) == 0;
    plan_barriers(stream, job);
    cover_writes(stream, job);
    if (job->waits_for_event) {
        VkEvent event = stream->events[stream->waiting_count++] = CREATE(gpu, Event, .flags = 0);
        vkCmdSetEvent2KHR(rig.commands, event, &job->dependency);
    } else {
        vkCmdPipelineBarrier2KHR(rig.commands, &job->dependency);
        run(stream, job);
    }
    if (stream->waiting_count == MAX_WAITING || below(stream, 4) == 0)
        run_waiting_jobs(stream);
}

uint32_t record_stream(const struct workshop *workshop, uint32_t seed, uint32_t left_out)
{
    struct stream stream = {
        .workshop = workshop,
        .random = {0x5EED, (unsigned short)seed, (unsigned short)(seed >> 16)},
        .left_out = left_out,
    };
    for (uint32_t i = FIRST_COLOR; i < RESOURCE_COUNT; i++) {
        initialize_image(&workshop->resources[i].image, 0);
        stream.histories[i].last = (struct use){.scope = CLEAR_WRITE, .writes = true};
    }
    for (uint32_t i = 0; i < STEPS; i++)
        step(&stream);
    run_waiting_jobs(&stream);
    return stream.vital_count;
}
