cmake_minimum_required(VERSION 3.25)
project(SafeContours LANGUAGES CXX)

find_package(Leadline 0.1 REQUIRED)
add_executable(safe_contours main.cpp)
target_link_libraries(safe_contours PRIVATE Leadline::core)
