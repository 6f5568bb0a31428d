#include "render/picture_layer.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkImageData.h>
#include <vtkPlaneSource.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>

#include <cstring>

namespace leadline::render {
namespace {

/// Further than any contour lies from datum.
constexpr double far_below = 20'000;

} // namespace

PictureLayer::PictureLayer(Canvas& canvas)
{
    const vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputConnection(plane_->GetOutputPort());
    actor_->SetMapper(mapper);
    actor_->SetTexture(texture_);
    actor_->GetProperty()->LightingOff();
    actor_->VisibilityOff();
    canvas.renderer().AddActor(actor_);
}

PictureLayer::~PictureLayer() = default;

void load_texture(const Picture& picture, vtkTexture& texture)
{
    const vtkNew<vtkImageData> image;
    image->SetDimensions(picture.viewport.width, picture.viewport.height, 1);
    image->AllocateScalars(VTK_UNSIGNED_CHAR, sizeof(Colour));
    std::memcpy(image->GetScalarPointer(), picture.pixels.data(), picture.pixels.size() * sizeof(Colour));
    texture.SetInputData(image);
}

void PictureLayer::show(const Picture& picture, Point origin)
{
    load_texture(picture, *texture_);

    // The plane stays at the origin and the actor moves, in doubles, so that it is exact at any zoom.
    const Box box = picture.viewport.box();
    actor_->SetScale(box.width(), -box.height(), 1);
    actor_->SetPosition(box.centre().x - origin.x, box.centre().y - origin.y, -far_below);
    actor_->VisibilityOn();
}

void look_down(Canvas& canvas, const Viewport& viewport, Point origin)
{
    const Point centre = viewport.extent.centre - origin;
    vtkCamera& camera = *canvas.renderer().GetActiveCamera();
    camera.ParallelProjectionOn();
    camera.SetPosition(centre.x, centre.y, far_below);
    camera.SetFocalPoint(centre.x, centre.y, 0);
    camera.SetViewUp(0, 1, 0);
    camera.SetParallelScale(viewport.box().height() / 2);
    camera.SetClippingRange(1, 2.5 * far_below);
}

} // namespace leadline::render
