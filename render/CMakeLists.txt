find_package(Qt6 6.4 REQUIRED COMPONENTS OpenGLWidgets)
find_package(TBB REQUIRED)
# Not VTK's own Qt module: Debian builds that for Qt 5.
set(vtk_components CommonCore CommonDataModel FiltersSources RenderingCore RenderingOpenGL2)
find_package(VTK 9.1 REQUIRED QUIET COMPONENTS ${vtk_components})
list(TRANSFORM vtk_components PREPEND VTK:: OUTPUT_VARIABLE vtk_modules)

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(swarf_render STATIC ${sources})
set_target_properties(swarf_render PROPERTIES AUTOMOC ON)
target_link_libraries(swarf_render PUBLIC swarf_sim Qt6::OpenGLWidgets PRIVATE TBB::tbb ${vtk_modules})
target_compile_definitions(swarf_render PUBLIC QT_NO_KEYWORDS)
vtk_module_autoinit(TARGETS swarf_render MODULES ${vtk_modules})
