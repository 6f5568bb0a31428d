#include "core/io/tin_file.h"

#include "core/base/error.h"
#include "core/io/files.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <bit>
#include <map>
#include <ostream>

namespace leadline {
namespace {

namespace fs = std::filesystem;

std::string remark(const Tin& tin)
{
    std::string text = "Leadline TIN: metres, z up, CRS " + tin.crs.description();
    std::ranges::replace_if(
        text, [](char c) { return c < ' '; }, '?');
    return text;
}

void write_obj(const fs::path& path, const Tin& tin)
{
    write_file(path, [&](std::ostream& out) {
        out << "# " << remark(tin) << '\n';
        for (const auto& [x, y, z] : tin.vertices)
            out << fmt::format(FMT_COMPILE("v {} {} {}\n"), x, y, z);
        for (const auto& [a, b, c] : tin.triangles)
            out << fmt::format(FMT_COMPILE("f {} {} {}\n"), a + 1, b + 1, c + 1);
    });
}

void write_ply(const fs::path& path, const Tin& tin)
{
    write_file(path, [&](std::ostream& out) {
        out << fmt::format("ply\nformat binary_{}_endian 1.0\ncomment {}\n"
                           "element vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
                           "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
                           std::endian::native == std::endian::little ? "little" : "big", remark(tin),
                           tin.vertices.size(), tin.triangles.size());
        for (const Tin::Vertex& vertex : tin.vertices)
            out.write(reinterpret_cast<const char*>(&vertex), sizeof vertex);
        for (const auto& corners : tin.triangles)
            out.put(3).write(reinterpret_cast<const char*>(&corners), sizeof corners);
    });
}

const std::map<std::string, void (*)(const fs::path&, const Tin&)> writers{{".obj", write_obj}, {".ply", write_ply}};

} // namespace

Tin::Tin(const Mesh& mesh, Crs of_positions) : crs(std::move(of_positions))
{
    std::vector<Index> number(mesh.vertex_count());
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        number[v] = Index(vertices.size());
        if (mesh.in_use(v))
            vertices.push_back({mesh.position[v].x, mesh.position[v].y, 0 - mesh.depth[v]});
    }
    for (const Triangle& triangle : mesh.triangles)
        if (triangle.inside)
            triangles.push_back({number[triangle.corner[0]], number[triangle.corner[1]], number[triangle.corner[2]]});
}

bool is_tin_format(const fs::path& path)
{
    return writers.contains(extension_of(path));
}

void require_tin_format(const fs::path& path)
{
    if (!is_tin_format(path))
        throw InputError(path.string() + ": A TIN's extension must be .obj or .ply.");
}

void write_tin(const fs::path& path, const Tin& tin)
{
    require_tin_format(path);
    writers.at(extension_of(path))(path, tin);
}

} // namespace leadline
