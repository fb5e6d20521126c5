target_sources(sync2_core PRIVATE
    command_buffers.c device_links.c device_plans.c device_request.c devices.c discovery.c driver.c
    feature_structs.c instances.c links.c lookup.c own_commands.c physical_devices.c queues.c
    recording_errors.c registry.c relays.c tool_properties.c)
add_subdirectory(reports)

# Only the optional shims use this.
if(SYNC2_COMPAT_EXTRAS)
    target_sources(sync2_core PRIVATE store_ops.c)
endif()
