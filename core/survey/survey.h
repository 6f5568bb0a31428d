#pragma once

#include "core/survey/crs.h"
#include "leadline/doubt.h"
#include "leadline/sources.h"

#include <array>
#include <optional>

namespace leadline {

/// Where the cells of a raster lie. Cells are numbered row by row.
struct Grid {
    Index columns = 0;
    Index rows = 0;
    std::array<double, 6> transform{0, 1, 0, 0, 0, 1}; ///< as in GDAL: from column and row to x and y

    std::size_t size() const { return std::size_t{columns} * rows; }
    /// Whether rows run along x and columns along y, in either direction.
    bool north_up() const { return transform[2] == 0 && transform[4] == 0; }
    Point at(double column, double row) const
    {
        return {transform[0] + column * transform[1] + row * transform[2],
                transform[3] + column * transform[4] + row * transform[5]};
    }
    Point centre(std::size_t cell) const
    {
        const std::size_t row = cell / columns;
        return at(double(cell % columns) + 0.5, double(row) + 0.5);
    }
    /// The inverse of at(): x is the column and y the row.
    Point column_and_row(Point p) const;
    std::optional<std::size_t> cell_at(Point p) const;
    /// The longer diagonal of a cell.
    double cell_diagonal() const;

    /// Square cells, north up, at whole multiples of their size. Throws UsageError if there would be too many.
    static Grid covering(const Box& box, double cell_size);
    static constexpr std::size_t max_cells = 1'000'000'000;
};

/// One value for each cell; NaN where there is none.
struct Raster {
    explicit Raster(const Grid& cells) : grid(cells), values(cells.size(), static_cast<float>(no_value)) {}

    Grid grid;
    std::vector<float> values;
};

/// The row of its file that each sounding of a source came from. Rows mostly follow each other, so only the jumps are
/// stored; without any, sounding i is row i + 1.
struct RowNumbers {
    struct Jump {
        Index sounding;
        Index row;
    };
    std::vector<Jump> jumps;

    Index row_of(std::size_t sounding) const;
    /// The inverse. It may lie beyond the last sounding.
    std::optional<std::size_t> sounding_at(Index row) const;
    /// Call for each sounding in turn.
    void note(std::size_t sounding, std::size_t row)
    {
        const Jump last = jumps.empty() ? Jump{0, 1} : jumps.back();
        if (last.row + (sounding - last.sounding) != row)
            jumps.push_back({Index(sounding), Index(row)});
    }
};

/// What a file's times count from.
enum class Clock : std::uint8_t {
    other,  ///< it has none, or counts from a start of its own
    of_day, ///< midnight of its first day, in a zone that it does not state
    utc_of_day,
    local, ///< 1970, in a zone that it does not state
    utc,
};

/// What a file says that its depths are measured from.
enum class DepthsBelow : std::uint8_t { unstated, transducer, surface, datum };

/// The soundings of one file: a raster, or scattered positions.
struct Source {
    std::string name;
    std::optional<Grid> grid;
    std::vector<Point> positions;                ///< empty for a grid
    std::vector<double> depth;                   ///< metres, positive down; NaN in a grid's empty cells
    std::vector<float> coherence;                ///< 0 to 1; empty if the file has none
    std::vector<float> uncertainty;              ///< metres; empty if the file has none
    std::vector<std::array<Index, 3>> triangles; ///< of the positions, if the file was a TIN
    double cell_diagonal = 0; ///< of the raster that the soundings came from, even if reprojected; else 0

    std::size_t skipped_rows = 0;
    std::vector<std::string> assumptions; ///< how the file was read: columns, sign, unit, CRS
    std::int64_t file_time = 0;           ///< when its file was last changed before it was read

    std::vector<std::string> warnings; ///< with the text of each doubt

