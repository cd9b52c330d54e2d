find_package(Boost REQUIRED)

embed_files(built_in_lessons.cpp builtInLesson ${PROJECT_SOURCE_DIR}/resources/lessons)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(swarf_training STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/built_in_lessons.cpp)
target_link_libraries(swarf_training PUBLIC swarf_panel PRIVATE Boost::headers)
# They are built in; these copies are for trainers to start their own from.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/swarf)
