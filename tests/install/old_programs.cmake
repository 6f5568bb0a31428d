# Builds the command line and the example of release 0.1 against an installed Leadline.
cmake_minimum_required(VERSION 3.25)
project(OldPrograms LANGUAGES C CXX)

find_package(Leadline 0.1 REQUIRED)
find_package(CLI11 REQUIRED)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(spdlog REQUIRED)
find_package(GDAL REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

add_subdirectory(examples/safe_contours)

file(GLOB sources app/cli/*.cpp)
add_executable(old_leadline ${sources})
target_include_directories(old_leadline PRIVATE .)
target_compile_definitions(old_leadline PRIVATE LEADLINE_VERSION="0.1.0")
target_link_libraries(old_leadline PRIVATE Leadline::core CLI11::CLI11 MPI::MPI_CXX spdlog::spdlog)
target_precompile_headers(old_leadline PRIVATE <nlohmann/json.hpp> <CLI/CLI.hpp> <fmt/format.h>)

add_library(every_header OBJECT every_header.cpp)
target_link_libraries(every_header PRIVATE Leadline::core GDAL::GDAL)
