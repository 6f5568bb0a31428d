#include "core/survey/soundings.h"

#include "core/base/text.h"
#include "core/geometry/hilbert.h"
#include "core/geometry/polygon_locator.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"

#include <fmt/core.h>

#include <atomic>

namespace leadline {
namespace {

template <class T>
void gather(std::vector<T>& values, std::span<const Index> indices)
{
    if (values.empty())
        return;
    std::vector<T> chosen(indices.size());
    parallel_for(indices.size(), [&](std::size_t i) { chosen[i] = values[indices[i]]; });
    values = std::move(chosen);
}

} // namespace

void Soundings::select(std::span<const Index> indices)
{
    gather(position, indices);
    gather(depth, indices);
    gather(weight, indices);
    gather(cell_diagonal, indices);
}

Soundings all_soundings(const Survey& survey)
{
    Soundings soundings;
    // Weights rank soundings against each other, which means nothing unless all sources have them.
    const bool weighted = survey.weighted && std::ranges::all_of(survey.sources, [](const Source& source) {
                              return !source.coherence.empty() || !source.uncertainty.empty();
                          });
    std::size_t most = 0;
    for (const Source& source : survey.sources)
        most += source.depth.size();
    soundings.position.reserve(most);
    soundings.depth.reserve(most);
    soundings.cell_diagonal.reserve(most);
    for (const Source& source : survey.sources) {
        const std::vector<float> weights = weighted ? weights_of(source) : std::vector<float>{};
        source.for_each([&](std::size_t i) {
            soundings.position.push_back(source.position(i));
            soundings.depth.push_back(source.depth[i]);
            soundings.cell_diagonal.push_back(static_cast<float>(source.cell_diagonal));
            if (weighted)
                soundings.weight.push_back(weights[i]);
        });
    }
    soundings.select(hilbert_order(soundings.position));
    return soundings;
}

Soundings soundings_within_boundary(const Survey& survey)
{
    Soundings soundings = all_soundings(survey);
    if (survey.boundary.polygons.empty())
        return soundings;
    const auto covered = PolygonLocator(survey.boundary.polygons).covers(soundings.position);
    std::vector<Index> inside;
    for (Index i = 0; i < covered.size(); ++i)
        if (covered[i] != 0)
            inside.push_back(i);
    soundings.select(inside);
    return soundings;
}

std::vector<bool> holding_any(std::span<const Polygon> polygons, std::span<const Point> positions)
{
    std::vector<std::atomic<bool>> holds(polygons.size());
    PolygonLocator(polygons).locate(positions, 0, [&](std::size_t /*i*/, const PolygonLocator::Hits& hits) {
        for (const Index polygon : hits.holding)
            if (!holds[polygon].load(std::memory_order_relaxed))
                holds[polygon] = true;
    });
    return {holds.begin(), holds.end()};
}

Soundings distinct_soundings(const Survey& survey)
{
    Soundings soundings = all_soundings(survey);
    // Ties are broken on every value, so that the order of the rows cannot matter.
    const auto rank = [&](Index i) {
        return std::array<double, 3>{soundings.depth[i], soundings.weight.empty() ? 0 : -soundings.weight[i],
                                     soundings.cell_diagonal[i]};
    };
    std::vector<Index> kept;
    for (Index i = 0; i < soundings.size(); ++i) {
        if (kept.empty() || soundings.position[kept.back()] != soundings.position[i])
            kept.push_back(i);
        else if (rank(i) < rank(kept.back()))
            kept.back() = i;
    }
    if (kept.size() < soundings.size())
        soundings.select(kept);
    return soundings;
}

void require_area(std::span<const Point> points)
{
    if (points.size() < 3)
        throw UsageError(fmt::format("The survey has only {}; a surface needs at least three.",
                                     counted(points.size(), "distinct position")));
    const auto farthest_from = [&](Point from) {
        return std::ranges::max(points, {}, [&](Point p) { return dot(p - from, p - from); });
    };
    const Point start = farthest_from(points.front());
    const Segment axis{start, farthest_from(start)};
    const double span = distance(axis.a, axis.b);
    // Rounding to centimetres leaves the points of a line that far off it.
    const double off_line = std::max({same_position, 1e-6 * span, std::min(0.02, 1e-3 * span)});
    if (std::ranges::all_of(points, [&](Point p) { return axis.distance_to(p) <= off_line; }))
        throw UsageError("All soundings lie on one line (they are collinear), so they span no surface. Add soundings "
                         "off that line, or check --columns.");
}

std::vector<float> weights_of(const Source& source)
{
    const bool from_coherence = !source.coherence.empty();
    const std::vector<float>& values = from_coherence ? source.coherence : source.uncertainty;
    std::vector<float> weights(values.size());
    std::atomic<bool> complete = true;
    const auto fill = [&](const auto& weight_of) {
        parallel_blocks(values.size(), 32768, [&](std::size_t begin, std::size_t end) {
            const auto part = std::span(weights).subspan(begin, end - begin);
            std::ranges::transform(std::span(values).subspan(begin, end - begin), part.begin(),
                                   [&](double value) { return static_cast<float>(weight_of(value)); });
            if (std::ranges::any_of(part, [](float weight) { return std::isnan(weight); }))
                complete.store(false, std::memory_order_relaxed);
        });
    };
    if (from_coherence)
        fill([](double coherence) { return coherence_weight(coherence); });
    else
        fill([](double sigma) { return sigma > 0 ? 1 / std::max(sigma * sigma, 1e-8) : no_value; });
    if (complete)
        return weights;
    Range known;
    for (const float weight : weights)
        known.add(weight);
    std::ranges::replace_if(
        weights, [](float value) { return std::isnan(value); }, known.empty() ? 1.0F : static_cast<float>(known.min));
    return weights;
}

} // namespace leadline
