#include "core/io/mesh/tin_file.h"

#include "core/io/format.h"

namespace leadline {

Tin::Tin(const Mesh& mesh, Crs of_positions) : Tin(mesh, std::move(of_positions), {}) {}

Tin::Tin(const Mesh& mesh, Crs of_positions, Heights of_z) : crs(std::move(of_positions)), heights(std::move(of_z))
{
    std::vector<Index> number(mesh.vertex_count());
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        number[v] = Index(vertices.size());
        if (mesh.in_use(v))
            vertices.push_back({mesh.position[v].x, mesh.position[v].y, heights.water_level - mesh.depth[v]});
    }
    for (const Triangle& triangle : mesh.triangles)
        if (triangle.inside)
            triangles.push_back({number[triangle.corner[0]], number[triangle.corner[1]], number[triangle.corner[2]]});
}

void require_tin_format(const std::filesystem::path& path)
{
    require_format(path, formats_writing(Content::tin), "A TIN");
}

void write_tin(const std::filesystem::path& path, const Tin& tin)
{
    require_format(path, formats_writing(Content::tin), "A TIN").write_tin(path, tin);
}

} // namespace leadline
