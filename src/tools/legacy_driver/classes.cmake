# The classes of classes.inc, for sync2-run and the tests:
#   SYNC2_LEGACY_CLASSES          their names
#   SYNC2_LEGACY_VERSION_<name>   the Vulkan version of each, such as 1.1
#   SYNC2_LEGACY_CLASS_ROWS       "name|version|description" for each
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/classes.inc")
file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/classes.inc" SYNC2_LEGACY_CLASS_ROWS REGEX "^CLASS")
list(TRANSFORM SYNC2_LEGACY_CLASS_ROWS REPLACE "^CLASS\\(\"(.*)\", ([0-9]), \"(.*)\",$" "\\1|1.\\2|\\3")
set(SYNC2_LEGACY_CLASSES)
foreach(row IN LISTS SYNC2_LEGACY_CLASS_ROWS)
    string(REGEX MATCH "^([^|]*)\\|([^|]*)" row "${row}")
    list(APPEND SYNC2_LEGACY_CLASSES ${CMAKE_MATCH_1})
    set(SYNC2_LEGACY_VERSION_${CMAKE_MATCH_1} ${CMAKE_MATCH_2})
endforeach()
