find_package(Catch2 CONFIG QUIET)
if(NOT Catch2_FOUND OR Catch2_VERSION VERSION_LESS 2.13)
  message(STATUS "geograph: not building the tests; they need Catch2 2.13 or later")
  return()
endif()

# The tests spend their time in the library, and would spend more in the optimiser. With no
# absolute path in __FILE__, ccache can share their objects between checkouts.
if(NOT MSVC)
  add_compile_options(-Og -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
endif()

if(TARGET geograph_program)
  # The harness, compiled as the tests are: its answers count here, and its times do not. It takes
  # the longest to compile, so it comes first.
  include(${PROJECT_SOURCE_DIR}/benchmarks/harness.cmake)
  geograph_add_harness(geograph_bench_answers)
  get_target_property(sources geograph_bench_answers SOURCES)
  geograph_compile_together(geograph_bench_answers all ${sources})
  add_test(NAME benchmark_answers COMMAND geograph_bench_answers --tiles 1 --precincts --points 20000 --json)
  add_test(NAME benchmark_growth COMMAND geograph_bench_answers --growth=100)
endif()

add_library(geograph_test_support STATIC
  support/damage.cpp support/files.cpp support/grid.cpp support/shapes.cpp support/source_folder.cpp support/validity.cpp
  support/vector_forms.cpp)
target_include_directories(geograph_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
geograph_compile_together(geograph_test_support shapes support/damage.cpp support/files.cpp support/grid.cpp support/shapes.cpp)
set_source_files_properties(support/source_folder.cpp PROPERTIES COMPILE_DEFINITIONS GEOGRAPH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(geograph_test_support PUBLIC geograph::core)
set_source_files_properties(support/validity.cpp PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
set_source_files_properties(support/vector_forms.cpp PROPERTIES COMPILE_OPTIONS -O3)
# Catch2 2 has a library on some systems only, and that one suits only the system's compiler.
if(Catch2_VERSION VERSION_GREATER_EQUAL 3 OR
   (TARGET Catch2::Catch2WithMain AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CROSSCOMPILING))
  target_link_libraries(geograph_test_support PUBLIC Catch2::Catch2WithMain)
else()
  target_sources(geograph_test_support PRIVATE support/main.cpp)
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
  target_link_libraries(geograph_test_support PUBLIC Catch2::Catch2)
endif()

# geograph_add_tests(TARGET FILE...). Each file is one CTest test, whose cases carry its name as
# their tag.
function(geograph_add_tests target)
  add_executable(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE geograph_test_support)
  geograph_compile_together(${target} all ${ARGN})
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME ${name} COMMAND ${target} "[${name}]" --warn NoAssertions)
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
    # Any other test that asks for a real file, and finds none, fails with this code.
    if(name MATCHES ^real_)
      set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 COST 10)
    endif()
  endforeach()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS core/*/*.cpp promises/core_*.cpp)
list(FILTER sources EXCLUDE REGEX "/predicates.cpp$")
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  list(FILTER sources EXCLUDE REGEX "/pages.cpp$")
endif()
geograph_add_tests(geograph_core_tests ${sources})

# The one file that is worth running under TSan, as a program that is quick to build.
add_executable(geograph_thread_tests EXCLUDE_FROM_ALL core/builder/threads.cpp)
target_link_libraries(geograph_thread_tests PRIVATE geograph_test_support)

# The predicates must stay exact under the flags of a consumer who wants speed.
geograph_add_tests(geograph_predicate_tests core/geometry/predicates.cpp)
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native GEOGRAPH_HAS_MARCH_NATIVE)
target_compile_options(geograph_predicate_tests PRIVATE
  -O2 -ffp-contract=fast $<$<BOOL:${GEOGRAPH_HAS_MARCH_NATIVE}>:-march=native>)

add_executable(geograph_figures EXCLUDE_FROM_ALL ports/figures.cpp)
target_link_libraries(geograph_figures PRIVATE geograph_test_support)

if(TARGET geograph_formats)
  file(GLOB sources CONFIGURE_DEPENDS formats/*/*.cpp promises/formats_*.cpp real/*.cpp)
  geograph_add_tests(geograph_format_tests ${sources})
  target_link_libraries(geograph_format_tests PRIVATE geograph::formats ${geograph_format_libraries})
  target_compile_definitions(geograph_format_tests PRIVATE $<$<TARGET_EXISTS:geograph_uses::liblzma>:GEOGRAPH_WITH_LZMA>)

  add_executable(geograph_explain explain/explain.cpp)
  target_link_libraries(geograph_explain PRIVATE geograph_test_support geograph::formats ${geograph_format_libraries})

  file(GLOB sources CONFIGURE_DEPENDS trial/*.cpp)
  add_executable(geograph_trial ${sources})
  geograph_compile_together(geograph_trial all ${sources})
  target_include_directories(geograph_trial PRIVATE .)
  target_link_libraries(geograph_trial PRIVATE geograph::formats)
  add_test(NAME trial COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/trial/check.sh $<TARGET_FILE_DIR:geograph_trial>)

  add_executable(geograph_neighbour_measure EXCLUDE_FROM_ALL thresholds/measure.cpp)
  target_link_libraries(geograph_neighbour_measure PRIVATE geograph_test_support geograph::formats)
endif()

if(TARGET geograph_program)
  foreach(script layers manual guide program advice plan_cases promises/program_0_1 promises/program_0_2 promises/program_0_3)
    get_filename_component(name ${script} NAME)
    add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh $<TARGET_FILE_DIR:geograph_program>)
  endforeach()
  add_test(NAME real_plan_cases COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/plan_cases.sh $<TARGET_FILE_DIR:geograph_program> real)
  set_tests_properties(real_plan_cases guide PROPERTIES SKIP_RETURN_CODE 77)
  include(snippets.cmake)

  file(GLOB sources CONFIGURE_DEPENDS figures/*.cpp)
  add_executable(geograph_manual_figures ${sources})
  geograph_compile_together(geograph_manual_figures all ${sources})
  target_link_libraries(geograph_manual_figures PRIVATE geograph_test_support)

  add_executable(geograph_to_ben peers/to_ben.cpp)
  target_link_libraries(geograph_to_ben PRIVATE geograph::core)
  # `./dev test` makes this environment.
  add_test(NAME binary_ensemble COMMAND bash -c [[test -x "$0" || exit 77 && exec "$0" "$@"]]
    ${PROJECT_SOURCE_DIR}/build/python/bin/python ${CMAKE_CURRENT_SOURCE_DIR}/peers/ensemble_files.py $<TARGET_FILE_DIR:geograph_program>)
  set_tests_properties(binary_ensemble PROPERTIES SKIP_RETURN_CODE 77 COST 10)
  # It installs the Python module there too.
  add_test(NAME python COMMAND bash -c [[test -e "$0/module.sha256" || exit 77 && exec "$0/bin/python" -m pytest -q -rs "$@"]]
    ${PROJECT_SOURCE_DIR}/build/python ${CMAKE_CURRENT_SOURCE_DIR}/python ${CMAKE_CURRENT_SOURCE_DIR}/promises)
  set_tests_properties(python PROPERTIES SKIP_RETURN_CODE 77 COST 100 ENVIRONMENT GEOGRAPH_PROGRAM=$<TARGET_FILE:geograph_program>)
endif()
