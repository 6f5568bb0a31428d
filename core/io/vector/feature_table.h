#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

class OGRGeometry;
class OGRLayer;
class OGRSpatialReference;

namespace leadline {

/// Features of one kind of shape, with their attributes as text. Every vector format is read into these.
struct FeatureTable {
    enum class Shape : std::uint8_t { points, lines, areas };
    struct Vertex {
        Point position;
        double z; ///< NaN where there is none
    };
    /// A point, a line, or a ring without its repeated end.
    struct Part {
        std::size_t begin;
        std::size_t end;
        std::string cells; ///< each followed by a tab; those of the last fields may be missing
    };

    std::string name;
    Shape shape = Shape::points;
    std::vector<std::string> fields{};
    std::vector<Vertex> vertices{};
    std::vector<Part> parts{};
    const OGRSpatialReference* crs = nullptr;

    /// Takes those parts of a geometry, which may be null, that have the table's shape.
    void add(const OGRGeometry* geometry, const std::string& cells);
    /// Ends a part after the vertices that have been added since the last.
    void end_part(const std::string& cells);
    /// The fields must be the same.
    void append(const FeatureTable& other);

    /// Whether some z is not zero, which is what a flat drawing has.
    bool has_heights() const;
    /// Whether it is the triangles and quadrilaterals of a surface.
    bool is_tin() const;
};

/// Text that can be a cell, with its tab.
std::string cell_with(std::string_view text);

/// The points, the lines and the areas of a layer. They refer to its CRS.
std::array<FeatureTable, 3> tables_of(OGRLayer& layer, Progress& progress);

} // namespace leadline
