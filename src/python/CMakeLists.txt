# The Python module. pip starts here, and takes the library in as any other project would, so the
# library's own build never looks for Python.
cmake_minimum_required(VERSION 3.21...3.31)
project(pygeograph LANGUAGES CXX)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# pygeograph_headers(TARGET DISTRIBUTION HEADER) makes a target of the headers that pip installed.
# Without that distribution, it takes the system's.
function(pygeograph_headers target distribution header)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c
      "import importlib.metadata as m; print(m.distribution('${distribution}').locate_file('cmeel.prefix/include'))"
    OUTPUT_VARIABLE from_pip OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  find_path(folder ${header} HINTS ${from_pip} NO_CACHE REQUIRED)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${folder})
endfunction()

pygeograph_headers(Boost::headers cmeel-boost boost/geometry.hpp)
pygeograph_headers(fmt::fmt cmeel-fmt fmt/format.h)
# So the wheel links nothing but the C++ runtime.
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

set(GEOGRAPH_FORMATS OFF)
set(BUILD_SHARED_LIBS OFF)
add_subdirectory(../.. geograph EXCLUDE_FROM_ALL)

file(GLOB sources bindings/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS NB_DOMAIN pygeograph ${sources})
geograph_compile_together(_core all ${sources})
target_link_libraries(_core PRIVATE geograph::core)
if(NOT MSVC)
  # A plan's inline calls are compiled here, and must give the library's bits.
  target_compile_options(_core PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off $<$<BOOL:${GEOGRAPH_WERROR}>:-Werror>)
endif()
install(TARGETS _core LIBRARY DESTINATION pygeograph)
