# Three components, each a Debian package: cli, editor and dev.
include(CMakePackageConfigHelpers)
set(made ${CMAKE_CURRENT_BINARY_DIR})
set(data ${CMAKE_INSTALL_DATADIR})
set(CPACK_PACKAGE_CONTACT "The Leadline project <leadline@example.org>" CACHE STRING "The packages' maintainer")

function(leadline_gzip source name)
    add_custom_command(OUTPUT ${name}.gz COMMAND gzip -9n < ${source} > ${name}.gz DEPENDS ${source})
endfunction()

add_custom_command(OUTPUT leadline.1 COMMAND leadline --man > leadline.1 DEPENDS leadline)
string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
configure_file(changelog.in changelog @ONLY)
leadline_gzip(${made}/leadline.1 leadline.1)
leadline_gzip(${CMAKE_CURRENT_SOURCE_DIR}/leadline-editor.1 leadline-editor.1)
leadline_gzip(${made}/changelog changelog)
add_custom_target(documents ALL DEPENDS leadline.1.gz leadline-editor.1.gz changelog.gz)

function(leadline_component component package)
    string(TOUPPER ${component} name)
    set(CPACK_DEBIAN_${name}_PACKAGE_NAME ${package} PARENT_SCOPE)
    install(FILES copyright ${made}/changelog.gz DESTINATION ${data}/doc/${package} COMPONENT ${component})
endfunction()

leadline_component(cli leadline-cli)
install(TARGETS leadline COMPONENT cli)
install(FILES ${made}/leadline.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT cli)
install(FILES leadline.bash DESTINATION ${data}/bash-completion/completions RENAME leadline COMPONENT cli)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${data}/leadline/manual COMPONENT cli)

leadline_component(dev libleadline-dev)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Leadline)
write_basic_package_version_file(LeadlineConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS leadline_core EXPORT LeadlineTargets COMPONENT dev)
install(EXPORT LeadlineTargets NAMESPACE Leadline:: DESTINATION ${package} COMPONENT dev)
install(FILES LeadlineConfig.cmake ${made}/LeadlineConfigVersion.cmake ${PROJECT_SOURCE_DIR}/cmake/CoreDependencies.cmake
    DESTINATION ${package} COMPONENT dev)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/core/include/leadline DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT dev)
install(CODE "
    set(staging \"${made}/headers\")
    cmake_path(APPEND CMAKE_INSTALL_PREFIX \"${CMAKE_INSTALL_INCLUDEDIR}\" leadline OUTPUT_VARIABLE destination)
    include(\"${CMAKE_CURRENT_SOURCE_DIR}/compat/install_headers.cmake\")" COMPONENT dev)

if(LEADLINE_EDITOR)
    set(id io.leadline.Leadline)
    leadline_component(editor leadline)
    install(TARGETS leadline-editor COMPONENT editor)
    install(FILES ${made}/leadline-editor.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT editor)
    install(FILES ${id}.desktop DESTINATION ${data}/applications COMPONENT editor)
    install(FILES ${id}.metainfo.xml DESTINATION ${data}/metainfo COMPONENT editor)
    install(FILES ${id}.xml DESTINATION ${data}/mime/packages COMPONENT editor)
    install(FILES ${PROJECT_SOURCE_DIR}/assets/icons/leadline.svg DESTINATION ${data}/icons/hicolor/scalable/apps
        RENAME ${id}.svg COMPONENT editor)
    install(DIRECTORY ${PROJECT_BINARY_DIR}/share/leadline/translations DESTINATION ${data}/leadline
        OPTIONAL COMPONENT editor)

    # An editor that is not installed finds the manual at the same place beside it.
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/leadline)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs ${PROJECT_BINARY_DIR}/share/leadline/manual SYMBOLIC)

    add_executable(list_declared_strings EXCLUDE_FROM_ALL list_declared_strings.cpp)
    target_link_libraries(list_declared_strings PRIVATE Leadline::core)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "depth charts that never show more water than was measured")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_CLI_DESCRIPTION "The command line charts, simplifies, measures and checks bathymetric surveys.
It needs neither Qt nor VTK. The manual comes with it.")
set(CPACK_DEBIAN_CLI_PACKAGE_RECOMMENDS "fonts-dejavu-core")
set(CPACK_DEBIAN_EDITOR_DESCRIPTION "The editor shows a survey as raster, TIN and chart, side by side.
It shapes the seabed, and checks each chart against every sounding.")
set(CPACK_DEBIAN_EDITOR_PACKAGE_DEPENDS
    "leadline-cli (= ${PROJECT_VERSION}), fonts-dejavu-core, libgl1-mesa-dri, qt6-qpa-plugins")
set(CPACK_DEBIAN_DEV_DESCRIPTION "The static C++ library and its headers, for programs that make safe contours.
CMake finds it with find_package(Leadline).")
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "libcairo2-dev, libcgal-dev, libfmt-dev, libgdal-dev, libgeos-dev, libhdf5-dev, \
libhwy-dev, libicu-dev, libpugixml-dev, libssl-dev, libtbb-dev, nlohmann-json3-dev, pkgconf, zlib1g-dev")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
