#include "core/generalize/pegs.h"

#include "core/generalize/impose.h"
#include "core/generalize/rings.h"
#include "core/geometry/point_index.h"

namespace leadline {

namespace {

/// In millimetres, between the pegs along an outline, at most.
constexpr double peg_spacing = 0.2;

} // namespace

std::vector<Circle> pegs_along(std::span<const Capsule> capsules, const Paper& paper)
{
    std::vector<Circle> pegs;
    for (const auto& [segment, radius] : capsules) {
        const int count = static_cast<int>(std::ceil(distance(segment.a, segment.b) / paper.mm(peg_spacing)));
        pegs.push_back({segment.a, radius});
        for (int i = 1; i <= count; ++i)
            pegs.push_back({between(segment.a, segment.b, double(i) / count), radius});
    }
    return pegs;
}

void keep_pegs_near(std::span<const Line> rings, std::vector<Circle>& pegs, const Paper& paper)
{
    const Line points = points_of(rings);
    const PointIndex index(points);
    std::vector<std::uint8_t> hidden(pegs.size(), 1);
    parallel_for(points.empty() ? 0 : pegs.size(), [&](std::size_t i) {
        hidden[i] = distance(pegs[i].centre, points[index.nearest(pegs[i].centre)]) >
                    pegs[i].radius + paper.mm(head_start) + paper.mm(lattice_step);
    });
    std::erase_if(pegs, [&](const Circle& peg) { return hidden[std::size_t(&peg - pegs.data())] != 0; });
}

void add_backstops(std::span<const Line> rings, std::vector<Circle>& pegs, const Paper& paper)
{
    constexpr double slack = 0.08;
    Line behind;
    for (const Line& ring : rings)
        for (std::size_t i = 2; i < ring.size(); ++i)
            behind.push_back(ring[i - 1] + unit_left({ring[i - 2], ring[i]}) * paper.mm(head_start + slack));
    const std::vector<std::uint8_t> within = within_rings(rings, behind);
    for (std::size_t i = 0; i < behind.size(); ++i)
        if (within[i] != 0)
            pegs.push_back({behind[i], 0});
}

} // namespace leadline
