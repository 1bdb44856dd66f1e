# geograph_add_harness(TARGET) makes the benchmark program, with GEOS as a peer if it is found.
find_path(GEOGRAPH_GEOS_INCLUDE_DIR geos_c.h)
find_library(GEOGRAPH_GEOS_LIBRARY geos_c)

function(geograph_add_harness target)
  set(sources boost_peer.cpp ensemble_cases.cpp generator.cpp growing_jobs.cpp growth.cpp main.cpp
              map_cases.cpp overlay_case.cpp proposal_cases.cpp query_cases.cpp results.cpp
              sampler_case.cpp tile_path.cpp tiled_maps.cpp write_maps.cpp)
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
  add_executable(${target} ${sources})
  target_include_directories(${target} SYSTEM PRIVATE ${GEOGRAPH_CLI11_INCLUDE_DIR})
  target_link_libraries(${target} PRIVATE geograph::formats ${geograph_format_libraries})
  set_source_files_properties(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/tile_path.cpp PROPERTIES
    COMPILE_DEFINITIONS GEOGRAPH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(GEOGRAPH_GEOS_INCLUDE_DIR AND GEOGRAPH_GEOS_LIBRARY)
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/geos_peer.cpp)
    target_compile_definitions(${target} PRIVATE GEOGRAPH_WITH_GEOS)
    target_include_directories(${target} SYSTEM PRIVATE ${GEOGRAPH_GEOS_INCLUDE_DIR})
    target_link_libraries(${target} PRIVATE ${GEOGRAPH_GEOS_LIBRARY})
  else()
    message(STATUS "geograph: ${target} will run without GEOS")
  endif()
endfunction()
