# Most of the time that a small file takes to compile goes on the same standard headers and
# templates. So this is a unity build: a target's files are put in a few groups, and each group is
# one translation unit. -DCMAKE_UNITY_BUILD=OFF compiles each file alone.
#
# Precompiled headers do not pay on top of that. With GCC 12, one takes as long to make as it saves
# in three or four translation units, and only those with the same flags can share it.

# geograph_compile_together(TARGET GROUP FILE...). Files that are in no group are compiled alone.
function(geograph_compile_together target group)
  if(DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()
