#include "core/chart/reading.h"

#include "core/geometry/hilbert.h"
#include "core/geometry/offset.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"

namespace leadline {

namespace {

// In millimetres.
constexpr double contour_step = 1;
/// A sounding this near to the edge between two figures is on the way from one to the other.
constexpr double on_the_way = 0.25;

} // namespace

Reading::Reading(std::span<const Contour> contours, const Paper& paper)
{
    for (const Contour& contour : contours)
        for (const Point p : resampled(contour.points, paper.mm(contour_step)))
            on_contours_.push_back({p, contour.level});
}

Mesh Reading::with(std::span<const PrintedSounding> figures) const
{
    std::vector<PrintedSounding> all = on_contours_;
    all.insert(all.end(), figures.begin(), figures.end());
    Line corners(all.size());
    std::ranges::transform(all, corners.begin(), &PrintedSounding::position);
    // The triangulation needs distinct points, in a spatial order.
    Line sorted;
    std::vector<double> depths;
    std::vector<Sounding> printed;
    for (const Index i : hilbert_order(corners)) {
        if (!sorted.empty() && sorted.back() == corners[i])
            continue;
        sorted.push_back(corners[i]);
        depths.push_back(all[i].depth);
        printed.push_back({i < on_contours_.size() ? infinity : all[i].depth});
    }
    Mesh net = delaunay_mesh(std::move(sorted), std::move(depths));
    net.sounding = std::move(printed);
    return net;
}

std::vector<Surprise> surprises_in(const Mesh& reading, const Mesh& mesh, std::span<const Index> suspects,
                                   const SelectionOptions& options)
{
    if (reading.triangles.empty())
        return {};
    const auto fails = [&](Index t, Point p, double depth) {
        const double expected = depth + allowed_uncertainty(options.order, depth);
        int deeper = 0;
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            const Index a = reading.from(e);
            const Index b = reading.to(e);
            deeper += reading.depth[a] > expected ? 1 : 0;
            if (reading.sounding[a].exists() && reading.sounding[b].exists() &&
                std::min(reading.depth[a], reading.depth[b]) > expected &&
                Segment{reading.position[a], reading.position[b]}.distance_to(p) < options.paper.mm(on_the_way))
                return true;
        }
        return deeper == 3;
    };
    std::vector<Surprise> surprises(suspects.size(), {no_index, no_index});
    parallel_blocks(suspects.size(), 32768, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (std::size_t i = begin; i < end; ++i)
            if (const Index v = suspects[i];
                depth_at(reading, mesh.position[v], hint) && fails(hint, mesh.position[v], mesh.sounding[v].depth))
                surprises[i] = {v, hint};
    });
    std::erase_if(surprises, [](const Surprise& one) { return one.vertex == no_index; });
    std::ranges::stable_sort(surprises, {}, [&](const Surprise& one) { return mesh.sounding[one.vertex].depth; });
    return surprises;
}

} // namespace leadline
