#include "core/geometry/segment_index.h"

#include "core/base/assertion.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

BOOST_GEOMETRY_REGISTER_POINT_2D(leadline::Point, double, boost::geometry::cs::cartesian, x, y)

namespace leadline {
namespace {

namespace spatial = boost::geometry::index;
using Rectangle = boost::geometry::model::box<Point>;
/// A run of entries: the first, and one past the last. A line's segments lie side by side, so runs save most of the
/// tree.
using Leaf = std::pair<Rectangle, std::pair<Index, Index>>;
/// Longer runs make the tree smaller, and leave more segments to test in each leaf that is found.
constexpr Index longest_run = 8;

} // namespace

struct SegmentIndex::Tree {
    spatial::rtree<Leaf, spatial::linear<16>> leaves;
};

void SegmentIndex::append(std::vector<Entry>& entries, std::span<const Point> line, Index owner)
{
    for (std::size_t i = 1; i < line.size(); ++i)
        if (line[i - 1] != line[i])
            entries.push_back({{line[i - 1], line[i]}, owner});
}

SegmentIndex::SegmentIndex(std::vector<Entry> entries) : entries_(std::move(entries))
{
    std::vector<Leaf> leaves;
    for (Index first = 0, end = 0; first < entries_.size(); first = end) {
        Box box = entries_[end++].segment.bounds();
        for (; end < entries_.size() && end < first + longest_run &&
               entries_[end].segment.a == entries_[end - 1].segment.b;
             ++end)
            box.add(entries_[end].segment.b);
        leaves.emplace_back(Rectangle{box.min, box.max}, std::pair(first, end));
    }
    tree_ = std::make_unique<Tree>(Tree{{leaves.begin(), leaves.end()}});
}

SegmentIndex::SegmentIndex(SegmentIndex&&) noexcept = default;
SegmentIndex::~SegmentIndex() = default;

void SegmentIndex::find(const Box& box, std::vector<Index>& found) const
{
    found.clear();
    tree_->leaves.query(spatial::intersects(Rectangle{box.min, box.max}),
                        boost::make_function_output_iterator([&](const Leaf& leaf) {
                            for (Index i = leaf.second.first; i < leaf.second.second; ++i)
                                if (entries_[i].segment.bounds().overlaps(box))
                                    found.push_back(i);
                        }));
}

Index SegmentIndex::nearest(Point p) const
{
    LEADLINE_ASSERT(!entries_.empty());
    // The nearest rectangle need not hold the nearest segment, but it bounds the search.
    Leaf first;
    tree_->leaves.query(spatial::nearest(p, 1), &first);
    Index best = first.second.first;
    double least = entries_[best].segment.distance_to(p);
    std::vector<Index> rivals;
    find(Box{p, p}.grown(least), rivals);
    for (const Index rival : rivals) {
        const double gap = entries_[rival].segment.distance_to(p);
        if (gap < least) {
            least = gap;
            best = rival;
        }
    }
    return best;
}

} // namespace leadline
