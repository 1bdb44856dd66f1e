# Most of the time that a small file takes to compile goes on the same standard headers and
# templates, so a target's files are compiled in a few groups. That saves more than precompiled
# headers do, and ccache can keep the results. -DCMAKE_UNITY_BUILD=OFF compiles each file alone.

# geograph_compile_together(TARGET GROUP FILE...). Files that are in no group are compiled alone.
function(geograph_compile_together target group)
  if(DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()
