find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg LinguistTools)

# Apart from the rest, so that pictures of the panels can be made without a window.
file(GLOB painting CONFIGURE_DEPENDS panel/painting/*.cpp)
add_library(swarf_panel_painting STATIC ${painting})
target_link_libraries(swarf_panel_painting PUBLIC swarf_panel Qt6::Gui)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|/panel/painting/")
add_library(swarf_desktop STATIC ${sources})
set_target_properties(swarf_desktop PROPERTIES AUTOMOC ON)
target_link_libraries(swarf_desktop PUBLIC swarf_panel_painting swarf_render swarf_training Qt6::Widgets Qt6::PrintSupport Qt6::Svg)
target_compile_definitions(swarf_desktop PUBLIC SWARF_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
qt_add_resources(swarf_desktop theme PREFIX / BASE ${resources} FILES ${icons} ${resources}/theme.qss)

add_executable(swarf main.cpp)
target_link_libraries(swarf PRIVATE swarf_desktop)
install(TARGETS swarf)

# Laid out in the build folder as they are when installed: ../share/swarf/examples from the programs.
file(GLOB_RECURSE examples CONFIGURE_DEPENDS RELATIVE ${resources} ${resources}/examples/*)
foreach(example IN LISTS examples)
    configure_file(${resources}/${example} ${PROJECT_BINARY_DIR}/share/swarf/${example} COPYONLY)
endforeach()
install(DIRECTORY ${resources}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/swarf)

add_custom_target(update-translations
    COMMAND Qt6::lupdate -silent -no-obsolete -locations none -I ${PROJECT_SOURCE_DIR} ${sources} ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp
            -ts ${PROJECT_SOURCE_DIR}/translations/swarf_zh_CN.ts
    VERBATIM)
