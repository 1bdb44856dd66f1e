cmake_minimum_required(VERSION 3.21)

file(STRINGS include/geograph/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(geograph VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Planar maps: adjacency, areas, contiguity, outlines and compactness")

option(GEOGRAPH_FORMATS "Build geograph::formats, if its libraries are found" ON)
option(GEOGRAPH_PROGRAM "Build the program and the examples" ${PROJECT_IS_TOP_LEVEL})
option(GEOGRAPH_TESTS "Build the tests, if Catch2 is found" ${PROJECT_IS_TOP_LEVEL})
option(GEOGRAPH_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(GEOGRAPH_BENCHMARKS "Build the benchmark harness" OFF)
option(GEOGRAPH_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(GEOGRAPH_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
endif()

# These reach this directory's targets only, never a consumer's. Without contraction, every
# processor gives the same bits.
if(MSVC)
  add_compile_options(/W3 /fp:precise /permissive- /utf-8 /bigobj /Zc:__cplusplus $<$<BOOL:${GEOGRAPH_WERROR}>:/WX>)
else()
  add_compile_options(-Wall -Wextra -Wconversion -fno-fast-math -ffp-contract=off -fno-math-errno
                      $<$<BOOL:${MINGW}>:-Wa,-mbig-obj> $<$<BOOL:${GEOGRAPH_WERROR}>:-Werror>)
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX=1 _CRT_SECURE_NO_WARNINGS)
  set(CMAKE_WINDOWS_EXPORT_ALL_SYMBOLS ON)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC 12 warns about std::string's own code (bug 105329).
endif()

include(GNUInstallDirs)
include(cmake/unity.cmake)
if(NOT TARGET Boost::headers)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
if(NOT TARGET Boost::headers)
  find_package(Boost 1.74 REQUIRED)
endif()
if(NOT TARGET fmt::fmt)
  find_package(fmt CONFIG REQUIRED)
endif()
find_package(Threads REQUIRED)

function(geograph_add_library name)
  add_library(geograph_${name} ${ARGN})
  add_library(geograph::${name} ALIAS geograph_${name})
  target_include_directories(geograph_${name} PRIVATE src)
  set_target_properties(geograph_${name} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION})
  target_compile_options(geograph_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_link_libraries(geograph_all INTERFACE geograph_${name})
endfunction()

add_library(geograph_all INTERFACE)
add_library(geograph::geograph ALIAS geograph_all)

# The builder takes as long to compile as all the rest of the core.
set(sources src/core/base.cpp src/core/io.cpp src/core/members.cpp src/core/search.cpp)
geograph_add_library(core src/core/builder.cpp ${sources})
geograph_compile_together(geograph_core queries ${sources})
target_compile_features(geograph_core PUBLIC cxx_std_20)
# Boost 1.74 includes headers of its own that it calls deprecated.
target_compile_definitions(geograph_core PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)
target_include_directories(geograph_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(geograph_core PUBLIC $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads)

if(GEOGRAPH_FORMATS)
  include(cmake/geograph-format-libraries.cmake)
  include(cmake/fast-float.cmake)
  if(geograph_missing_libraries)
    message(STATUS "geograph: building the core alone; file formats need ${geograph_missing_libraries}")
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/formats/*.cpp)
    geograph_add_library(formats ${sources})
    # Two groups of about equal cost, so that two cores finish together.
    foreach(source IN LISTS sources)
      if(source MATCHES "/(common|tables|coordinates|maps)/[^/]+$")
        geograph_compile_together(geograph_formats reading ${source})
      else()
        geograph_compile_together(geograph_formats plans_and_writing ${source})
      endif()
    endforeach()
    target_link_libraries(geograph_formats PUBLIC geograph_core PRIVATE ${geograph_format_libraries})
    target_include_directories(geograph_formats SYSTEM PRIVATE ${fast_float_folder})
    target_compile_definitions(geograph_formats PRIVATE $<$<TARGET_EXISTS:geograph_uses::Expat>:GEOGRAPH_WITH_EXPAT>
      $<$<TARGET_EXISTS:geograph_uses::liblzma>:GEOGRAPH_WITH_LZMA>
      $<$<TARGET_EXISTS:geograph_uses::libdeflate>:GEOGRAPH_WITH_LIBDEFLATE>)
  endif()
endif()

if(NOT TARGET geograph_formats)
  target_compile_definitions(geograph_core INTERFACE GEOGRAPH_WITHOUT_FORMATS)
endif()

if(GEOGRAPH_PROGRAM AND TARGET geograph_formats)
  add_subdirectory(src/cli)
  add_subdirectory(docs/examples)
endif()
if(GEOGRAPH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GEOGRAPH_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(GEOGRAPH_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(GEOGRAPH_INSTALL)
  include(cmake/install.cmake)
endif()
