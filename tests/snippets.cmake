# Runs the code in the README and the manual. A page's `cpp` blocks make one function, which
# `snippets PAGE` calls, and its `sh` blocks make one script. Both run in a scratch folder that has
# `docs/` in it. The guide needs real files, so guide.sh runs its blocks.
set(scratch ${CMAKE_CURRENT_BINARY_DIR}/snippets)
file(MAKE_DIRECTORY ${scratch})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs ${scratch}/docs SYMBOLIC)

function(geograph_extract page language result)
  file(READ ${page} rest)
  set(code "")
  while(rest MATCHES "```${language}\n([^`]*)```(.*)")
    string(APPEND code "${CMAKE_MATCH_1}")
    set(rest "${CMAKE_MATCH_2}")
  endwhile()
  set(${result} "${code}" PARENT_SCOPE)
endfunction()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  get_filename_component(name ${page} NAME_WE)
  geograph_extract(${page} cpp code)
  if(code)
    if(NOT code MATCHES "int main")
      set(code "#include <geograph/geograph.hpp>\n#include <random>\nint main() {\n${code}}\n")
    endif()
    string(MAKE_C_IDENTIFIER "run_${name}" function)
    string(REPLACE "int main" "void ${function}" code "${code}")
    string(APPEND functions "${code}")
    string(APPEND calls "  if (page == \"${name}\") return ${function}(), 0;\n")
  endif()
  if(name STREQUAL guide)
    continue()
  elseif(code)
    add_test(NAME ${name}_cpp COMMAND snippets ${name} WORKING_DIRECTORY ${scratch})
  endif()
  geograph_extract(${page} sh code)
  if(code)
    file(GENERATE OUTPUT ${scratch}/${name}.sh CONTENT "PATH=$<TARGET_FILE_DIR:geograph_program>:$PATH\n${code}")
    add_test(NAME ${name}_sh COMMAND bash -euo pipefail ${name}.sh WORKING_DIRECTORY ${scratch})
  endif()
endforeach()

file(GENERATE OUTPUT ${scratch}/pages.cpp CONTENT "${functions}
int main(int count, char** arguments) {
  const std::string_view page = count == 2 ? arguments[1] : \"\";
${calls}  fmt::print(stderr, \"Usage: snippets PAGE, where PAGE is README or a page of docs/ that has C++ in it.\\n\");
  return 2;
}
")
add_executable(snippets ${scratch}/pages.cpp)
target_link_libraries(snippets PRIVATE geograph::geograph)
