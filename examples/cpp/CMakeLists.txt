cmake_minimum_required(VERSION 3.20)
project(drag LANGUAGES CXX)

find_package(stokeslet REQUIRED)
add_executable(drag drag.cpp)
target_link_libraries(drag PRIVATE stokeslet::stokeslet)
