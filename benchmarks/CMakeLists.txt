file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(stokeslet_benchmarks ${sources})
stokeslet_configure_target(stokeslet_benchmarks)
target_link_libraries(stokeslet_benchmarks PRIVATE stokeslet::stokeslet)
