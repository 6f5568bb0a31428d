cmake_minimum_required(VERSION 3.25)
project(Leadline VERSION 0.1.0 LANGUAGES C CXX) # VTK's package needs C

option(LEADLINE_EDITOR "Build the editor, which needs Qt and VTK" ON)
option(LEADLINE_TESTS "Build the tests and benchmarks" ON)
option(LEADLINE_WERROR "Treat warnings as errors" OFF)
set(LEADLINE_SANITIZER "" CACHE STRING "The value for -fsanitize=, such as thread")

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Registry.cmake)

add_subdirectory(core)
if(LEADLINE_EDITOR)
    add_subdirectory(render)
endif()
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)
if(LEADLINE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
