#include "render/line_layer.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

namespace leadline::render {

LineLayer::LineLayer(Canvas& canvas, Colour colour)
{
    actor_->SetMapper(mapper_);
    actor_->VisibilityOff();
    vtkProperty& look = *actor_->GetProperty();
    look.SetColor(colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
    look.LightingOff();
    canvas.renderer().AddActor(actor_);
}

LineLayer::~LineLayer() = default;

void LineLayer::show(std::span<const Contour> contours, Point origin, double width)
{
    actor_->SetVisibility(!contours.empty());
    actor_->GetProperty()->SetLineWidth(static_cast<float>(width));
    actor_->GetProperty()->SetPointSize(static_cast<float>(1.4 * width));

    const vtkNew<vtkPoints> points;
    const vtkNew<vtkCellArray> lines;
    const vtkNew<vtkCellArray> dots;
    for (const Contour& contour : contours) {
        // A ring smaller than a pixel would vanish, and it may be the one that marks a rock.
        const vtkIdType first = points->GetNumberOfPoints();
        if (contour.closed())
            dots->InsertNextCell(1, &first);
        lines->InsertNextCell(static_cast<int>(contour.points.size()));
        for (const Point p : contour.points)
            lines->InsertCellPoint(points->InsertNextPoint(p.x - origin.x, p.y - origin.y, -contour.level));
    }
    const vtkNew<vtkPolyData> data;
    data->SetPoints(points);
    data->SetLines(lines);
    data->SetVerts(dots);
    mapper_->SetInputData(data);
}

void LineLayer::place(double exaggeration, const std::array<double, 3>& offset)
{
    actor_->SetScale(1, 1, exaggeration);
    actor_->SetPosition(offset[0], offset[1], offset[2]);
}

} // namespace leadline::render
