find_package(CLI11 REQUIRED)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(spdlog REQUIRED)

# Sanitizers bring their own allocator.
add_library(leadline_allocator INTERFACE)
if(NOT LEADLINE_SANITIZER)
    add_library(leadline_huge_pages OBJECT huge_pages.cpp)
    target_link_libraries(leadline_allocator INTERFACE $<TARGET_OBJECTS:leadline_huge_pages>)
endif()

leadline_sources(sources cli/*.cpp)
add_executable(leadline ${sources})
target_compile_definitions(leadline PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(leadline PRIVATE Leadline::core leadline_allocator CLI11::CLI11 MPI::MPI_CXX spdlog::spdlog)
target_precompile_headers(leadline PRIVATE ${leadline_common_headers} <nlohmann/json.hpp> <CLI/CLI.hpp>)

if(LEADLINE_EDITOR)
    add_executable(leadline-editor editor/main.cpp)
    target_compile_definitions(leadline-editor PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
    target_link_libraries(leadline-editor PRIVATE leadline_ui leadline_allocator spdlog::spdlog)
endif()
