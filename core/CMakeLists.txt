set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR unused)
find_package(CGAL REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(GDAL REQUIRED)
find_package(GEOS REQUIRED)
find_package(hwy REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET GLOBAL cairo)
pkg_check_modules(hdf5 REQUIRED IMPORTED_TARGET GLOBAL hdf5-serial)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED GLOBAL)

leadline_sources(sources *.cpp)
add_library(leadline_core STATIC ${sources})
add_library(Leadline::core ALIAS leadline_core)
target_include_directories(leadline_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(leadline_core
    PUBLIC fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE CGAL::CGAL Eigen3::Eigen GDAL::GDAL GEOS::geos_c hwy::hwy OpenSSL::Crypto PkgConfig::cairo
    PkgConfig::hdf5 pugixml::pugixml TBB::tbb ZLIB::ZLIB)
target_precompile_headers(leadline_core PRIVATE ${leadline_common_headers})

if(LEADLINE_SANITIZER STREQUAL "thread")
    # This file reports TBB's synchronisation by hand, so TBB's inline code must not be watched either.
    set_source_files_properties(base/parallel.cpp PROPERTIES
        SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS LEADLINE_THREAD_SANITIZER)
endif()
