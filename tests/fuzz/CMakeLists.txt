# `./dev fuzz` also instruments the library, through CMAKE_CXX_FLAGS.
add_library(geograph_fuzz_support STATIC support.cpp)
target_include_directories(geograph_fuzz_support PUBLIC .. ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(geograph_fuzz_support PUBLIC geograph::formats)

foreach(name csv geojson native omrp overlay pipeline plans shapefile wkb workbook)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE geograph_fuzz_support)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_link_libraries(fuzz_plans PRIVATE geograph_uses::liblzma)
