find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

# The catalogues are built in, so that a program finds them wherever it is put.
function(embed_files output function folder)
    set(script ${PROJECT_SOURCE_DIR}/core/catalogue/embed.cmake)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.toml)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DFUNCTION=${function} -DOUTPUT=${output} -P ${script}
        DEPENDS ${files} ${script}
        VERBATIM)
endfunction()
embed_files(built_in_files.cpp builtInFile ${PROJECT_SOURCE_DIR}/resources/controllers)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(swarf_core STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/built_in_files.cpp)
target_link_libraries(swarf_core
    PUBLIC fmt::fmt tomlplusplus::tomlplusplus
    PRIVATE FastFloat::fast_float PkgConfig::UCHARDET)
