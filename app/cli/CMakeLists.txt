find_package(CLI11 REQUIRED)

add_executable(swarf-cli main.cpp commands.cpp panel_commands.cpp parameter_commands.cpp terminal_posix.cpp)
target_compile_definitions(swarf-cli PRIVATE SWARF_VERSION="${PROJECT_VERSION}")
target_link_libraries(swarf-cli PRIVATE swarf_training CLI11::CLI11)
install(TARGETS swarf-cli)
