sync2_add_unit_test(limits OF spirv)
if(CMAKE_CROSSCOMPILING)
    return()
endif()

sync2_add_unit_test(damage OF spirv)
target_link_libraries(spirv_damage_test PRIVATE spirv_corpus)

add_executable(spirv_lower lower.c)
target_link_libraries(spirv_lower PRIVATE sync2_core spirv_corpus)
add_dependencies(unit_tests spirv_lower)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_file(SYNC2_SPIRV_GRAMMAR spirv.core.grammar.json REQUIRED HINTS ENV VULKAN_SDK
          PATH_SUFFIXES include/spirv/unified1 spirv/unified1)
add_test(NAME unit.spirv.judge COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/../corpus/judge_test.py
                                       $<TARGET_FILE:spirv_lower> $<TARGET_PROPERTY:spirv_corpus,CORPUS>)
add_test(NAME unit.spirv.grammar
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/../grammar.py check ${SYNC2_SPIRV_GRAMMAR})
set_tests_properties(unit.spirv.judge unit.spirv.grammar PROPERTIES LABELS unit)
