#pragma once

#include "render/orbit.h"
#include "ui/drawing/scene.h"

#include <QOffscreenSurface>

namespace leadline::ui {

/// Draws the surface in 3D, in an OpenGL context of its own. It is made and destroyed on the editor's thread, and in
/// between is used on one other.
class TinRenderer {
public:
    /// Call before the application is made.
    static void chooseSurfaceFormat();
    /// Whether the edges lie so close on the screen that they would black out the surface.
    static bool edgesCrowd(const render::MeshCopy& copy, const render::Viewport& viewport);

    TinRenderer();
    TinRenderer(const TinRenderer&) = delete;
    TinRenderer& operator=(const TinRenderer&) = delete;
    ~TinRenderer();

    /// Throws Error if there is no OpenGL.
    Drawing draw(const Scene& scene, const Pane& pane, const render::Orbit::Pose& pose);
    /// The last call on that thread.
    void release();

private:
    struct Stage;

    QOffscreenSurface surface_;
    std::unique_ptr<Stage> stage_;
};

} // namespace leadline::ui
