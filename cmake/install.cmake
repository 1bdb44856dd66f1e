include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/geograph)
if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()

foreach(name core formats)
  if(TARGET geograph_${name})
    set_property(TARGET geograph_${name} APPEND PROPERTY INSTALL_RPATH ${origin})
    install(TARGETS geograph_${name} EXPORT geograph-${name})
    install(EXPORT geograph-${name} NAMESPACE geograph:: DESTINATION ${package_dir})
  endif()
endforeach()

if(TARGET geograph_program)
  file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_property(TARGET geograph_program APPEND PROPERTY INSTALL_RPATH ${origin}/${to_libraries})
  install(TARGETS geograph_program)
endif()

write_basic_package_version_file(geograph-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/geograph-config.cmake cmake/geograph-format-libraries.cmake
              ${PROJECT_BINARY_DIR}/geograph-config-version.cmake
        DESTINATION ${package_dir})
install(DIRECTORY include/geograph TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/geograph)
