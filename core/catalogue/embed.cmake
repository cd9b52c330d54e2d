# Writes OUTPUT, a source file that defines FUNCTION over the TOML files under FOLDER. An empty name gives all the names.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*.toml)
set(source "#include <string_view>\n\nnamespace swarf {\n\nstd::string_view ${FUNCTION}(std::string_view name) {\n")
foreach(name IN LISTS names)
    file(READ ${FOLDER}/${name} text)
    string(APPEND source "    if (name == \"${name}\") {\n        return R\"built-in(${text})built-in\";\n    }\n")
endforeach()
list(JOIN names " " all)
file(WRITE ${OUTPUT} "${source}    return name.empty() ? \"${all}\" : \"\";\n}\n\n} // namespace swarf\n")
