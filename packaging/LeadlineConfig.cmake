if(NOT TARGET Leadline::core)
    include(${CMAKE_CURRENT_LIST_DIR}/CoreDependencies.cmake)
    include(${CMAKE_CURRENT_LIST_DIR}/LeadlineTargets.cmake)
endif()
