#pragma once

#include "core/io/grid/raster_writer.h"
#include "core/tin/mesh.h"

#include <filesystem>

namespace leadline {

/// The surface as files hold it: only what is inside the boundary, numbered from 0, with z up.
struct Tin {
    struct Vertex {
        double x;
        double y;
        double z;
    };

    Tin(const Mesh& mesh, Crs of_positions);
    Tin(const Mesh& mesh, Crs of_positions, Heights of_z);

    std::vector<Vertex> vertices;
    std::vector<std::array<Index, 3>> triangles; ///< counter-clockwise from above
    Crs crs;
    Heights heights;
};

/// Throws UsageError unless the extension is that of a TIN format.
void require_tin_format(const std::filesystem::path& path);

/// Writes in place, in the format that the extension picks, with every digit of the coordinates.
void write_tin(const std::filesystem::path& path, const Tin& tin);

} // namespace leadline
