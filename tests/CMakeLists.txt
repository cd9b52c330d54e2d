find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)

add_library(swarf_test_support STATIC
    support/rows.cpp support/solid_check.cpp support/suite.cpp support/traced.cpp support/verified.cpp)
target_link_libraries(swarf_test_support PUBLIC swarf_sim Qt6::Test rapidcheck PRIVATE tomlplusplus::tomlplusplus)
target_compile_definitions(swarf_test_support PUBLIC QT_NO_KEYWORDS SWARF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Few executables, since linking is slow, but one CTest entry for each file: foo_test.cpp is the test foo.
function(add_suites target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "MAIN" "FOLDERS;LAUNCHER")
    list(TRANSFORM arg_FOLDERS APPEND "/*_test.cpp")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${arg_FOLDERS})
    add_executable(${target} ${arg_MAIN} ${sources})
    set_target_properties(${target} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE swarf_test_support)
    foreach(source IN LISTS sources)
        string(REGEX REPLACE "^.*/(.*)_test\\.cpp$" "\\1" name ${source})
        add_test(NAME ${name} COMMAND ${arg_LAUNCHER} $<TARGET_FILE:${target}> ${name})
    endforeach()
endfunction()

add_suites(headless_tests MAIN support/headless_main.cpp FOLDERS core sim app/cli)
target_sources(headless_tests PRIVATE support/allocations.cpp)
target_link_libraries(headless_tests PRIVATE TBB::tbb)

# OpenCASCADE is the second opinion on curves. Its CMake package would ask for modules that are not needed.
find_path(OCCT_INCLUDE_DIR Geom_BSplineCurve.hxx PATH_SUFFIXES opencascade REQUIRED)
set_source_files_properties(core/motion/curves_test.cpp PROPERTIES COMPILE_OPTIONS "-isystem;${OCCT_INCLUDE_DIR}")
target_link_libraries(headless_tests PRIVATE TKernel TKMath TKG3d TKGeomBase TKGeomAlgo)

target_compile_definitions(headless_tests PRIVATE SWARF_CLI="$<TARGET_FILE:swarf-cli>")
add_dependencies(headless_tests swarf-cli)

add_suites(panel_tests MAIN support/headless_main.cpp FOLDERS app/panel app/training)
target_link_libraries(panel_tests PRIVATE swarf_training)

add_executable(machine-bench bench/machine_bench.cpp)
target_link_libraries(machine-bench PRIVATE swarf_sim)
set_target_properties(machine-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(SWARF_WINDOW)
    add_suites(window_tests MAIN support/window_main.cpp FOLDERS app/desktop render
        LAUNCHER xvfb-run --auto-servernum "--server-args=-screen 0 1600x1000x24")
    target_link_libraries(window_tests PRIVATE swarf_desktop)

    add_executable(panel-shots tools/panel_shots.cpp)
    target_link_libraries(panel-shots PRIVATE swarf_panel_painting)
    set_target_properties(panel-shots PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()
