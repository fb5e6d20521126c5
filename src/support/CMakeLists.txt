target_sources(sync2_core PRIVATE memory.c)

set(settings_sources environment.c log.c settings.c settings_draft.c settings_file.c settings_text.c)
target_sources(sync2_core PRIVATE ${settings_sources})
# These run once per instance, so size counts for more than speed.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    set_source_files_properties(${settings_sources} TARGET_DIRECTORY sync2_core
                                PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-Os>")
endif()
