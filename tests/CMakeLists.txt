add_subdirectory(core)
find_package(GTest REQUIRED)
add_subdirectory(calibration)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(PVPYTHON pvpython REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)
# An X server that resets when its last window closes may refuse the next one.
foreach(suite plugin gui mpi)
  add_test(NAME ${suite}
    COMMAND ${XVFB_RUN} --auto-servernum --server-args "-screen 0 1600x1000x24 -noreset"
            ${PVPYTHON} --dr ${CMAKE_CURRENT_SOURCE_DIR}/pytest_main.py
            ${CMAKE_CURRENT_SOURCE_DIR}/${suite})
  set_property(TEST ${suite} PROPERTY ENVIRONMENT PYTHONDONTWRITEBYTECODE=1
    STOKESLET_PLUGIN=$<TARGET_FILE:StokesletSurfaces>
    STOKESLET_PICTURES=${CMAKE_CURRENT_BINARY_DIR}/pictures)
endforeach()
add_test(NAME python COMMAND ${Python3_EXECUTABLE} -m pytest ${CMAKE_CURRENT_SOURCE_DIR}/python)
set_property(TEST python PROPERTY ENVIRONMENT PYTHONDONTWRITEBYTECODE=1
  PYTHONPATH=${CMAKE_BINARY_DIR}/python STOKESLET_COMMAND=${CMAKE_BINARY_DIR}/bin/stokeslet)
# CTest starts the costliest suites first. The core's come last, since they can fill both cores.
set_property(TEST gui plugin PROPERTY COST 300)
set_property(TEST mpi PROPERTY COST 200)
set_property(TEST python PROPERTY COST 100)
