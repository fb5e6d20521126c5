target_sources(sync2_core PRIVATE conversion.c hooks.c shim.c)
