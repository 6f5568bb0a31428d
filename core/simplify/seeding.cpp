#include "core/simplify/seeding.h"

#include "core/base/scramble.h"
#include "core/platform/parallel.h"
#include "core/simplify/raster_samples.h"
#include "core/simplify/variation.h"
#include "core/tin/locate.h"

namespace leadline {

namespace {

constexpr std::array<Point, 4> directions{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};

double mean_spacing(const Mesh& surface)
{
    const MeshSummary summary = summarise(surface);
    return std::sqrt(summary.area / double(summary.vertices));
}

/// The mean distance of a sample from the lines between its opposite neighbours, measured square to each line.
/// `beside(step)` gives the depth that many cells away, or NaN.
template <class Beside>
double importance(double depth, Point cell_size, const Beside& beside)
{
    double sum = 0;
    int lines = 0;
    for (const Point step : directions) {
        const double ahead = beside(step);
        const double behind = beside(step * -1);
        if (std::isnan(ahead + behind))
            continue;
        const double slope = (ahead - behind) / (2 * length(Point{step.x * cell_size.x, step.y * cell_size.y}));
        sum += std::abs(depth - (ahead + behind) / 2) / std::sqrt(1 + slope * slope);
        ++lines;
    }
    return lines > 0 ? sum / lines : 0;
}

/// Samples on a grid, at most one to a cell.
struct Gridded {
    std::size_t columns = 0;
    std::vector<double> depth;
    std::vector<Index> sample;
};

Gridded gridded(const Samples& samples, const Mesh& surface)
{
    Box box;
    for (Index id = 0; id < samples.id_count(); ++id)
        if (const Sample sample = samples.at(id); !std::isnan(sample.depth))
            box.add(sample.position);
    if (box.empty())
        return {1, {0}, {no_index}};
    // A thin survey in a large box gets larger cells, so that memory follows the samples.
    constexpr double most_cells_per_sample = 8;
    const double size = std::max(
        mean_spacing(surface), std::sqrt(box.width() * box.height() / (most_cells_per_sample * double(samples.count))));
    const auto place = [&](double offset) { return static_cast<std::size_t>(offset / size); };
    Gridded grid{place(box.width()) + 1, {}, {}};
    grid.depth.assign(grid.columns * (place(box.height()) + 1), no_value);
    grid.sample.assign(grid.depth.size(), no_index);
    for (Index id = 0; id < samples.id_count(); ++id) {
        const Sample sample = samples.at(id);
        if (std::isnan(sample.depth))
            continue;
        const std::size_t cell =
            place(sample.position.y - box.min.y) * grid.columns + place(sample.position.x - box.min.x);
        // The shoalest counts. An empty cell is NaN, and fails the comparison.
        if (!(grid.depth[cell] <= sample.depth)) {
            grid.depth[cell] = sample.depth;
            grid.sample[cell] = id;
        }
    }
    return grid;
}

std::vector<Ranked> quadtree_seeds(std::span<const double> depth, std::size_t columns, const VariationOptions& options)
{
    const std::vector<float> variation = quadratic_variation(depth, columns, options.radius);
    Range range;
    for (std::size_t cell = 0; cell < depth.size(); ++cell)
        if (!std::isnan(depth[cell]))
            range.add(variation[cell]);

    struct Part {
        std::size_t left, right, top, bottom;
    };
    std::vector<Ranked> seeds;
    std::vector<Part> pending{{0, columns, 0, depth.size() / columns}};
    while (!pending.empty()) {
        const auto [left, right, top, bottom] = pending.back();
        pending.pop_back();
        Ranked most{-1, no_index};
        for (std::size_t row = top; row < bottom; ++row)
            for (std::size_t cell = row * columns + left; cell < row * columns + right; ++cell)
                if (variation[cell] > most.value && !std::isnan(depth[cell]))
                    most = {variation[cell], Index(cell)};
        if (most.sample == no_index)
            continue;
        if ((right - left) * (bottom - top) <= options.cell_size ||
            most.value - range.min <= options.threshold * range.span()) {
            seeds.push_back(most);
            continue;
        }
        const std::size_t centre = (left + right) / 2;
        const std::size_t middle = (top + bottom) / 2;
        pending.insert(pending.end(), {{left, centre, top, middle},
                                       {centre, right, top, middle},
                                       {left, centre, middle, bottom},
                                       {centre, right, middle, bottom}});
    }
    return seeds;
}

} // namespace

std::vector<Ranked> very_important_points(const Samples& samples, const Mesh& surface, const Scoring& scoring)
{
    const auto* raster = dynamic_cast<const RasterSamples*>(&samples);
    const Point cell_size = raster != nullptr ? Point{raster->grid().transform[1], raster->grid().transform[5]}
                                              : Point{1, 1} * mean_spacing(surface);
    std::vector<Ranked> ranked(samples.id_count());
    parallel_blocks(ranked.size(), 16384, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (auto id = Index(begin); id < end; ++id) {
            const Sample sample = samples.at(id);
            const auto beside = [&](Point step) {
                if (raster == nullptr)
                    return depth_at(surface, sample.position + step * cell_size.x, hint).value_or(no_value);
                const Grid& grid = raster->grid();
                // A step off the first column or row wraps round to a huge index.
                const Index column = id % grid.columns + Index(static_cast<int>(step.x));
                const Index row = id / grid.columns + Index(static_cast<int>(step.y));
                if (column >= grid.columns || row >= grid.rows)
                    return no_value;
                return raster->values().depth[std::size_t{row} * grid.columns + column];
            };
            if (std::isnan(sample.depth)) {
                ranked[id] = {0, no_index};
                continue;
            }
            const double rank = importance(sample.depth, cell_size, beside) * std::sqrt(scoring.factor(sample.weight));
            ranked[id] = {static_cast<float>(rank), id};
        }
    });
    std::erase_if(ranked, [](const Ranked& entry) { return entry.sample == no_index; });
    return ranked;
}

std::vector<Ranked> random_seeds(const Samples& samples, std::size_t count)
{
    // Drawing ids in turn, and passing over those that are no sample or were drawn before.
    std::vector<Ranked> seeds;
    std::vector<bool> drawn(samples.id_count());
    for (std::uint64_t turn = 0; seeds.size() < std::min(count, samples.count); ++turn) {
        const auto id = Index((scrambled(turn) >> 16U) % drawn.size());
        if (!drawn[id] && !std::isnan(samples.at(id).depth))
            seeds.push_back({-static_cast<float>(seeds.size()), id});
        drawn[id] = true;
    }
    return seeds;
}

std::vector<Ranked> variation_seeds(const Samples& samples, const Mesh& surface, const VariationOptions& options)
{
    if (const auto* raster = dynamic_cast<const RasterSamples*>(&samples))
        return quadtree_seeds(raster->values().depth, raster->grid().columns, options);
    const Gridded grid = gridded(samples, surface);
    std::vector<Ranked> seeds = quadtree_seeds(grid.depth, grid.columns, options);
    for (Ranked& seed : seeds)
        seed.sample = grid.sample[seed.sample];
    std::erase_if(seeds, [](const Ranked& seed) { return seed.sample == no_index; });
    return seeds;
}

} // namespace leadline
