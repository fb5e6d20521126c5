# The further values of the setting `provide`.
set(extras "")
if(SYNC2_COMPAT_EXTRAS)
    set(extras [[,
                        {"key": "extensions", "label": "Extensions",
                         "description": "Also dynamic rendering, timeline semaphores, dynamic state and more."},
                        {"key": "vulkan_1_3", "label": "Vulkan 1.3",
                         "description": "Also version 1.3, with its names, its structs and SPIR-V 1.6."}]])
endif()

# `library_dir` leads from the manifest to the library. `activation` is JSON that makes the layer implicit.
function(sync2_write_manifest output library_dir activation)
    set(library_path "${library_dir}/$<TARGET_FILE_NAME:sync2_layer>")
    if(WIN32)
        # Without a backslash, the Windows loader does not take the path as relative to the manifest.
        string(REPLACE / \\\\ library_path "${library_path}")
    endif()
    # A loader older than this extension lists it for an implicit layer and then refuses it, which stops
    # programs that enable all they find. A newer one needs it there too: it takes the implicit manifest even
    # when the layer is named. The headers' age stands for the loader's.
    if(NOT activation OR sync2_header_version GREATER_EQUAL 272)
        set(instance_extensions [[{"name": "VK_EXT_layer_settings", "spec_version": "2"}]])
    endif()
    # Without library_arch, a program of the other word size is offered the extension, and gets null commands.
    math(EXPR library_arch "${CMAKE_SIZEOF_VOID_P} * 8")
    file(READ layer.json.in template)
    string(CONFIGURE "${template}" content @ONLY)
    file(GENERATE OUTPUT "${output}/${SYNC2_MANIFEST_NAME}" CONTENT "${content}")
endfunction()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS layer.json.in)

# The build tree's manifest lies beside the library, so VK_LAYER_PATH=<build>/layer finds both.
sync2_write_manifest("$<TARGET_FILE_DIR:sync2_layer>" . "")

if(NOT SYNC2_COMPAT_INSTALL)
    return()
endif()

set(explicit_activation "")
set(implicit_activation [[

        "enable_environment": {"ENABLE_SYNC2_COMPAT": "1"},
        "disable_environment": {"DISABLE_SYNC2_COMPAT": "1"},]])
foreach(kind explicit implicit)
    set(destination "${CMAKE_INSTALL_DATADIR}/vulkan/${kind}_layer.d")
    sync2_install_path(library_dir "${destination}" "${SYNC2_LAYER_INSTALL_DIR}")
    sync2_write_manifest(${kind} "${library_dir}" "${${kind}_activation}")
    install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${kind}/${SYNC2_MANIFEST_NAME}" DESTINATION "${destination}" COMPONENT layer)
endforeach()
