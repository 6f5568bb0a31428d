#include "core/tiles/tiled_survey.h"

#include "core/base/median.h"
#include "core/base/text.h"
#include "core/geometry/hilbert.h"
#include "core/io/source_file.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/store/json.h"
#include "core/tiles/tiled_screening.h"
#include "core/tin/build_surface.h"
#include "core/tin/gaps.h"
#include "core/tin/triangulator.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {

namespace {

/// Soundings are stored in blocks with their bounds, so that a tile reads little that it does not need.
constexpr std::size_t block_size = 1024;
/// Soundings: enough that overlaps cost little, and few enough for several tiles in a gigabyte.
constexpr double usual_in_tile = 400'000;
constexpr std::size_t most_tiles = 1'000'000;

struct StoredSounding {
    Point position;
    double depth;
    float coherence;
    float uncertainty;
};

struct PortionHead {
    SurveySummary summary;
    double cell_diagonal;
};

struct Headcount {
    Point tile;
    std::size_t soundings;
};

std::string job_description(const Recipe& recipe, const std::string& purpose, const TileOptions& options)
{
    Json json{{"tiles", 3}, {"purpose", purpose}, {"size", options.size}, {"steps", recipe.steps}};
    store_inputs(json, recipe.inputs, "/");
    store_settings(json, recipe.settings());
    for (const std::filesystem::path& file : recipe.source_files()) {
        std::error_code absent;
        json["files"].push_back({time_of(file), std::filesystem::file_size(file, absent)});
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void write_portion(const Source& source, BlockWriter& writer)
{
    PortionHead head{{source.depth.size(), source.skipped_rows, bounds(source.positions), {}}, source.cell_diagonal};
    std::vector<StoredSounding> soundings;
    soundings.reserve(source.depth.size());
    std::vector<Box> boxes((source.depth.size() + block_size - 1) / block_size);
    for (const Index i : hilbert_order(source.positions)) {
        boxes[soundings.size() / block_size].add(source.positions[i]);
        head.summary.depth.add(source.depth[i]);
        soundings.push_back({source.positions[i], source.depth[i], source.coherence.empty() ? 0 : source.coherence[i],
                             source.uncertainty.empty() ? 0 : source.uncertainty[i]});
    }
    writer.add(std::vector{head});
    writer.add_json(source.plain_warnings());
    writer.add(boxes);
    for (std::size_t first = 0; first < soundings.size(); first += block_size)
        writer.add(
            std::span<const StoredSounding>(soundings).subspan(first, std::min(block_size, soundings.size() - first)));
}

} // namespace

bool needs_tiles(const Inputs& inputs)
{
    double bytes = 0;
    // What charting takes at its peak, for each cell of a lone raster and for each other sounding.
    constexpr double bytes_for_cell = 200;
    constexpr double bytes_for_sounding = 450;
    constexpr double most_in_memory = 8e9; // so that a large machine is not filled either
    const std::vector<SourceFile> files = surveys_of(inputs);
    for (const SourceFile& file : files) {
        naming_file(file.path, [&] {
            const Bulk bulk = bulk_of(file.path, file.reading);
            bytes += bulk.soundings * (bulk.gridded && files.size() == 1 ? bytes_for_cell : bytes_for_sounding);
        });
    }
    return bytes > std::min(most_in_memory, double(usable_memory()) / 2);
}

TiledSurvey::TiledSurvey(const Recipe& recipe, const std::string& purpose, const TileOptions& options, Ranks& ranks,
                         Progress& progress)
    : reader_(recipe.inputs, progress), sample_(reader_.sample()),
      job_(options.folder.empty() ? std::filesystem::path(recipe.output) += ".tiles" : options.folder,
           job_description(recipe, purpose, options), ranks, progress)
{
    job_.attempt([&] {
        store_portions();
        measure_spacing();
        // A refusal removes the folder, so where one may follow, all ranks first finish reading.
        ranks.meet(0, progress);
        choose_tiles(options.size);
        screen(recipe);
        ranks.meet(0, progress);
    });
}

void TiledSurvey::store_portions()
{
    job_.share("portion", "Reading", reader_.size(), [&](std::size_t i, BlockWriter& writer, Progress& progress) {
        const Source portion = reader_.read(i, progress);
        write_portion(portion, writer);
        job_.store("screened", i, [&](BlockWriter& screened) { write_screened(portion, sample_.boundary, screened); });
    });
    for (std::size_t i = 0; i < reader_.size(); ++i) {
        BlockReader file = job_.result("portion", i);
        const auto [part, cell_diagonal] = file.values<PortionHead>().at(0);
        portions_.push_back(part);
        cell_diagonals_.push_back(cell_diagonal);
        summary_.soundings += part.soundings;
        summary_.skipped_rows += part.skipped_rows;
        summary_.extent.add(part.extent);
        summary_.depth = {std::min(summary_.depth.min, part.depth.min), std::max(summary_.depth.max, part.depth.max)};
        std::vector<std::string>& warnings = sample_.sources[reader_.file_of(i)].warnings;
        for (const std::string warning : file.json())
            if (warnings.size() < 20 && std::ranges::count(warnings, warning) == 0)
                warnings.push_back(warning);
    }
}

void TiledSurvey::each_block(std::size_t portion, const std::function<bool(const Box&, std::size_t)>& wanted,
                             const std::function<void(const Source&)>& visit) const
{
    BlockReader file = job_.result("portion", portion);
    file.bytes();
    file.bytes();
    const Source& model = sample_.sources[reader_.file_of(portion)];
    std::size_t left = portions_[portion].soundings;
    std::size_t passed = 0;
    for (const Box& box : file.values<Box>()) {
        if (!wanted(box, std::min(block_size, std::exchange(left, left - block_size)))) {
            ++passed;
            continue;
        }
        file.skip(std::exchange(passed, 0), block_size * sizeof(StoredSounding));
        Source block;
        for (const auto& [position, depth, coherence, uncertainty] : file.values<StoredSounding>()) {
            block.positions.push_back(position);
            block.depth.push_back(depth);
            if (!model.coherence.empty())
                block.coherence.push_back(coherence);
            if (!model.uncertainty.empty())
                block.uncertainty.push_back(uncertainty);
        }
        visit(block);
    }
}

Survey TiledSurvey::load(const Box& box, std::optional<Point> tile) const
{
    Survey survey{std::vector<Source>(sample_.sources.size()), sample_.crs, sample_.boundary, sample_.weighted};
    for (std::size_t s = 0; s < survey.sources.size(); ++s)
        survey.sources[s].id = sample_.sources[s].id;
    for (std::size_t portion = 0; portion < portions_.size(); ++portion) {
        if (!portions_[portion].extent.overlaps(box))
            continue;
        Source& source = survey.sources[reader_.file_of(portion)];
        source.cell_diagonal = std::max(source.cell_diagonal, cell_diagonals_[portion]);
        each_block(
            portion, [&](const Box& block, std::size_t /*count*/) { return block.overlaps(box); },
            [&](const Source& block) {
                for (std::size_t i = 0; i < block.depth.size(); ++i) {
                    if (!box.contains(block.positions[i]) || (tile && tile_of(block.positions[i]) != *tile))
                        continue;
                    source.positions.push_back(block.positions[i]);
                    source.depth.push_back(block.depth[i]);
                    for (const auto values : {&Source::coherence, &Source::uncertainty})
                        if (!(block.*values).empty())
                            (source.*values).push_back((block.*values)[i]);
                }
            });
    }
    return survey;
}

void TiledSurvey::measure_spacing()
{
    // Gaps must be judged alike in every tile, so the spacing comes from a few windows that are spread over the survey.
    constexpr std::size_t in_window = 40'000;
    const std::size_t windows = summary_.soundings < 5 * in_window ? 1 : 4;
    job_.share("spacing", "Sampling", windows, [&](std::size_t i, BlockWriter& writer, Progress& /*progress*/) {
        Box box = summary_.extent;
        std::size_t portion = (2 * i + 1) * portions_.size() / (2 * windows);
        while (portions_[portion].soundings == 0)
            portion = (portion + 1) % portions_.size();
        std::size_t before = (2 * i + 1) * (portions_[portion].soundings / block_size) / (2 * windows);
        if (windows > 1)
            each_block(
                portion, [&](const Box& /*block*/, std::size_t /*count*/) { return before-- == 0; },
                [&](const Source& block) {
                    box = Box{block.positions[0], block.positions[0]}.grown(1);
                });
        Survey window = load(box);
        for (std::size_t count = 0; windows > 1 && (count = summarise(window).soundings) < in_window;)
            window = load(box = box.grown(box.width() * (count < in_window / 16 ? 1.5 : 0.2)));
        const Soundings soundings = distinct_soundings(window);
        const Mesh mesh = delaunay_mesh(soundings.position, soundings.depth);
        if (windows == 1)
            require_area(soundings.position);
        writer.add(std::vector{mesh.triangles.empty() ? 0 : line_spacing(mesh, soundings.cell_diagonal)});
    });
    std::vector<double> spacings;
    for (std::size_t i = 0; i < windows; ++i)
        if (const double spacing = job_.result("spacing", i).values<double>().at(0); spacing > 0)
            spacings.push_back(spacing);
    sample_.boundary.line_spacing = spacings.empty() ? 0 : median(spacings);
    spacing_ = std::max({sample_.boundary.line_spacing, std::ranges::max(cell_diagonals_), 0.001});
}

void TiledSurvey::choose_tiles(double size)
{
    const Box& extent = summary_.extent;
    size_ = size > 0 ? size
                     : std::ceil(std::sqrt(std::max(1.0, extent.width() * extent.height()) * usual_in_tile /
                                           double(summary_.soundings)));
    if (size > 0 && size < 2 * spacing_)
        throw UsageError(fmt::format(
            "Tiles of {:g} m are too small for soundings that are {:.3g} m apart. Give a larger --tile-size, or none.",
            size, spacing_));
    for (int round = 0;; ++round) {
        const std::string stage = fmt::format("count{}", round);
        job_.share(stage, "Laying out tiles", portions_.size(),
                   [&](std::size_t portion, BlockWriter& writer, Progress& /*progress*/) {
                       std::map<Point, std::size_t> counts;
                       each_block(
                           portion,
                           [&](const Box& block, std::size_t count) {
                               if (tile_of(block.min) == tile_of(block.max))
                                   counts[tile_of(block.min)] += count;
                               return tile_of(block.min) != tile_of(block.max);
                           },
                           [&](const Source& block) {
                               for (const Point p : block.positions)
                                   ++counts[tile_of(p)];
                           });
                       std::vector<Headcount> list;
                       list.reserve(counts.size());
                       for (const auto& [tile, count] : counts)
                           list.push_back({tile, count});
                       writer.add(list);
                   });
        std::map<Point, std::size_t> counts;
        std::size_t fullest = 0;
        for (std::size_t portion = 0; portion < portions_.size(); ++portion)
            for (const auto& [tile, count] : job_.result(stage, portion).values<Headcount>())
                fullest = std::max(fullest, counts[tile] += count);
        if (counts.size() > most_tiles)
            throw UsageError(
                fmt::format("There would be more than {} tiles. Give a larger --tile-size.", with_commas(most_tiles)));
        // The first size assumes an even spread. Where soundings crowd, the tiles shrink and are counted again.
        if (size == 0 && double(fullest) > 2 * usual_in_tile && size_ > 8 * spacing_) {
            size_ *= std::sqrt(usual_in_tile / double(fullest));
            continue;
        }
        for (const auto& [tile, count] : counts)
            tiles_.push_back(tile);
        return;
    }
}

} // namespace leadline
