#pragma once

#include "core/survey/crs.h"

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

    /// Square cells, north up, at whole multiples of their size. Throws InputError if there would be too many.
    static Grid covering(const Box& box, double cell_size);
    static constexpr std::size_t max_cells = 1'000'000'000;
};

/// One value for each cell; NaN where there is none.
struct Raster {
    explicit Raster(const Grid& cells) : grid(cells), values(cells.size(), static_cast<float>(no_value)) {}

    Grid grid;
    std::vector<float> values;
};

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

    std::vector<std::string> warnings;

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
    /// Adds the soundings of another scattered source.
    void append(const Source& other);
};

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
