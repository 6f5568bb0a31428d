find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

leadline_sources(sources cli/*.cpp)
add_executable(leadline ${sources})
target_compile_definitions(leadline PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(leadline PRIVATE Leadline::core CLI11::CLI11 spdlog::spdlog)

if(LEADLINE_EDITOR)
    add_executable(leadline-editor editor/main.cpp)
    target_compile_definitions(leadline-editor PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
    target_link_libraries(leadline-editor PRIVATE leadline_ui spdlog::spdlog)
endif()
