#include "tests/support/surveys.h"

#include "core/tin/build_surface.h"

namespace leadline::test {

std::vector<Point> grid_points(int columns, int rows, double spacing, Point origin)
{
    std::vector<Point> points;
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column)
            points.push_back(origin + Point{column * spacing, row * spacing});
    return points;
}

std::vector<Point> random_points(std::size_t count, double size, unsigned seed, Point origin)
{
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> along(0, size);
    std::vector<Point> points(count);
    for (Point& p : points)
        p = origin + Point{along(random), along(random)};
    return points;
}

Line rectangle(Point low, Point high)
{
    return {low, {high.x, low.y}, high, {low.x, high.y}, low};
}

Survey survey_of(const std::vector<Point>& points, const Seabed& depth, const Boundary& boundary)
{
    Survey survey;
    Source& source = survey.sources.emplace_back();
    source.positions = points;
    for (const Point p : points)
        source.depth.push_back(depth(p));
    survey.boundary = boundary;
    return survey;
}

Survey raster_of(int columns, int rows, const Seabed& depth)
{
    Survey survey = survey_of(grid_points(columns, rows), depth, {});
    Source& source = survey.sources.front();
    source.positions.clear();
    source.cell_diagonal =
        source.grid.emplace(Grid{Index(columns), Index(rows), {-0.5, 1, 0, -0.5, 0, 1}}).cell_diagonal();
    return survey;
}

Document document_of(Survey survey)
{
    auto shared = std::make_shared<const Survey>(std::move(survey));
    return {{}, shared, build_surface(*shared)};
}

Surface surface_of(const std::vector<Point>& points, const Seabed& depth)
{
    return build_surface(survey_of(points, depth));
}

double rolling(Point p)
{
    return 8 + 4 * std::sin(p.x / 11) * std::cos(p.y / 7) + 1.5 * std::sin(p.x / 3 + p.y / 5);
}

double twin_shoals(Point p)
{
    const double nearest = std::min(distance(p, {30, 30}), distance(p, {70, 30}));
    return 10 - 7 * std::exp(-nearest * nearest / 100);
}

} // namespace leadline::test
