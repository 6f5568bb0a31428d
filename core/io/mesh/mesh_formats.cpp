#include "core/base/ascii.h"
#include "core/base/text.h"
#include "core/io/format.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/mesh/tin_file.h"
#include "core/platform/files.h"
#include "core/survey/crs_facts.h"

#include <fmt/chrono.h>
#include <fmt/compile.h>
#include <fmt/format.h>

#include <bit>
#include <ostream>

namespace leadline {
namespace {

namespace fs = std::filesystem;

std::string remark(const Tin& tin)
{
    const std::string& datum = tin.heights.datum;
    return ascii_only(fmt::format("Leadline TIN: metres, z up{}, CRS {}", datum.empty() ? "" : " from " + datum,
                                  tin.crs.description()));
}

/// Empty if there is nothing to state.
std::string landxml_coordinate_system(const Tin& tin)
{
    std::string attributes;
    if (const std::string code = epsg_code_of(tin.crs); !code.empty())
        attributes = fmt::format(" epsgCode=\"{}\"", code);
    else if (tin.crs.known())
        attributes = fmt::format(" ogcWktCode=\"{}\"", xml_escaped(tin.crs.wkt()));
    if (!tin.heights.datum.empty())
        attributes += fmt::format(" verticalDatum=\"{}\"", xml_escaped(tin.heights.datum));
    return attributes.empty() ? "" : "<CoordinateSystem" + attributes + "/>\n";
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
        std::string comment = remark(tin);
        std::ranges::replace(comment, '-', ' '); // two in a row would end it
        out << fmt::format(
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" version=\"1.0\">\n<!-- {} -->\n<PolyData>\n"
            "<Piece NumberOfPoints=\"{}\" NumberOfPolys=\"{}\">\n<Points>\n"
            "<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n",
            comment, tin.vertices.size(), tin.triangles.size());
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
        std::string name = remark(tin);
        std::ranges::replace(name, '"', '\'');
        out << "MESH2D\nMESHNAME \"" << name << "\"\nNUM_MATERIALS_PER_ELEM 1\n";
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
        out << landxml_coordinate_system(tin);
        out << "<Surfaces>\n<Surface name=\"Seabed\">\n<Definition surfType=\"TIN\">\n<Pnts>\n";
        for (std::size_t id = 0; const auto& [x, y, z] : tin.vertices)
            out << fmt::format(FMT_COMPILE("<P id=\"{}\">{} {} {}</P>\n"), ++id, y, x, z); // northing first
        out << "</Pnts>\n<Faces>\n";
        for (const auto& [a, b, c] : tin.triangles)
            out << fmt::format(FMT_COMPILE("<F>{} {} {}</F>\n"), a + 1, b + 1, c + 1);
        out << "</Faces>\n</Definition>\n</Surface>\n</Surfaces>\n</LandXML>\n";
    });
}

/// A format whose files are parsed whole, and keep their triangles.
template <RawSource (*parse)(std::string, const ReadOptions&)>
Format mesh_file(const char* title, const std::vector<std::string>& endings, void (*write)(const fs::path&, const Tin&))
{
    return {.title = title,
            .endings = endings,
            .read_soundings = [](const fs::path& path, const ReadOptions& options, Progress&,
                                 const Portion&) { return parse(read_file(path), options); },
            .also_reads = {Content::tin},
            .write_tin = write};
}

} // namespace

std::vector<Format> mesh_formats()
{
    Format ply = mesh_file<parse_ply>("PLY", {".ply"}, write_ply);
    ply.usual_for = {Content::tin};
    return {ply,
            mesh_file<parse_obj>("Wavefront OBJ", {".obj"}, write_obj),
            mesh_file<parse_2dm>("SMS mesh", {".2dm"}, write_2dm),
            mesh_file<parse_landxml>("LandXML", {".xml", ".landxml"}, write_landxml),
            {.title = "VTK PolyData",
             .endings = {".vtp"},
             .precedence = Precedence::refused,
             .refusal = "Soundings cannot be read from .vtp files. Convert it to PLY, XLSX or CSV.",
             .write_tin = write_vtp}};
}

} // namespace leadline
