target_sources(sync2_core PRIVATE
    chain.c enumeration.c environment.c handle_map.c lock.c log.c memory.c names.c scratch.c struct_sizes.c
    swapchain_map.c)

# Only the optional shims use these.
if(SYNC2_COMPAT_EXTRAS)
    target_sources(sync2_core PRIVATE cache.c clock.c condition.c keeper.c pipeline_info.c struct_copy.c)
endif()
