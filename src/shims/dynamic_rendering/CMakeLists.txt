target_sources(sync2_core PRIVATE
    application_passes.c attachments.c begin.c binding.c clears.c framebuffers.c image_shapes.c imageless.c images.c
    inheritance.c passes.c pipelines.c renderings.c sample_variants.c shim.c swapchains.c)
