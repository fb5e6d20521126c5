target_sources(sync2_core PRIVATE
    batches.c guards.c held.c loans.c pairing.c pools.c readiness.c sending.c shim.c sleeping.c submissions.c
    timelines.c hooks/fences.c hooks/host_waits.c hooks/queries.c hooks/queues.c hooks/semaphores.c
    hooks/sharing.c hooks/submits.c hooks/swapchains.c)
