# The worker uses no Qt, so that it can be built alone under ThreadSanitizer.
find_package(Threads REQUIRED)
leadline_sources(worker_sources worker/*.cpp)
add_library(leadline_worker STATIC ${worker_sources})
target_link_libraries(leadline_worker PUBLIC Leadline::core Threads::Threads)

if(LEADLINE_EDITOR)
    find_package(spdlog REQUIRED GLOBAL)
    find_package(Qt6 REQUIRED GLOBAL COMPONENTS Charts OpenGL PrintSupport Svg Widgets)
    leadline_sources(sources *.cpp *.h)
    list(REMOVE_ITEM sources ${worker_sources})
    add_library(leadline_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/assets/assets.qrc)
    set_target_properties(leadline_ui PROPERTIES AUTOMOC ON AUTORCC ON)
    target_precompile_headers(leadline_ui PRIVATE ${leadline_common_headers} <nlohmann/json.hpp> <QtWidgets>)
    # TBB and VTK use some of Qt's keywords as names.
    target_compile_definitions(leadline_ui PUBLIC QT_NO_KEYWORDS PRIVATE LEADLINE_VERSION="${PROJECT_VERSION}")
    target_link_libraries(leadline_ui PUBLIC leadline_worker leadline_render Qt6::Charts Qt6::OpenGL Qt6::PrintSupport Qt6::Widgets PRIVATE Qt6::Svg spdlog::spdlog)
endif()
