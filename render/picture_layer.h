#pragma once

#include "render/canvas.h"
#include "render/picture.h"

class vtkActor;
class vtkPlaneSource;
class vtkTexture;

namespace leadline::render {

/// A picture laid on the map, beneath any lines. It moves with the camera until a fresh one takes its place.
class PictureLayer {
public:
    explicit PictureLayer(Canvas& canvas);
    PictureLayer(const PictureLayer&) = delete;
    PictureLayer& operator=(const PictureLayer&) = delete;
    ~PictureLayer();

    void show(const Picture& picture, Point origin);

private:
    vtkNew<vtkActor> actor_;
    vtkNew<vtkPlaneSource> plane_;
    vtkNew<vtkTexture> texture_;
};

void load_texture(const Picture& picture, vtkTexture& texture);

/// Points the canvas's camera straight down at a viewport.
void look_down(Canvas& canvas, const Viewport& viewport, Point origin);

} // namespace leadline::render
