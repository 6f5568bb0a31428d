#pragma once

#include "core/io/read_survey.h"
#include "core/store/recipe.h"
#include "core/tiles/job.h"

namespace leadline {

struct TileOptions {
    double size = 0;                ///< metres; 0 suits it to the soundings
    std::filesystem::path folder{}; ///< empty for one beside the output
};

/// Whether a survey is better worked in tiles than held in memory.
bool needs_tiles(const Inputs& inputs);

/// A survey on disk, cut into square tiles. All ranks make one together.
class TiledSurvey {
public:
    /// The recipe names the inputs and the output. `purpose` is whatever else the results depend on.
    TiledSurvey(const Recipe& recipe, const std::string& purpose, const TileOptions& options, Ranks& ranks,
                Progress& progress);

    Job& job() { return job_; }
    /// The survey's CRS, boundary, assumptions and warnings, with few of its soundings.
    const Survey& sample() const { return sample_; }
    const SurveySummary& summary() const { return summary_; }
    /// Of the soundings within the boundary, but for the blunders that the recipe rejects.
    Range charted_depth() const { return charted_depth_; }
    /// As Document::doubts() would give them.
    const std::vector<Doubt>& doubts() const { return doubts_; }
    /// Between survey lines or cells, in metres.
    double spacing() const { return spacing_; }
    double tile_size() const { return size_; }

    /// What a job has to tell its user about the tiles.
    const std::vector<std::string>& warnings() const { return warnings_; }
    void warn(std::string warning) { warnings_.push_back(std::move(warning)); }

    /// The column and row of each tile that holds soundings, sorted.
    const std::vector<Point>& tiles() const { return tiles_; }
    Point tile_of(Point p) const
    {
        return {std::floor((p.x - summary_.extent.min.x) / size_), std::floor((p.y - summary_.extent.min.y) / size_)};
    }
    Box box_of(Point tile) const
    {
        return {summary_.extent.min + tile * size_, summary_.extent.min + (tile + Point{1, 1}) * size_};
    }

    /// The soundings within a box; `tile` leaves only those that belong to that one. Several threads may call it.
    Survey load(const Box& box, std::optional<Point> tile = {}) const;

private:
    void store_portions();
    void screen(const Recipe& recipe);
    void choose_tiles(double size);
    void measure_spacing();
    void each_block(std::size_t portion, const std::function<bool(const Box&, std::size_t)>& wanted,
                    const std::function<void(const Source&)>& visit) const;

    PortionReader reader_;
    Survey sample_;
    Job job_;
    SurveySummary summary_;
    std::vector<SurveySummary> portions_;
    std::vector<double> cell_diagonals_; ///< of each portion
    double size_ = 0;
    double spacing_ = 0;
    std::vector<Point> tiles_;
    std::vector<std::string> warnings_;
    Range charted_depth_;
    std::vector<Doubt> doubts_;
};

/// Opens what was loaded for a tile, and runs steps on it. Nothing if its soundings span no surface.
std::optional<Document> open_tile(Survey survey, const Box& loaded, std::span<const Step> steps, Progress& progress);

/// Whether a step can run on each tile by itself, since it changes only depths and looks only nearby.
bool runs_in_tiles(const Step& step);

} // namespace leadline
