target_sources(sync2_core PRIVATE
    binding.c draws.c ignored.c kept_objects.c pipelines.c setters.c shim.c transform_feedback.c values.c
    variant_info.c variant_table.c variants.c variation.c)
