#include "core/geometry/point_index.h"

#include <nanoflann.hpp>

namespace leadline {

namespace {

struct Cloud {
    std::span<const Point> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t i, std::size_t axis) const { return axis == 0 ? points[i].x : points[i].y; }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const
    {
        return false;
    }
};

} // namespace

struct PointIndex::Tree {
    explicit Tree(std::span<const Point> points) : cloud{points}, index(2, cloud) {}

    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2, Index> index;
};

PointIndex::PointIndex(std::span<const Point> points) : tree_(std::make_unique<Tree>(points)) {}
PointIndex::~PointIndex() = default;

void PointIndex::nearest(Point p, std::size_t count, std::vector<Index>& found) const
{
    thread_local std::vector<double> squares;
    squares.resize(count);
    found.resize(count);
    found.resize(tree_->index.knnSearch(std::array{p.x, p.y}.data(), count, found.data(), squares.data()));
}

Index PointIndex::nearest(Point p) const
{
    Index found = no_index;
    double square = 0;
    tree_->index.knnSearch(std::array{p.x, p.y}.data(), 1, &found, &square);
    return found;
}

void PointIndex::within(Point p, double radius, std::vector<Index>& found) const
{
    thread_local std::vector<std::pair<Index, double>> matches;
    const nanoflann::SearchParams unsorted{32, 0, false}; // nanoflann ignores the first; the second asks for exactness
    tree_->index.radiusSearch(std::array{p.x, p.y}.data(), radius * radius, matches, unsorted);
    found.resize(matches.size());
    std::ranges::transform(matches, found.begin(), &std::pair<Index, double>::first);
}

} // namespace leadline
