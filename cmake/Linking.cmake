# How each platform links the layer.
if(ANDROID)
    set(SYNC2_SYSTEM_LIBRARIES log)
elseif(WIN32)
    set(SYNC2_SYSTEM_LIBRARIES advapi32)
endif()
target_link_libraries(sync2_core PUBLIC ${SYNC2_SYSTEM_LIBRARIES})
target_link_libraries(sync2_compat PRIVATE ${SYNC2_SYSTEM_LIBRARIES})

if(WIN32)
    target_sources(sync2_layer PRIVATE "${CMAKE_CURRENT_LIST_DIR}/exports.def")
    set_target_properties(sync2_layer PROPERTIES PREFIX "")
    if(MINGW)
        # No DLL of the compiler has to travel with the layer.
        target_link_options(sync2_layer PRIVATE -static LINKER:--enable-stdcall-fixup)
    endif()
elseif(NOT APPLE)
    # The loader exports the same names as the layer; without -Bsymbolic ours would resolve to the loader's.
    target_link_options(sync2_layer PRIVATE LINKER:-Bsymbolic,--gc-sections,--as-needed,--exclude-libs,ALL)
    # On 32-bit ARM, unwind tables name routines of the compiler's runtime, which the layer must not need as a library.
    if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND NOT ANDROID)
        target_link_options(sync2_layer PRIVATE -static-libgcc)
    endif()
endif()

if(ANDROID)
    target_link_options(sync2_layer PRIVATE LINKER:-z,max-page-size=16384
                                            LINKER:-soname,lib${SYNC2_LAYER_FILE_STEM}.so)
endif()
