#include "core/screen/screening.h"

#include "core/geometry/point_index.h"
#include "core/geometry/polygon_locator.h"
#include "core/screen/offsets.h"
#include "core/survey/main_body.h"
#include "core/survey/soundings.h"

namespace leadline {
namespace {

/// A file in another CRS than was thought lands far from the others.
std::vector<std::pair<std::size_t, double>> find_distant_files(const Survey& survey)
{
    if (survey.sources.size() < 2)
        return {};
    std::vector<Box> bodies;
    bodies.reserve(survey.sources.size());
    for (const Source& source : survey.sources)
        bodies.push_back(source.grid ? Segment{source.position(0), source.position(source.depth.size() - 1)}.bounds()
                                     : main_body_of(source.positions));
    std::vector<std::pair<std::size_t, double>> distant;
    for (std::size_t s = 1; s < bodies.size(); ++s) {
        const auto is_near = [&](const Box& other) {
            const double reach = std::max({50'000.0, 10 * other.diagonal(), 10 * bodies[s].diagonal()});
            return &other != &bodies[s] && other.grown(reach).overlaps(bodies[s]);
        };
        if (std::ranges::none_of(bodies, is_near))
            distant.emplace_back(s, distance(bodies[s].centre(), bodies[0].centre()));
    }
    return distant;
}

} // namespace

Screening screen_sample(const Survey& sample, std::vector<Suspect> suspects)
{
    Screening screening{{}, find_offsets(sample), {}, find_distant_files(sample)};
    Line positions(suspects.size());
    std::ranges::transform(suspects, positions.begin(), &Suspect::position);
    const std::vector<std::uint8_t> inside = sample.boundary.polygons.empty() || suspects.empty()
                                                 ? std::vector<std::uint8_t>(suspects.size(), 1)
                                                 : PolygonLocator(sample.boundary.polygons).covers(positions);
    for (std::size_t i = 0; i < suspects.size(); ++i)
        if (inside[i] != 0)
            screening.suspects.push_back(suspects[i]);
    return screening;
}

std::vector<Suspect> find_suspects_in_portion(const Source& portion)
{
    std::vector<Suspect> suspects = find_suspects(portion);
    for (Suspect& suspect : suspects)
        suspect.id.row = 0;
    return suspects;
}

void add_doubts_of_portion(Source& sample, std::span<const Doubt> doubts)
{
    constexpr std::size_t most_doubts = 20;
    for (const Doubt& doubt : doubts)
        if (sample.doubts.size() < most_doubts && std::ranges::count(sample.doubts, doubt) == 0)
            sample.doubt(doubt.kind, doubt.message, doubt.remedy);
}

Screening without(Screening screening, std::span<const Point> positions)
{
    if (positions.empty())
        return screening;
    const PointIndex index(positions);
    std::erase_if(screening.suspects, [&](const Suspect& suspect) {
        return distance(positions[index.nearest(suspect.position)], suspect.position) <= listed_within;
    });
    return screening;
}

Screening screen(const Survey& survey, Progress& progress)
{
    std::vector<Suspect> suspects;
    for (std::size_t s = 0; s < survey.sources.size(); ++s) {
        progress.report("Screening", double(s) / double(survey.sources.size()));
        std::ranges::copy(find_suspects(survey.sources[s]), std::back_inserter(suspects));
    }
    Screening screening = screen_sample(survey, std::move(suspects));
    if (const std::vector<Polygon>& waters = survey.boundary.polygons;
        survey.boundary.kind == Boundary::Kind::shoreline && waters.size() > 1) {
        const std::vector<bool> sounded = holding_any(waters, all_soundings(survey).position);
        for (std::size_t i = 0; i < waters.size(); ++i)
            if (!sounded[i])
                screening.empty_waters.push_back(bounds(waters[i].rings.front()));
    }
    return screening;
}

} // namespace leadline
