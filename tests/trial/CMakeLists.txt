# The trial, against the sources of another release in the folder RELEASE. compare.sh builds it.
cmake_minimum_required(VERSION 3.21)
project(old_trial CXX)
add_subdirectory(${RELEASE} release EXCLUDE_FROM_ALL)
file(GLOB sources *.cpp)
add_executable(old_trial ${sources})
target_include_directories(old_trial PRIVATE ..)
target_link_libraries(old_trial PRIVATE geograph::formats)
