/* Reading and replacing the semaphores of a batch, whichever command it came through. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_BATCHES_H
#define SYNC2_TIMELINE_SEMAPHORE_BATCHES_H

#include "support/scratch.h"

enum batch_kind {
    BATCH_SUBMIT,
    BATCH_SUBMIT2,
    BATCH_BIND_SPARSE,
};

/* A temporary payload, which takes the place of a binary semaphore's own up to and including the next wait.
 */
enum loan {
    LOAN_NONE,
    LOAN_SIGNAL, /* From an acquire or a sync file: a signal that is already under way. */
    LOAN_SHARED, /* From any other handle. */
};

/* A wait or a signal. */
struct operation {
    VkSemaphore semaphore;     /* Null if it was destroyed while the batch was held. */
    uint64_t value;            /* For a binary wait, how many signals it needs: see pairing.h. */
    struct timeline *timeline; /* Null for a binary semaphore. */
    enum loan loan;            /* The payload that it acts on. */
};

struct batch {
    const void *info;
    struct operation *operations; /* The waits, and then the signals. */
    uint32_t wait_count, signal_count;
    bool signals_timeline, has_binaries;
    /* The driver cannot be given `info` as it is. */
    bool needs_rewrite;
};

/* The origin of a semaphore that stands for none of the application's. */
#define ADDED UINT32_MAX

/* A semaphore that the driver is to see, and the index of the wait or signal that it stands for. */
struct choice {
    VkSemaphore semaphore;
    uint32_t origin;
};

struct choices {
    struct choice *items;
    uint32_t count;
};

static inline size_t info_size(enum batch_kind kind)
{
    if (kind == BATCH_SUBMIT)
        return sizeof(VkSubmitInfo);
    return kind == BATCH_SUBMIT2 ? sizeof(VkSubmitInfo2) : sizeof(VkBindSparseInfo);
}

static inline size_t operation_count(const struct batch *batch)
{
    return (size_t)batch->wait_count + batch->signal_count;
}

static inline struct operation *signals_of(const struct batch *batch)
{
    return batch->operations + batch->wait_count;
}

/* Fills in the semaphores and values, as if all were binary. Fails for lack of memory. */
bool sync2_timeline_read_batch(struct scratch *scratch, enum batch_kind kind, const void *info,
                               struct batch *batch);

/* The device of a group that executes signal number `index`. */
uint32_t sync2_timeline_signalling_device(enum batch_kind kind, const struct batch *batch, uint32_t index);

/*
 * Writes the batch's struct to `out`, with these semaphores and no timeline values. Fails if `scratch` is
 * exhausted, or if a chained struct that must change with them stands behind one of unknown size.
 */
bool sync2_timeline_rewrite_batch(struct scratch *scratch, enum batch_kind kind, const struct batch *batch,
                                  struct choices waits, struct choices signals, void *out);

#endif
