add_subdirectory(cli)
if(SWARF_WINDOW)
    add_subdirectory(desktop)
endif()