    SourceId id = 0;
    RowNumbers rows{};
    // Like coherence and uncertainty, these are empty if the file has none, and NaN or no_index where a row has none.
    std::vector<double> time{}; ///< seconds since 1970 where the file gives dates; else as the file counts them
    std::vector<Index> line{};  ///< of the survey, as a place in `line_names`
    std::vector<float> beam{};
    std::vector<std::string> line_names{};
    bool above_datum = false;    ///< it holds elevations that lie wholly above zero, and was given no water level
    bool crs_stated = false;     ///< the file's own CRS was followed
    std::vector<Doubt> doubts{}; ///< about how the file was read
    std::string datum{};         ///< the vertical datum that the file states
    std::vector<std::string> companions{}; ///< the names of files beside it that changed its soundings, such as updates
    bool uncertainty_was_95 = false;       ///< its file gave it at 95 %, which has been brought to a standard deviation
    bool compiled = false;                 ///< it was taken from a chart, whose lone shoals and level lines are meant
    Clock clock = Clock::other;
    DepthsBelow depths_below = DepthsBelow::unstated;
    std::vector<double> measured{}; ///< the depths before draft and tide; empty unless one of them was applied

    void doubt(Doubt::Kind kind, std::string message, std::string remedy);
    /// Those that are not the text of a doubt.
    std::vector<std::string> plain_warnings() const;

    SoundingId id_of(std::size_t i) const { return {id, rows.row_of(i)}; }
    /// The sounding that came from a row of the file.
    std::optional<std::size_t> sounding_at(Index row) const;
    Point position(std::size_t i) const { return grid ? grid->centre(i) : positions[i]; }

    /// Calls `visit(i)` for each sounding, passing over a grid's empty cells.
    template <class Visit>
    void for_each(const Visit& visit) const
    {
        for (std::size_t i = 0; i < depth.size(); ++i)
            if (!std::isnan(depth[i]))
                visit(i);
    }

    /// Turns a grid into scattered positions, and drops the soundings whose depth is NaN.
    void compact();
    /// Adds the soundings of another scattered source, whose rows count on from `rows_before`.
    void append(const Source& other, std::size_t rows_before);
    void append(const Source& other) { append(other, depth.empty() ? 0 : rows.row_of(depth.size() - 1)); }
};

/// Calls `visit(name, column...)` with the same column of each source, for every column that a file may lack.
template <class Visit, class... Sources>
void for_each_optional_column(const Visit& visit, Sources&... sources)
{
    visit("coherence", sources.coherence...);
    visit("uncertainty", sources.uncertainty...);
    visit("time", sources.time...);
    visit("line", sources.line...);
    visit("beam", sources.beam...);
    visit("measured", sources.measured...);
}

/// How far the surface reaches.
struct Boundary {
    enum class Kind : std::uint8_t {
        automatic, ///< the hull, less the gaps that were not surveyed
        hull,
        polygon,   ///< the hull, cut to the polygons
        shoreline, ///< the polygons, whose edge has depth 0
    };
    Kind kind = Kind::automatic;
    std::vector<Polygon> polygons;
    double line_spacing = 0; ///< what gaps are measured against, in metres; 0 takes it from the soundings
};

/// Everything that was read, in one metric CRS. It does not change once opened.
struct Survey {
    std::vector<Source> sources;
    Crs crs;
    Boundary boundary;
    bool weighted = true;
    double water_level = 0; ///< the elevation that depths count from
    /// Elevations that lie wholly above zero and were given no water level: a TIN makes sense, a chart does not.
    bool lacks_water_level = false;

    /// The place in `sources` of the one with that id.
    std::optional<std::size_t> place_of(SourceId id) const;
};

/// Where a sounding lies in one Survey's arrays. Unlike its SoundingId, this changes when the sources do.
struct SoundingPlace {
    Index source;
    Index index;

    friend auto operator<=>(const SoundingPlace&, const SoundingPlace&) = default;
};

/// The status of every sounding of a survey. A source about which nothing is decided costs nothing.
class Statuses {
public:
    struct Change {
        SoundingPlace place;
        Status before;
        Status after;
        std::uint16_t unused = 0; ///< so that the struct has no padding, since projects store it as it is
    };

    Status of(SoundingPlace place) const
    {
        return place.source < sources_.size() && place.index < sources_[place.source].size()
                   ? sources_[place.source][place.index]
                   : Status::accepted;
    }
    void set(SoundingPlace place, Status status);
    void redo(std::span<const Change> changes);
    void undo(std::span<const Change> changes);

private:
    std::vector<std::vector<Status>> sources_; ///< each as long as it needs to be
};

struct SurveySummary {
    std::size_t soundings = 0;
    std::size_t skipped_rows = 0;
    Box extent;
    Range depth;
};
SurveySummary summarise(const Survey& survey);

/// Throws OptionNeeded if the survey lacks a water level.
void require_water_level(const Survey& survey);

} // namespace leadline
