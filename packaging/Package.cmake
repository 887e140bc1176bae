# What `cmake --install` and CPack take besides the core and the plugin.

# ParaView loads all that is in the folder "plugins" beside its programs, and looks nowhere else
# that another package may write to.
install(CODE [[
  set(folder "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/bin/plugins")
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK ../../lib/StokesletSurfaces/StokesletSurfaces.so
    "${folder}/StokesletSurfaces.so" SYMBOLIC)]])

install(DIRECTORY examples sample_data DESTINATION share/stokeslet-surfaces
  PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs DESTINATION share/doc/stokeslet-surfaces)
install(FILES README.md CITATION.cff DESTINATION share/doc/stokeslet-surfaces)
install(FILES LICENSE DESTINATION share/doc/stokeslet-surfaces RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME stokeslet-surfaces)
set(CPACK_PACKAGE_CONTACT "The Stokeslet Surfaces project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Stokes flow around triangulated surfaces, in ParaView")
set(CPACK_PACKAGE_DESCRIPTION "A ParaView plugin, a Python package, a command and a C++ library for
tractions, loads and flow fields, by the method of regularized Stokeslet surfaces.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A plugin fits one minor version of ParaView.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
set(qt ${PARAVIEW_QT_MAJOR_VERSION})
# The Python package needs vtkmodules. python3-paraview provides it, or depends on python3-vtk9.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR})"
  "paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor})"
  python3-paraview python3-numpy python3-meshio libopenblas0-openmp libqt${qt}sql${qt}-sqlite)
if(qt EQUAL 6)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libeigen3-dev, libhwy-dev, libopenblas-openmp-dev, liblapacke-dev")
include(CPack)
