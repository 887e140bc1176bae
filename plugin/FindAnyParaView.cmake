# Finds ParaView, and evens out what differs between 5.11, 5.13 and 6.

# Debian 13 and later rename the Python modules, and not in the CMake files, which then refuse to
# load. We link none of those modules, and CMake skips its check on a target that has this variable.
file(GLOB python_exports
  /usr/lib/*/cmake/paraview-*/*Python*-targets.cmake
  /usr/lib/*/cmake/paraview-*/vtk/*Python*-targets.cmake
  /usr/lib/*/cmake/vtk-*/*Python*-targets.cmake)
foreach(path IN LISTS python_exports)
  file(STRINGS "${path}" lines REGEX "^add_library\\(.* MODULE IMPORTED")
  foreach(line IN LISTS lines)
    string(REGEX MATCH "[A-Za-z]+::[^ ]+" target "${line}")
    set("_cmake_import_check_xcframework_for_${target}" /)
  endforeach()
endforeach()

find_package(ParaView REQUIRED)
if(NOT PARAVIEW_QT_MAJOR_VERSION)
  set(PARAVIEW_QT_MAJOR_VERSION 5)
endif()
if(ParaView_VERSION VERSION_GREATER_EQUAL 5.13)
  set(STOKESLET_VERSION_XML "${PROJECT_SOURCE_DIR}/plugin/xml/StokesRivalReaders.xml")
endif()
