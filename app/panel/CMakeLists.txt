find_package(nlohmann_json REQUIRED)

# The panels' models, with no Qt, so that the command line can work them too.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(swarf_panel STATIC ${sources})
target_link_libraries(swarf_panel PUBLIC swarf_sim PRIVATE nlohmann_json::nlohmann_json)
