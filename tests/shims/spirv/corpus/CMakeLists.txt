# The modules that the other folders lower, run, fuzz from and time.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(folder ${CMAKE_CURRENT_BINARY_DIR}/modules)
add_custom_command(OUTPUT ${folder}/complete DEPENDS make_corpus.py cases.py generated.py written.py VERBATIM
                   COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/make_corpus.py ${folder})
add_custom_target(spirv_modules DEPENDS ${folder}/complete)

add_library(spirv_corpus STATIC module_file.c)
target_include_directories(spirv_corpus PUBLIC .)
target_compile_definitions(spirv_corpus PRIVATE _XOPEN_SOURCE=700 CORPUS="${folder}")
set_target_properties(spirv_corpus PROPERTIES CORPUS ${folder})
add_dependencies(spirv_corpus spirv_modules)
