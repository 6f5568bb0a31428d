#pragma once

#include "core/chart/chart.h"
#include "render/canvas.h"

#include <memory>

class vtkActor;
class vtkPolyDataMapper;

namespace leadline::render {

/// Contours as lines at their own elevations.
class LineLayer {
public:
    LineLayer(Canvas& canvas, Colour colour);
    LineLayer(const LineLayer&) = delete;
    LineLayer& operator=(const LineLayer&) = delete;
    ~LineLayer();

    /// `width` is in device pixels.
    void show(std::span<const Contour> contours, Point origin, double width);
    /// Stretches elevations by `exaggeration`, and then moves the lines by `offset`.
    void place(double exaggeration, const std::array<double, 3>& offset);

private:
    vtkNew<vtkActor> actor_;
    vtkNew<vtkPolyDataMapper> mapper_;
};

} // namespace leadline::render
