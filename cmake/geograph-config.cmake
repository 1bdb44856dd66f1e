# find_package(geograph) gives geograph::core, geograph::formats if it was built and its libraries
# are here, and geograph::geograph for all that there is. COMPONENTS formats insists on it.

include(CMakeFindDependencyMacro)
find_package(Boost 1.74 CONFIG QUIET)
if(NOT Boost_FOUND)
  find_dependency(Boost 1.74)
endif()
if(NOT TARGET fmt::fmt)
  find_dependency(fmt CONFIG)
endif()
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/geograph-core.cmake)
set(geograph_missing_libraries "a build with GEOGRAPH_FORMATS")
if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/geograph-formats.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/geograph-format-libraries.cmake)
  if(NOT geograph_missing_libraries)
    include(${CMAKE_CURRENT_LIST_DIR}/geograph-formats.cmake)
  elseif(NOT geograph_FIND_QUIETLY)
    message(STATUS "geograph: found the core alone; file formats need ${geograph_missing_libraries}")
  endif()
endif()

if(NOT TARGET geograph::geograph)
  add_library(geograph::geograph INTERFACE IMPORTED)
  target_link_libraries(geograph::geograph INTERFACE geograph::core $<TARGET_NAME_IF_EXISTS:geograph::formats>)
endif()

foreach(geograph_component IN LISTS geograph_FIND_COMPONENTS)
  if(TARGET geograph::${geograph_component})
    set(geograph_${geograph_component}_FOUND TRUE)
  elseif(geograph_FIND_REQUIRED_${geograph_component})
    set(geograph_FOUND FALSE)
    set(geograph_NOT_FOUND_MESSAGE
        "there is no geograph::${geograph_component}; the components are core and formats, which needs ${geograph_missing_libraries}")
  endif()
endforeach()
