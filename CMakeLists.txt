cmake_minimum_required(VERSION 3.25)
# C is enabled because VTK's package looks for MPI.
project(Swarf VERSION 0.1.0 LANGUAGES C CXX)

option(SWARF_WINDOW "Build the desktop application" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# No NDEBUG: assertions stay on, since a quietly wrong shape is worse than a stop.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wconversion -Werror -fno-math-errno -fno-semantic-interposition)
# Pairing the members of small vectors into SIMD registers stalls on store forwarding in the cutting loops.
add_compile_options(-fno-tree-slp-vectorize)
# Designated initialisers leave the other members at their defaults on purpose.
add_compile_options(-Wno-missing-field-initializers)
add_link_options(LINKER:--as-needed)
include_directories(${PROJECT_SOURCE_DIR})
include(GNUInstallDirs)
# Qt 6.4's moc cannot parse <concepts>; its include guard keeps it out.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)

add_subdirectory(core)
add_subdirectory(sim)
if(SWARF_WINDOW)
    add_subdirectory(render)
endif()
add_subdirectory(app)

include(CTest)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
