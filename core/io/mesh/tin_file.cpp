#include "core/io/mesh/tin_file.h"

#include "core/base/text.h"
#include "core/io/vector/vector_writer.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/chrono.h>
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

void write_vtp(const fs::path& path, const Tin& tin)
{
    write_file(path, [&](std::ostream& out) {
        out << fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" version=\"1.0\">\n<PolyData>\n"
                           "<Piece NumberOfPoints=\"{}\" NumberOfPolys=\"{}\">\n<Points>\n"
                           "<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n",
                           tin.vertices.size(), tin.triangles.size());
        for (const auto& [x, y, z] : tin.vertices)
            out << fmt::format(FMT_COMPILE("{} {} {}\n"), x, y, z);
        out << "</DataArray>\n</Points>\n<Polys>\n<DataArray type=\"Int64\" Name=\"connectivity\" format=\"ascii\">\n";
        for (const auto& [a, b, c] : tin.triangles)
            out << fmt::format(FMT_COMPILE("{} {} {}\n"), a, b, c);
        out << "</DataArray>\n<DataArray type=\"Int64\" Name=\"offsets\" format=\"ascii\">\n";
        for (std::size_t i = 1; i <= tin.triangles.size(); ++i)
            out << fmt::format(FMT_COMPILE("{}\n"), 3 * i);
        out << "</DataArray>\n</Polys>\n</Piece>\n</PolyData>\n</VTKFile>\n";
    });
}

void write_2dm(const fs::path& path, const Tin& tin)
{
    write_file(path, [&](std::ostream& out) {
        out << "MESH2D\nNUM_MATERIALS_PER_ELEM 1\n";
        for (std::size_t id = 0; const auto& [a, b, c] : tin.triangles)
            out << fmt::format(FMT_COMPILE("E3T {} {} {} {} 1\n"), ++id, a + 1, b + 1, c + 1);
        for (std::size_t id = 0; const auto& [x, y, z] : tin.vertices)
            out << fmt::format(FMT_COMPILE("ND {} {} {} {}\n"), ++id, x, y, z);
    });
}

void write_landxml(const fs::path& path, const Tin& tin)
{
    write_file(path, [&](std::ostream& out) {
        const std::tm now = fmt::gmtime(std::time(nullptr));
        out << fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                           "<LandXML xmlns=\"http://www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" "
                           "date=\"{0:%F}\" time=\"{0:%T}\">\n"
                           "<Units><Metric areaUnit=\"squareMeter\" linearUnit=\"meter\" volumeUnit=\"cubicMeter\" "
                           "temperatureUnit=\"celsius\" pressureUnit=\"milliBars\"/></Units>\n",
                           now);
        if (const std::string& label = tin.crs.label(); tin.crs.known())
            out << fmt::format("<CoordinateSystem {}=\"{}\"/>\n",
                               label.starts_with("EPSG:") ? "epsgCode" : "ogcWktCode",
                               xml_escaped(label.starts_with("EPSG:") ? label.substr(5) : tin.crs.wkt()));
        out << "<Surfaces>\n<Surface name=\"Seabed\">\n<Definition surfType=\"TIN\">\n<Pnts>\n";
        for (std::size_t id = 0; const auto& [x, y, z] : tin.vertices)
            out << fmt::format(FMT_COMPILE("<P id=\"{}\">{} {} {}</P>\n"), ++id, y, x, z); // northing first
        out << "</Pnts>\n<Faces>\n";
        for (const auto& [a, b, c] : tin.triangles)
            out << fmt::format(FMT_COMPILE("<F>{} {} {}</F>\n"), a + 1, b + 1, c + 1);
        out << "</Faces>\n</Definition>\n</Surface>\n</Surfaces>\n</LandXML>\n";
    });
}

void write_triangle_layer(const fs::path& path, const Tin& tin)
{
    VectorWriter writer(path, "GPKG", tin.crs);
    const auto layer = writer.add_layer("TIN", wkbPolygon25D, {"least_depth", "greatest_depth"});
    for (const auto& [a, b, c] : tin.triangles) {
        OGRLinearRing ring;
        Range depth;
        for (const Index v : {a, b, c, a}) {
            ring.addPoint(tin.vertices[v].x, tin.vertices[v].y, tin.vertices[v].z);
            depth.add(0 - tin.vertices[v].z);
        }
        OGRPolygon triangle;
        triangle.addRing(&ring);
        layer.add(triangle, {{"least_depth", depth.min}, {"greatest_depth", depth.max}});
    }
    writer.close();
}

const std::map<std::string, void (*)(const fs::path&, const Tin&)> writers{{".obj", write_obj},
                                                                           {".ply", write_ply},
                                                                           {".vtp", write_vtp},
                                                                           {".2dm", write_2dm},
                                                                           {".xml", write_landxml},
                                                                           {".landxml", write_landxml},
                                                                           {".gpkg", write_triangle_layer}};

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
        throw ReadError(path.string() + ": A TIN's extension must be .obj, .ply, .vtp, .2dm, .xml (LandXML) or .gpkg.");
}

void write_tin(const fs::path& path, const Tin& tin)
{
    require_tin_format(path);
    writers.at(extension_of(path))(path, tin);
}

} // namespace leadline
