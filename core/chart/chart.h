#pragma once

#include "core/survey/crs.h"
#include "core/tin/mesh.h"
#include "leadline/chart_settings.h"
#include "leadline/progress.h"

namespace leadline {

/// One unbroken line, with shoal water on its right.
struct Contour {
    double level = 0;
    Line points;

    bool closed() const { return points.size() > 1 && points.front() == points.back(); }
    friend bool operator==(const Contour&, const Contour&) = default;
};

/// Water with least < depth <= greatest. The shell runs counter-clockwise and the holes clockwise.
struct DepthArea {
    double least = 0;
    double greatest = 0;
    Polygon polygon;

    friend bool operator==(const DepthArea&, const DepthArea&) = default;
};

struct PrintedSounding {
    Point position;
    double depth = 0; ///< as printed

    friend bool operator==(const PrintedSounding&, const PrintedSounding&) = default;
};

struct Chart {
    std::vector<Contour> contours;
    std::vector<DepthArea> areas;
    std::vector<PrintedSounding> soundings{};
    double scale = 0;      ///< 0 unless it was made for one
    double resolution = 0; ///< how far its format may have moved a point by rounding, in metres
    Crs crs{};
    std::string warning{};               ///< what a reader of an unsafe chart must be told
    std::string datum{};                 ///< the name of the level that depths count from; may be empty
    std::vector<Polygon> land{};         ///< which no depth area overlaps; its rings run as theirs do
    DepthUnit units = DepthUnit::metres; ///< that it prints; its levels and depths are in metres all the same
    /// For each contour, whether most of it rests on an estimate of the bed. Empty if the bed was not estimated.
    std::vector<bool> approximate{};

    /// Every contour and ring, those of the land too.
    std::vector<Line*> lines();
};

/// The contours of a surface at rising levels. They never touch or cross.
std::vector<Contour> draw_contours(const Mesh& mesh, std::span<const double> levels);

/// Those contours, and the depth areas between them, which tile the surface.
Chart draw_chart(const Mesh& mesh, std::span<const double> levels, Progress& progress = no_progress());

/// Converts a chart to another CRS. Long edges get extra points first, since they bend:
/// one of 25 m by a hundredth of a millimetre between usual projections, and one of 300 m by 2 mm.
void reproject(Chart& chart, const Crs& crs, double longest_edge = 25);

} // namespace leadline
