find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(swarf_core STATIC ${sources})
target_link_libraries(swarf_core PUBLIC fmt::fmt PRIVATE FastFloat::fast_float PkgConfig::UCHARDET)
