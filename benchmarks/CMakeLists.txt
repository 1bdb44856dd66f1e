if(NOT TARGET geograph_formats OR NOT TARGET geograph_program)
  message(FATAL_ERROR "geograph: the benchmarks need the format libraries and CLI11")
endif()

include(harness.cmake)
geograph_add_harness(geograph_bench)
