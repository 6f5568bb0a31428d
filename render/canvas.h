#pragma once

#include "core/chart/colours.h"

#include <vtkNew.h>

class vtkGenericOpenGLRenderWindow;
class vtkRenderer;

namespace leadline::render {

/// A VTK renderer that draws in an OpenGL context which someone else owns. That context must be current in every call
/// here, and whenever a layer changes.
class Canvas {
public:
    Canvas();
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;
    ~Canvas();

    vtkRenderer& renderer() const { return *renderer_; }
    void set_background(Colour colour);

    void initialise();
    /// Renders at a size in device pixels, and copies the picture to the framebuffer.
    void paint(unsigned framebuffer, int width, int height);
    /// Call before the context goes.
    void release();

private:
    vtkNew<vtkGenericOpenGLRenderWindow> window_;
    vtkNew<vtkRenderer> renderer_;
};

} // namespace leadline::render
