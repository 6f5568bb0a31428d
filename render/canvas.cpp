#include "render/canvas.h"

#include <vtk_glew.h>

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>

namespace leadline::render {

Canvas::Canvas()
{
    window_->SetMultiSamples(0);
    window_->SetFrameBlitModeToNoBlit();
    window_->SetOwnContext(0);
    window_->SetReadyForRendering(false);
    window_->AddRenderer(renderer_);
}

Canvas::~Canvas() = default;

void Canvas::set_background(Colour colour)
{
    renderer_->SetBackground(colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
}

void Canvas::initialise()
{
    window_->SetIsCurrent(true);
    window_->SetReadyForRendering(true);
    window_->OpenGLInitContext();
}

void Canvas::paint(unsigned framebuffer, int width, int height)
{
    // The context is shared with the toolkit, so what VTK remembers of its state cannot be trusted.
    vtkOpenGLState& state = *window_->GetState();
    state.Reset();
    state.Push();
    state.vtkglDepthFunc(GL_LEQUAL);
    window_->SetSize(width, height);
    window_->Render();

    state.vtkglBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    state.vtkglDisable(GL_SCISSOR_TEST);
    window_->BlitDisplayFramebuffer(0, 0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    // VTK leaves the background transparent, which would turn it black.
    state.vtkglColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    state.vtkglClearColor(0, 0, 0, 1);
    state.vtkglClear(GL_COLOR_BUFFER_BIT);
    state.Pop();
}

void Canvas::release()
{
    if (!window_->GetReadyForRendering())
        return;
    window_->GetState()->Reset();
    window_->Finalize();
    window_->SetReadyForRendering(false);
}

} // namespace leadline::render
