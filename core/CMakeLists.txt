include(${PROJECT_SOURCE_DIR}/cmake/CoreDependencies.cmake)
find_package(Eigen3 REQUIRED NO_MODULE)

leadline_sources(sources *.cpp ${PROJECT_SOURCE_DIR}/packaging/compat/*.cpp)
leadline_registry(sources format Format core/io/format.h ${sources})
leadline_registry(sources step StepType core/pipeline/step.h ${sources})
add_library(leadline_core STATIC ${sources})
add_library(Leadline::core ALIAS leadline_core)
target_include_directories(leadline_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/packaging/compat>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/leadline>)
target_compile_features(leadline_core PUBLIC cxx_std_20)
set_target_properties(leadline_core PROPERTIES EXPORT_NAME core)
target_link_libraries(leadline_core
    PUBLIC fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE CGAL::CGAL $<BUILD_INTERFACE:Eigen3::Eigen> GDAL::GDAL GEOS::geos_c hwy::hwy ICU::i18n ICU::uc
    OpenSSL::Crypto PkgConfig::cairo PkgConfig::hdf5 pugixml::pugixml TBB::tbb ZLIB::ZLIB)
target_precompile_headers(leadline_core PRIVATE ${leadline_common_headers})

if(LEADLINE_SANITIZER STREQUAL "thread")
    # This file reports TBB's synchronisation by hand, so TBB's inline code must not be watched either.
    set_source_files_properties(platform/parallel.cpp PROPERTIES
        SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS LEADLINE_THREAD_SANITIZER)
endif()
