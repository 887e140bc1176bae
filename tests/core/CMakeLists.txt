find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# The library does the heavy work, so tests are compiled for a quick build. It is linked first, or
# it would get their slow copies of the templates that both use.
function(stokeslet_configure_test target)
  stokeslet_configure_target(${target})
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE stokeslet::stokeslet)
  target_link_options(${target} PRIVATE
    "LINKER:--whole-archive,$<TARGET_FILE:stokeslet>,--no-whole-archive")
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(core_tests ${sources})
stokeslet_configure_test(core_tests)
target_compile_definitions(core_tests PRIVATE TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(core_tests PRIVATE GTest::gtest GTest::gmock rapidcheck)
target_precompile_headers(core_tests PRIVATE <gmock/gmock.h> <Eigen/Dense>)
set_target_properties(core_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 12)
add_test(NAME core COMMAND core_tests)

add_executable(serial_blas_test serial_blas/main.cpp)
stokeslet_configure_target(serial_blas_test)
target_compile_options(serial_blas_test PRIVATE -O0)
target_link_libraries(serial_blas_test PRIVATE stokeslet::stokeslet ${CMAKE_DL_LIBS})
add_test(NAME core_serial_blas COMMAND serial_blas_test)

# Compiled here only so that the linters see them.
add_library(linted OBJECT ../fuzz/fuzz_readers.cpp ../../examples/cpp/drag.cpp)
target_link_libraries(linted PRIVATE stokeslet::stokeslet)
set_target_properties(linted PROPERTIES UNITY_BUILD OFF)
