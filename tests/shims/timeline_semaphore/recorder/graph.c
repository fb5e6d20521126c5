#include "graph.h"

#include "seeded_random.h"

struct maker {
    struct graph *graph;
    struct random random;
    uint32_t queue_count;
    uint32_t last_signallers[MOST_TIMELINES];
    /* A binary signal that nothing waits for yet, and a fence. */
    struct {
        uint32_t step;
        VkSemaphore semaphore;
    } open_signals[4];
    uint32_t open_fence;
};

static uint32_t below(struct maker *maker, uint32_t limit)
{
    return random_below(&maker->random, limit);
}

static void add_point(struct point *points, VkSemaphore semaphore, uint64_t value)
{
    while (points->semaphore)
        points++;
    *points = (struct point){semaphore, value};
}

/* Mostly for the latest signal, and sometimes for an older value, which no signal may have exactly. */
static void add_wait(struct maker *maker, struct step *step, uint32_t index)
{
    const struct graph *graph = maker->graph;
    const uint64_t last = graph->last_values[index], back = below(maker, 3) ? 0 : below(maker, 8);
    add_point(step->batch.waits, graph->timelines[index], back < last ? last - back : last);
}

static bool is_ordered_submit(const struct step *step)
{
    return step->action == ACTION_SEND && step->command != BIND_SPARSE;
}

/* A timeline's signals must execute in order: on one queue they do, and otherwise a wait makes them. */
static void add_signal(struct maker *maker, uint32_t position, uint32_t index)
{
    struct graph *graph = maker->graph;
    struct step *step = &graph->steps[position];
    const uint32_t last = maker->last_signallers[index];
    if (last != NO_STEP && !(is_ordered_submit(step) && is_ordered_submit(&graph->steps[last]) &&
                             graph->steps[last].actor == step->actor))
        add_point(step->batch.waits, graph->timelines[index], graph->last_values[index]);
    graph->last_values[index] += below(maker, 4) ? 1 : UINT64_C(1) << below(maker, 40);
    add_point(step->batch.signals, graph->timelines[index], graph->last_values[index]);
    maker->last_signallers[index] = position;
}

static void add_timelines(struct maker *maker, uint32_t position, uint32_t least_waits, uint32_t signal_count)
{
    const uint32_t count = maker->graph->timeline_count, first = below(maker, count);
    for (uint32_t left = least_waits + below(maker, 3); left; left--)
        add_wait(maker, &maker->graph->steps[position], below(maker, count));
    for (uint32_t i = 0; i < signal_count && i < count; i++)
        add_signal(maker, position, (first + i) % count);
}

static bool take_binary_signal(struct maker *maker, struct step *step, uint32_t slot)
{
    if (!maker->open_signals[slot].semaphore)
        return false;
    step->source = maker->open_signals[slot].step;
    add_point(step->batch.waits, maker->open_signals[slot].semaphore, 0);
    maker->open_signals[slot].semaphore = VK_NULL_HANDLE;
    return true;
}

/* Returns the position after the call. */
static uint32_t add_call(struct maker *maker, uint32_t position, uint32_t actor)
{
    static const enum command commands[] = {SUBMIT, SUBMIT, SUBMIT2, SUBMIT2, BIND_SPARSE};
    const enum command command = commands[below(maker, LENGTH(commands))];
    uint32_t end = position + (below(maker, 3) ? 1 : 1 + below(maker, MOST_BATCHES));
    end = end < maker->graph->step_count ? end : maker->graph->step_count;
    for (; position < end; position++) {
        struct step *step = &maker->graph->steps[position];
        *step =
            (struct step){ACTION_SEND, actor, command, {position + 1}, position + 1 < end, .source = NO_STEP};
        add_timelines(maker, position, 0, below(maker, 5) / 2);
        const uint32_t slot = below(maker, 3 * LENGTH(maker->open_signals));
        if (slot < LENGTH(maker->open_signals) && !take_binary_signal(maker, step, slot)) {
            maker->open_signals[slot].step = position;
            add_point(step->batch.signals, maker->open_signals[slot].semaphore = binary(), 0);
        }
    }
    if (below(maker, 4) == 0) {
        maker->graph->steps[end - 1].fence = fence();
        maker->open_fence = end - 1;
    }
    return end;
}

static void add_host_step(struct maker *maker, uint32_t position)
{
    static const uint64_t timeouts[] = {FOREVER, FOREVER, FOREVER - 1, MILLISECOND, 0};
    struct step *step = &maker->graph->steps[position];
    *step = (struct step){ACTION_WAIT_AND_SIGNAL, QUEUE_COUNT + below(maker, ACTOR_COUNT - QUEUE_COUNT),
                          .source = NO_STEP};
    step->timeout = timeouts[below(maker, LENGTH(timeouts))];
    const uint32_t choice = below(maker, 4);
    if (choice == 0 && maker->open_fence != NO_STEP) {
        step->action = ACTION_WAIT_FOR_FENCE;
        step->source = maker->open_fence;
        step->fence = maker->graph->steps[step->source].fence;
        maker->open_fence = NO_STEP;
    } else if (choice == 1) {
        step->action = ACTION_WAIT_FOR_ANY;
        /* A value that only a later step can bring, if any does. */
        add_point(step->batch.waits, maker->graph->timelines[0], maker->graph->last_values[0] + 1);
        add_timelines(maker, position, 1, 0);
    } else {
        add_timelines(maker, position, 0, below(maker, 3));
    }
}

void make_graph(struct graph *graph, uint64_t seed, uint32_t step_count)
{
    struct maker maker = {graph, {seed}, .open_fence = NO_STEP};
    maker.queue_count = below(&maker, 2) ? QUEUE_COUNT : 1 + below(&maker, QUEUE_COUNT);
    graph->step_count = step_count;
    graph->timeline_count = 1 + below(&maker, MOST_TIMELINES);
    for (uint32_t i = 0; i < graph->timeline_count; i++) {
        /* Above zero, so that every batch with a timeline has a value to show for it. */
        graph->first_values[i] = graph->last_values[i] = 1 + (below(&maker, 2) ? 0 : UINT64_C(1) << 63);
        graph->timelines[i] = timeline(graph->first_values[i]);
        maker.last_signallers[i] = NO_STEP;
    }
    const uint32_t host_share = 2 + below(&maker, 12);
    for (uint32_t position = 0; position < step_count;) {
        struct step *step = &graph->steps[position];
        const uint32_t choice = below(&maker, 40);
        *step = (struct step){ACTION_WAIT_FOR_QUEUE, below(&maker, maker.queue_count), .source = NO_STEP};
        if (choice < 3 && take_binary_signal(&maker, step, choice))
            step->action = ACTION_PRESENT;
        else if (choice >= 40 - host_share)
            add_host_step(&maker, position);
        else if (choice != 3)
            position = add_call(&maker, position, step->actor) - 1;
        position++;
    }
}
