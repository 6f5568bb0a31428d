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
    LineLayer(Canvas& canvas, Colour colour, double opacity);
    LineLayer(const LineLayer&) = delete;
    LineLayer& operator=(const LineLayer&) = delete;
    ~LineLayer();

    /// Null hides the layer. Showing the same contours again costs nothing. `width` is in device pixels.
    void show(const std::shared_ptr<const std::vector<Contour>>& contours, Point origin, double width);

    /// Stretches elevations by `exaggeration`, and then moves the lines by `offset`.
    void place(double exaggeration, const std::array<double, 3>& offset);

private:
    vtkNew<vtkActor> actor_;
    vtkNew<vtkPolyDataMapper> mapper_;
    std::shared_ptr<const std::vector<Contour>> shown_;
};

} // namespace leadline::render
