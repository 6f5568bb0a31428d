#include "core/measure/profile.h"

#include "core/base/assertion.h"
#include "core/geometry/offset.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

namespace leadline {

Point point_along(const Line& line, double along)
{
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double leg = distance(line[i - 1], line[i]);
        if (along < leg)
            return between(line[i - 1], line[i], std::max(0.0, along) / leg);
        along -= leg;
    }
    return line.back();
}

Profile measure_profile(const Line& line, const std::vector<const Mesh*>& surfaces, double reach)
{
    LEADLINE_ASSERT(!surfaces.empty());
    // The stations are where edges are crossed, which makes the profile exact. Even ones are added, at which gaps show.
    constexpr double even_steps = 200;
    const double total = length_of(line);
    if (!(total > 0))
        throw UsageError("A profile needs at least two different points.");
    Profile profile;
    std::vector<Index> hints(surfaces.size());
    std::vector<Index> edges;
    double passed = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Segment leg{line[i - 1], line[i]};
        const auto station_at = [&](Point p) {
            return Profile::Station{passed + leg.nearest_fraction(p) * distance(leg.a, leg.b), p, {}};
        };
        // A walk can start only within a hull, so the leg is walked in short steps.
        const int steps = static_cast<int>(std::ceil(even_steps * distance(leg.a, leg.b) / total));
        for (int step = 0; step < steps; ++step) {
            const Segment way{between(leg.a, leg.b, double(step) / steps),
                              between(leg.a, leg.b, double(step + 1) / steps)};
            profile.stations.push_back(station_at(way.a));
            for (std::size_t k = 0; k < surfaces.size(); ++k) {
                const Mesh& mesh = *surfaces[k];
                const Location start = locate(mesh, way.a, hints[k]);
                hints[k] = start.triangle();
                if (start.kind == Location::Kind::beyond_hull)
                    continue;
                edges_crossed(mesh, hints[k], way, edges);
                for (const Index e : edges)
                    profile.stations.push_back(station_at(between(
                        mesh.position[mesh.from(e)], mesh.position[mesh.to(e)], crossing_fraction(mesh, e, way))));
            }
        }
        const Mesh& first = *surfaces.front();
        first.each_vertex_in(leg.bounds().grown(reach), [&](Index v) {
            const Point p = first.position[v];
            // A sounding near a bend is listed once, with the leg that it is nearest to.
            if (!first.sounding[v].accepted() || leg.distance_to(p) > reach ||
                leg.distance_to(p) > distance_to_line(line, p) || (i > 1 && leg.nearest_fraction(p) == 0))
                return;
            profile.soundings.push_back(station_at(p));
            profile.soundings.back().depths = {first.sounding[v].depth};
        });
        passed += distance(leg.a, leg.b);
    }
    profile.stations.push_back({total, line.back(), {}});

    for (auto* list : {&profile.stations, &profile.soundings})
        std::ranges::stable_sort(*list, {}, &Profile::Station::along);
    const auto repeats = std::ranges::unique(
        profile.stations, [](double a, double b) { return b - a < same_position; }, &Profile::Station::along);
    profile.stations.erase(repeats.begin(), repeats.end());
    bool hits = false;
    for (Profile::Station& station : profile.stations) {
        for (std::size_t k = 0; k < surfaces.size(); ++k) {
            station.depths.push_back(depth_at(*surfaces[k], station.position, hints[k]).value_or(no_value));
            hits = hits || !std::isnan(station.depths.back());
        }
    }
    if (!hits)
        throw UsageError("The line does not cross the survey. Its positions must be in the working CRS.");
    return profile;
}

} // namespace leadline
