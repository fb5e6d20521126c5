target_sources(sync2_core PRIVATE
    copies.c promotions.c refusals.c request.c shim.c
    objects/buffers.c objects/descriptors.c objects/ignored_structs.c objects/images.c
    objects/kept_layouts.c objects/memory_requirements.c objects/pipelines.c objects/render_passes.c
    private_data/hooks.c private_data/store.c
    queries/defaults.c queries/format_features.c queries/formats.c queries/gathering.c queries/hooks.c)
