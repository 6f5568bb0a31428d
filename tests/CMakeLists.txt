find_package(Qt6 REQUIRED COMPONENTS Network Test)
find_package(CGAL REQUIRED)
find_package(GDAL REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

leadline_sources(support_sources support/*.cpp)
add_library(leadline_test_support STATIC ${support_sources})
target_link_libraries(leadline_test_support PUBLIC Leadline::core Eigen3::Eigen Qt6::Network Qt6::Test
    PRIVATE CGAL::CGAL GDAL::GDAL)
target_compile_definitions(leadline_test_support PUBLIC QT_NO_KEYWORDS PRIVATE
    LEADLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LEADLINE_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

function(leadline_test source library)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    target_link_libraries(${name} PRIVATE leadline_test_support ${library})
    # Tests need no speed of their own. Those that link the same library share the first one's precompiled headers.
    target_compile_options(${name} PRIVATE -O0)
    string(MAKE_C_IDENTIFIER first_${library} first)
    if(DEFINED ${first})
        target_precompile_headers(${name} REUSE_FROM ${${first}})
    else()
        target_precompile_headers(${name} PRIVATE ${leadline_common_headers} <nlohmann/json.hpp> <random> <QTest>
            $<$<STREQUAL:${library},leadline_editor_driver>:<QtWidgets$<ANGLE-R>>)
        set(${first} ${name} PARENT_SCOPE)
    endif()
    add_test(NAME ${name} COMMAND ${ARGN} $<TARGET_FILE:${name}>)
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT QTEST_FUNCTION_TIMEOUT=900000)
endfunction()

leadline_sources(sources *_test.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/ui/")
foreach(source ${sources})
    leadline_test(${source} Leadline::core)
endforeach()

# Eigen's vector code does not compile without optimisation.
set_source_files_properties(simplify/methods_test.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)

if(LEADLINE_SANITIZER STREQUAL "thread")
    # GCC 12's ThreadSanitizer cannot cope with the address randomisation of newer kernels.
    leadline_test(ui/worker_test.cpp leadline_worker
        ${CMAKE_COMMAND} -E env "TSAN_OPTIONS=halt_on_error=1 suppressions=${CMAKE_CURRENT_SOURCE_DIR}/ui/tsan.supp"
        setarch -R)
else()
    leadline_test(ui/worker_test.cpp leadline_worker)
    leadline_test(ui/crash_test.cpp leadline_worker)
endif()

if(LEADLINE_EDITOR)
    add_library(leadline_editor_driver STATIC ui/editor_driver.cpp)
    target_link_libraries(leadline_editor_driver PUBLIC leadline_ui leadline_test_support)
    leadline_sources(sources ui/editor_*_test.cpp)
    foreach(source ${sources})
        leadline_test(${source} leadline_editor_driver
            xvfb-run -a -s "-screen 0 1600x1000x24" ${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=xcb timeout 600)
        # Two xvfb-runs that start together can pick the same display.
        get_filename_component(name ${source} NAME_WE)
        set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display)
    endforeach()
endif()

if(LEADLINE_EDITOR AND NOT LEADLINE_SANITIZER)
    add_test(NAME install_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/run ${PROJECT_BINARY_DIR})
    set_tests_properties(install_test PROPERTIES TIMEOUT 900 RESOURCE_LOCK display)
endif()

# These are built by ./run bench.
add_custom_target(benchmarks)
leadline_sources(sources bench/*_bench.cpp)
foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${name} PRIVATE leadline_test_support leadline_allocator)
    add_dependencies(benchmarks ${name})
endforeach()
if(LEADLINE_EDITOR)
    target_link_libraries(editor_bench PRIVATE leadline_editor_driver)
    find_package(VTK REQUIRED COMPONENTS CommonDataModel FiltersHybrid)
    target_link_libraries(refine_bench PRIVATE VTK::CommonDataModel VTK::FiltersHybrid)
endif()

if(LEADLINE_SANITIZER MATCHES "address")
    target_compile_options(leadline_core PRIVATE -fsanitize=fuzzer-no-link)
    add_executable(fuzz_parsers fuzz/parsers.cpp)
    target_link_libraries(fuzz_parsers PRIVATE Leadline::core)
    target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
    get_property(all_tests DIRECTORY PROPERTY TESTS)
    foreach(test ${all_tests})
        # Mesa and Open MPI leak in modules that they unload, so no suppression can name them.
        if(test MATCHES "^(editor|tiles)_")
            set_property(TEST ${test} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
        else()
            set_property(TEST ${test} APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=1
                LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0)
        endif()
    endforeach()
endif()
