find_path(GEOGRAPH_CLI11_INCLUDE_DIR CLI/CLI.hpp)
if(NOT GEOGRAPH_CLI11_INCLUDE_DIR)
  message(STATUS "geograph: not building the program; it needs CLI11")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(geograph_program ${sources})
set_target_properties(geograph_program PROPERTIES OUTPUT_NAME geograph)
target_include_directories(geograph_program SYSTEM PRIVATE ${GEOGRAPH_CLI11_INCLUDE_DIR})
target_link_libraries(geograph_program PRIVATE geograph::formats)
# Parsing takes no time to run, and much to optimise.
if(NOT MSVC)
  set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
# The macros of the windows.h in system.cpp must reach no other file.
list(FILTER sources EXCLUDE REGEX "/(arguments|system).cpp$")
geograph_compile_together(geograph_program commands ${sources})
