# cmake -S . -B build [-DCMAKE_PREFIX_PATH=where/it/is/installed] && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(area CXX)

find_package(symintegration 0.1 REQUIRED)

add_executable(area area.cpp)
target_link_libraries(area PRIVATE symintegration::symintegration)

add_executable(area_static area.cpp)
target_link_libraries(area_static PRIVATE symintegration::static)
