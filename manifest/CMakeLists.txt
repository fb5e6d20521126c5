# The build tree's manifest lies beside the library, so VK_LAYER_PATH=<build>/layer finds both.
set(library_path "./$<TARGET_FILE_NAME:sync2_layer>")
configure_file(layer.json.in build-tree.json.in @ONLY)
file(GENERATE OUTPUT "$<TARGET_FILE_DIR:sync2_layer>/${SYNC2_LAYER_FILE_STEM}.json"
     INPUT "${CMAKE_CURRENT_BINARY_DIR}/build-tree.json.in")
