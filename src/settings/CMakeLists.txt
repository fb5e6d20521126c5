target_sources(sync2_core PRIVATE
    draft.c file.c settings.c text.c)
