target_sources(sync2_core PRIVATE memory.c)
