target_sources(sync2_core PRIVATE
    shim.c features.c queries.c submit.c
    # In the order in which a barrier meets them: the commands, then the general route.
    barriers/pipeline_barriers.c barriers/events.c barriers/legacy_commands.c barriers/legacy_events.c
    barriers/recording.c barriers/planning.c barriers/plan.c barriers/self_dependencies.c barriers/grouping.c
    layouts/descriptor_writes.c layouts/dynamic_rendering.c layouts/host_copies.c layouts/image_bindings.c
    layouts/layouts.c layouts/template_updates.c layouts/templates.c
    masks/accesses.c masks/masks.c masks/recorded.c masks/stages.c
    render_passes/hooks.c render_passes/render_passes.c render_passes/subpass_dependencies.c
    resources/resources.c resources/swapchains.c resources/usage_hooks.c resources/usages.c)
