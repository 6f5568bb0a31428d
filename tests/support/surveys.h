#pragma once

#include "core/pipeline/document.h"

#include <functional>
#include <random>

// Synthetic surveys.

namespace leadline::test {

using Seabed = std::function<double(Point)>;

inline constexpr Point utm{500'000, 5'700'000};

std::vector<Point> grid_points(int columns, int rows, double spacing = 1, Point origin = {});
std::vector<Point> random_points(std::size_t count, double size, unsigned seed, Point origin = {});
Line rectangle(Point low, Point high);

Survey survey_of(const std::vector<Point>& points, const Seabed& depth,
                 const Boundary& boundary = {Boundary::Kind::hull, {}});
/// A raster of one-metre cells whose first cell is centred on (0, 0); `depth` gives NaN for nodata.
Survey raster_of(int columns, int rows, const Seabed& depth);
Document document_of(Survey survey);
Surface surface_of(const std::vector<Point>& points, const Seabed& depth);

/// Rolling ground between about 2 and 14 m.
double rolling(Point p);
/// Two shoals of 3 m, at (30, 30) and (70, 30), on a bed of 10 m.
double twin_shoals(Point p);

} // namespace leadline::test
