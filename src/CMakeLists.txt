# Everything but the ways in, so that the layer and the static library run the same code.
add_library(sync2_core OBJECT)
target_include_directories(sync2_core PUBLIC . include)
target_link_libraries(sync2_core PUBLIC Vulkan::Headers)
target_compile_definitions(sync2_core PUBLIC VK_NO_PROTOTYPES SYNC2_LAYER_NAME="${SYNC2_LAYER_NAME}"
                           SYNC2_PROJECT_NAME="${PROJECT_NAME}" SYNC2_VERSION="${PROJECT_VERSION}"
                           SYNC2_DESCRIPTION="${PROJECT_DESCRIPTION}")

# What runs while an application records, submits or updates descriptors.
set(hot_commands
    commands/barriers.c commands/descriptor_writes.c commands/events.c commands/legacy_barriers.c
    commands/recording.c commands/submit.c commands/template_updates.c)
set(hot_helpers commands/planning.c translate/grouping.c translate/masks.c)
# The rest, where size counts for more than speed.
set(cold_sources
    commands/command_pools.c commands/device_request.c commands/devices.c commands/discovery.c
    commands/dynamic_rendering.c commands/host_copies.c commands/image_bindings.c commands/instances.c
    commands/queries.c commands/render_passes.c commands/resources.c commands/swapchains.c commands/templates.c
    commands/usages.c
    entry/lookup.c
    state/dispatch.c state/queues.c state/registry.c
    support/call_log.c support/chain.c support/enumeration.c support/environment.c support/handle_map.c
    support/lock.c support/log.c support/memory.c support/scratch.c support/settings.c support/settings_draft.c
    support/settings_file.c support/settings_text.c support/struct_sizes.c
    translate/accesses.c translate/features.c translate/layouts.c translate/plan.c translate/render_passes.c
    translate/stages.c translate/subpass_dependencies.c translate/usages.c)
target_sources(sync2_core PRIVATE ${hot_commands} ${hot_helpers} ${cold_sources})

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    function(sync2_add_release_options options)
        set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Release>:${options}>")
    endfunction()
    sync2_add_release_options(-O2 ${hot_commands} ${hot_helpers})
    include(CheckCCompilerFlag)
    check_c_compiler_flag(-Oz SYNC2_COMPILER_HAS_OZ)
    sync2_add_release_options("$<IF:$<BOOL:${SYNC2_COMPILER_HAS_OZ}>,-Oz,-Os>" ${cold_sources} entry/loader.c)
    if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 9)
        # Each was measured to save instructions or padding.
        foreach(option -fno-align-jumps -fno-align-loops -fira-region=one -fno-tree-reassoc
                       --param=logical-op-non-short-circuit=0)
            sync2_add_release_options(${option} ${hot_commands} ${hot_helpers})
        endforeach()
        check_c_compiler_flag(-malign-data=abi SYNC2_COMPILER_HAS_ALIGN_DATA)
        if(SYNC2_COMPILER_HAS_ALIGN_DATA)
            sync2_add_release_options(-malign-data=abi ${cold_sources})
        endif()
    endif()
    # Unwind tables for all would be a fifth of the library. With these, a backtrace from inside the driver's
    # barriers or submits still reaches the application.
    if(NOT WIN32 AND NOT APPLE)
        sync2_add_release_options("-fno-asynchronous-unwind-tables;-fno-unwind-tables"
                                  ${hot_helpers} ${cold_sources} entry/loader.c)
    endif()
endif()

add_library(sync2_layer MODULE entry/loader.c)
target_link_libraries(sync2_layer PRIVATE sync2_core)
set_target_properties(sync2_layer PROPERTIES OUTPUT_NAME ${SYNC2_LAYER_FILE_STEM}
                                             LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/layer>")

add_library(sync2_compat STATIC entry/wrap.c $<TARGET_OBJECTS:sync2_core>)
add_library(sync2-compat::sync2-compat ALIAS sync2_compat)
target_include_directories(sync2_compat PRIVATE . PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(sync2_compat PUBLIC Vulkan::Headers)

set_target_properties(sync2_core sync2_layer sync2_compat PROPERTIES POSITION_INDEPENDENT_CODE ON
                                                                     C_VISIBILITY_PRESET hidden)

if(UNIX AND NOT ANDROID AND PROJECT_IS_TOP_LEVEL)
    add_subdirectory(tools)
endif()
