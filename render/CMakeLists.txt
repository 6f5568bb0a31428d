find_package(Eigen3 REQUIRED NO_MODULE GLOBAL)
find_package(VTK REQUIRED GLOBAL COMPONENTS CommonCore CommonDataModel RenderingCore RenderingOpenGL2 glew)

leadline_sources(sources *.cpp)
add_library(leadline_render STATIC ${sources})
target_link_libraries(leadline_render PUBLIC Leadline::core Eigen3::Eigen VTK::CommonCore PRIVATE ${VTK_LIBRARIES})
vtk_module_autoinit(TARGETS leadline_render MODULES ${VTK_LIBRARIES})
