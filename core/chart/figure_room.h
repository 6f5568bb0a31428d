#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"
#include "core/geometry/segment_index.h"

#include <unordered_map>

namespace leadline {

/// Knows where on the paper there is room for another figure.
class FigureRoom {
public:
    /// No question may be about more than `widest_spacing` metres. Figures keep clear of the `lines`.
    FigureRoom(std::span<const Contour> lines, const Paper& paper, double widest_spacing);

    void take(const PrintedSounding& figure);
    void give_up(const PrintedSounding& figure);

    /// Whether it would overlap no other figure, and be at least `spacing` metres from them.
    bool has_room(const PrintedSounding& figure, double spacing) const;
    /// Whether some figure within `reach` metres of a position is no deeper than `depth`.
    bool has_figure(Point position, double reach, double depth) const;

    /// The pieces of line that can matter to figures within a box.
    void lines_near(const Box& box, std::vector<Index>& pieces) const;
    /// How far the figure is from the nearest of those pieces, in millimetres; negative if one runs through it.
    /// It stops looking below `enough`.
    double clearance(const PrintedSounding& figure, std::span<const Index> pieces, double enough = -infinity) const;
    double clearance(const PrintedSounding& figure) const;

private:
    struct Taken {
        Box label;
        double depth;
    };

    std::span<const Taken> near(Point p) const;

    Paper paper_;
    double cell_;
    SegmentIndex lines_;
    std::unordered_map<std::uint64_t, std::vector<Taken>> near_; ///< the figures in and round each cell
};

/// The ground that a figure covers, with no white round it.
Box figure_box(const PrintedSounding& figure, const Paper& paper);

/// Names the square of a grid that holds a position.
inline std::uint64_t square_at(Point p, double side)
{
    const auto along = [&](double coordinate) { return static_cast<std::uint64_t>(std::llround(coordinate / side)); };
    return along(p.x) << 32U ^ along(p.y);
}

} // namespace leadline
