# Finds what geograph::formats links, for the build and for the installed package alike.
#
# Sets geograph_format_libraries (targets), geograph_format_modules (their names in pkg-config) and
# geograph_missing_libraries (names). An optional one is missing only if geograph_linked names it.

set(geograph_format_libraries "")
set(geograph_format_modules "")
set(geograph_missing_libraries "")
find_package(PkgConfig QUIET)

# Only where the user or a package manager points. Some of the CMake packages of Linux
# distributions stop the whole run unless their command-line tools are installed.
function(geograph_find_by_cmake result package)
  list(APPEND CMAKE_IGNORE_PATH /usr)
  list(APPEND CMAKE_IGNORE_PREFIX_PATH /usr)
  find_package(${package} CONFIG QUIET NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)
  foreach(target IN LISTS ARGN)
    if(${package}_FOUND AND TARGET ${target})
      set(${result} ${target} PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

function(geograph_find_by_pkg_config result module)
  set(prefix geograph_${module})
  pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${module})
  if(${prefix}_FOUND)
    set(links PkgConfig::${prefix})
    if("${${prefix}_LINK_LIBRARIES}" MATCHES "\\.a(;|$)")
      list(APPEND links ${${prefix}_STATIC_LDFLAGS})
    endif()
    set(${result} ${links} PARENT_SCOPE)
  endif()
endfunction()

# By its CMake package, then by pkg-config, then as bare files. Setting GEOGRAPH_<name>_LIBRARY
# goes straight to the last.
function(geograph_find_library name)
  cmake_parse_arguments(PARSE_ARGV 1 its OPTIONAL "DEBIAN;HEADER;MODULE" "LIBRARY;CMAKE")
  set(library GEOGRAPH_${name}_LIBRARY)
  set(folder GEOGRAPH_${name}_INCLUDE_DIR)
  set(links "")
  set(folders "")
  if(NOT DEFINED ${library} OR "${${library}}" MATCHES NOTFOUND$)
    geograph_find_by_cmake(links ${its_CMAKE})
    if(NOT links AND its_MODULE AND PKG_CONFIG_FOUND)
      geograph_find_by_pkg_config(links ${its_MODULE})
    endif()
  endif()
  if(NOT links)
    find_path(${folder} ${its_HEADER})
    find_library(${library} NAMES ${its_LIBRARY})
    mark_as_advanced(${folder} ${library})
    if(${folder} AND ${library})
      set(links ${${library}})
      set(folders ${${folder}})
    endif()
  endif()
  if(NOT links)
    if(NOT its_OPTIONAL OR "${geograph_linked}" MATCHES "geograph_uses::${name}")
      set(geograph_missing_libraries ${geograph_missing_libraries} "${name} (${its_DEBIAN})" PARENT_SCOPE)
    endif()
    return()
  endif()
  if(NOT TARGET geograph_uses::${name})
    add_library(geograph_uses::${name} INTERFACE IMPORTED)
    set_target_properties(geograph_uses::${name} PROPERTIES
      INTERFACE_LINK_LIBRARIES "${links}" INTERFACE_INCLUDE_DIRECTORIES "${folders}")
  endif()
  set(geograph_format_libraries ${geograph_format_libraries} geograph_uses::${name} PARENT_SCOPE)
  set(geograph_format_modules ${geograph_format_modules} ${its_MODULE} PARENT_SCOPE)
endfunction()

geograph_find_library(shapelib DEBIAN libshp-dev HEADER shapefil.h LIBRARY shp
  MODULE shapelib CMAKE shapelib shapelib::shp)
geograph_find_library(simdjson DEBIAN libsimdjson-dev HEADER simdjson.h LIBRARY simdjson
  MODULE simdjson CMAKE simdjson simdjson::simdjson)
geograph_find_library(libzip DEBIAN libzip-dev HEADER zip.h LIBRARY zip
  MODULE libzip CMAKE libzip libzip::zip)
geograph_find_library(PROJ DEBIAN libproj-dev HEADER proj.h LIBRARY proj
  MODULE proj CMAKE PROJ PROJ::proj)
geograph_find_library(SQLite DEBIAN libsqlite3-dev HEADER sqlite3.h LIBRARY sqlite3
  MODULE sqlite3 CMAKE unofficial-sqlite3 unofficial::sqlite3::sqlite3)
if(APPLE OR WIN32)  # Elsewhere it is part of the C library.
  geograph_find_library(iconv DEBIAN libiconv HEADER iconv.h LIBRARY iconv libiconv CMAKE Iconv Iconv::Iconv)
endif()
# Only workbooks need Expat, only XBEN and BENDL need liblzma, and libdeflate only makes zips faster.
geograph_find_library(Expat OPTIONAL DEBIAN libexpat1-dev HEADER expat.h LIBRARY expat libexpat
  MODULE expat CMAKE expat expat::expat)
geograph_find_library(liblzma OPTIONAL DEBIAN liblzma-dev HEADER lzma.h LIBRARY lzma
  MODULE liblzma CMAKE liblzma liblzma::liblzma)
geograph_find_library(libdeflate OPTIONAL DEBIAN libdeflate-dev HEADER libdeflate.h LIBRARY deflate
  MODULE libdeflate CMAKE libdeflate libdeflate::libdeflate_shared libdeflate::libdeflate_static)
list(JOIN geograph_missing_libraries ", " geograph_missing_libraries)
