find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

leadline_sources(sources cli/*.cpp)
add_executable(leadline ${sources})
target_compile_definitions(leadline PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(leadline PRIVATE Leadline::core CLI11::CLI11 spdlog::spdlog)
