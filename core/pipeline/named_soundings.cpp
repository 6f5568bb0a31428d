#include "core/pipeline/named_soundings.h"

#include "core/clean/reject.h"
#include "core/geometry/point_index.h"
#include "core/pipeline/sounding_index.h"
#include "core/platform/parallel.h"

#include <fmt/format.h>

namespace leadline {

std::vector<std::pair<Index, SoundingPlace>> soundings_near(const Survey& survey, std::span<const Point> positions,
                                                            double tolerance, const SoundingIndex* indexed)
{
    std::vector<std::pair<Index, SoundingPlace>> found;
    if (positions.empty())
        return found;
    const Box reach = bounds(positions).grown(tolerance);
    std::optional<PointIndex> index;
    for (Index s = 0; s < survey.sources.size(); ++s) {
        const Source& source = survey.sources[s];
        if (source.grid) {
            for (Index i = 0; i < positions.size(); ++i)
                if (const auto cell = source.grid->cell_at(positions[i]);
                    cell && !std::isnan(source.depth[*cell]) &&
                    distance(source.position(*cell), positions[i]) < tolerance)
                    found.emplace_back(i, SoundingPlace{s, Index(*cell)});
            continue;
        }
        if (indexed != nullptr) {
            const auto first = std::ssize(found);
            std::vector<Index> nearby;
            for (Index i = 0; i < positions.size(); ++i) {
                indexed->near(s, positions[i], tolerance, nearby);
                for (const Index k : nearby)
                    found.emplace_back(i, SoundingPlace{s, k});
            }
            std::ranges::sort(found.begin() + first, found.end(), {},
                              [](const auto& one) { return std::pair(one.second.index, one.first); });
            continue;
        }
        if (!index)
            index.emplace(positions);
        constexpr std::size_t block = 65'536;
        std::vector<decltype(found)> parts(source.positions.size() / block + 1);
        parallel_blocks(source.positions.size(), block, [&](std::size_t begin, std::size_t end) {
            std::vector<Index> nearby;
            for (std::size_t k = begin; k < end; ++k) {
                if (!reach.contains(source.positions[k]))
                    continue;
                index->within(source.positions[k], tolerance, nearby);
                for (const Index i : nearby)
                    parts[begin / block].emplace_back(i, SoundingPlace{s, Index(k)});
            }
        });
        for (const auto& part : parts)
            found.insert(found.end(), part.begin(), part.end());
    }
    return found;
}

std::vector<SoundingPlace> places_at(const Survey& survey, std::span<const Point> positions,
                                     std::span<const Index> sources)
{
    // Only the nearest count, since a track can have several soundings within a centimetre.
    const auto candidates = soundings_near(survey, positions, listed_within);
    const auto miss = [&](Index i, SoundingPlace place) {
        if (!sources.empty() && place.source != sources[i])
            return infinity;
        return distance(survey.sources[place.source].position(place.index), positions[i]);
    };
    std::vector<double> nearest(positions.size(), infinity);
    for (const auto& [i, place] : candidates)
        nearest[i] = std::min(nearest[i], miss(i, place));
    for (std::size_t i = 0; i < positions.size(); ++i)
        if (nearest[i] == infinity)
            throw no_sounding_at(positions[i]);
    std::vector<SoundingPlace> places;
    for (const auto& [i, place] : candidates)
        if (miss(i, place) == nearest[i])
            places.push_back(place);
    return places;
}

std::vector<SoundingPlace> places_named_by(const Step& step, const Survey& survey)
{
    std::vector<SoundingPlace> places;
    Line sought;
    std::vector<Index> sought_in;
    for (const auto& [id, position] : step.soundings) {
        const auto s = survey.place_of(id.source);
        if (!s)
            continue; // its source is muted or removed
        const Source& source = survey.sources[*s];
        if (const auto i = source.sounding_at(id.row);
            i && (!position || distance(source.position(*i), *position) <= listed_within)) {
            places.push_back({Index(*s), Index(*i)});
        } else if (position) {
            sought.push_back(*position);
            sought_in.push_back(Index(*s));
        } else {
            throw UsageError(fmt::format("{} has no sounding in row {}.", source.name, id.row));
        }
    }

    std::ranges::copy(places_at(survey, sought, sought_in), std::back_inserter(places));
    std::erase_if(places, [&](SoundingPlace place) {
        return !step.region.contains(survey.sources[place.source].position(place.index));
    });
    return places;
}

void name_soundings(Step& step, const Survey& survey, const Mesh& mesh, Index surveyed_vertices)
{
    const Line& points = step.get<Line>("points");
    const std::vector<Index> vertices = soundings_at(mesh, points, listed_within);
    Line surveyed;
    Line others;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (vertices[i] < surveyed_vertices)
            surveyed.push_back(mesh.position[vertices[i]]);
        else
            others.push_back(points[i]);
    }
    for (const auto& [i, place] : soundings_near(survey, surveyed, same_position)) {
        const Source& source = survey.sources[place.source];
        step.soundings.push_back({source.id_of(place.index), source.position(place.index)});
    }
    const auto repeats = std::ranges::unique(step.soundings);
    step.soundings.erase(repeats.begin(), repeats.end());
    // With nothing named, the step would be about its whole region.
    if (!step.soundings.empty())
        step.values["points"] = others;
}

void carry_names_over(Step& step, const Source& from, const Source& to)
{
    // Rows are the rule. A project of format 1 did not keep them, but the same file gives its soundings in one order.
    const bool same_order = from.depth.size() == to.depth.size() && from.grid.has_value() == to.grid.has_value();
    for (NamedSounding& named : step.soundings) {
        if (named.id.source != from.id)
            continue;
        const auto before = from.sounding_at(named.id.row);
        if (!before || (named.position && distance(from.position(*before), *named.position) > listed_within))
            continue;
        if (const auto after = same_order ? before : to.sounding_at(named.id.row))
            named = {to.id_of(*after), to.position(*after)};
    }
}

SourceId highest_id_of(const Inputs& inputs, std::span<const SourceFile> sources)
{
    SourceId highest = inputs.highest_id;
    for (const SourceFile& file : sources)
        highest = std::max(highest, file.id);
    return highest;
}

void require_known_sources(const Step& step, SourceId highest_id)
{
    for (const NamedSounding& named : step.soundings)
        if (named.id.source == 0 || named.id.source > highest_id)
            throw UsageError(
                fmt::format("The step {} names source {}, which there is not.", step.name, named.id.source));
}

UsageError no_sounding_at(Point position)
{
    return UsageError(fmt::format("There is no sounding at {:.3f}, {:.3f}. Positions must be in the working CRS.",
                                  position.x, position.y));
}

} // namespace leadline
