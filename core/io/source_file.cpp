#include "core/io/source_file.h"

#include "core/io/grid/raster_file.h"
#include "core/io/grid/s102_file.h"
#include "core/io/grid/spline_file.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/points/las_file.h"
#include "core/io/points/point_file.h"
#include "core/io/text/text_soundings.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

namespace leadline {

namespace {

enum class Format { text, raster, las, s102, points, spreadsheet, mesh, spline };

const std::map<std::string, RawSource (*)(std::string, const ReadOptions&)> mesh_parsers{{".obj", parse_obj},
                                                                                         {".2dm", parse_2dm},
                                                                                         {".ply", parse_ply},
                                                                                         {".xml", parse_landxml},
                                                                                         {".landxml", parse_landxml}};

Format format_of(const std::filesystem::path& path)
{
    const std::string extension = extension_of(path);
    const std::string head = read_bytes(path, 0, 512);
    const auto is_any = [&](std::initializer_list<const char*> extensions) {
        return std::ranges::count(extensions, extension) > 0;
    };
    const bool binary = head.find('\0') != std::string::npos;
    if (head.starts_with("LASF") || is_any({".las", ".laz"}))
        return Format::las;
    if (is_any({".gsf"}) || (binary && head.find("GSF-v") < 32))
        throw ReadError("It is GSF. Export its soundings as XYZ first, for instance with MB-System: mblist -F121 -I "
                        "IN.gsf -D2 > OUT.xyz");
    if (binary && is_any({".all", ".kmall", ".wcd", ".s7k", ".xtf", ".jsf", ".sdf", ".sl2", ".sl3", ".slg", ".son",
                          ".rsd", ".db", ".raw"}))
        throw ReadError("It is a sonar's raw recording, which needs sound velocity, motion and tide applied. Process "
                        "it with the maker's software or MB-System, and export XYZ, LAS or BAG.");
    if (is_any({".vtp", ".xls", ".zip", ".leadline"}))
        throw ReadError(fmt::format("Soundings cannot be read from {} files. {}", extension,
                                    extension == ".zip"        ? "Unpack it first."
                                    : extension == ".leadline" ? "Open the project in the editor, or save its recipe."
                                                               : "Convert it to PLY, XLSX or CSV."));
    if (head.starts_with("\x89HDF") && is_s102(path))
        return Format::s102;
    if (is_any({".shp", ".gpkg", ".geojson", ".json", ".fgb", ".dxf", ".kml", ".000"}))
        return Format::points;
    if (is_any({".xlsx", ".ods"}))
        return Format::spreadsheet;
    return extension == spline_extension      ? Format::spline
           : mesh_parsers.contains(extension) ? Format::mesh
           : is_raster(path)                  ? Format::raster
                                              : Format::text;
}

RawSource read_format(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion)
{
    switch (format_of(path)) {
    case Format::raster:
        return read_raster(path, options, progress, portion);
    case Format::las:
        return read_las(path, options, progress, portion);
    case Format::s102:
        return read_s102(path);
    case Format::points:
        return read_point_layer(path, options, progress);
    case Format::spreadsheet:
        return read_spreadsheet(path, options, progress);
    case Format::mesh:
        return mesh_parsers.at(extension_of(path))(read_file(path), options);
    case Format::spline:
        return read_spline_source(path, progress);
    case Format::text:
        break;
    }
    return read_text_soundings(path, options, progress, portion);
}

} // namespace

RawSource read_source(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion)
{
    RawSource raw = read_format(path, options, progress, portion);
    raw.source.name = path.filename().string();
    raw.source.file_time = time_of(path);
    return raw;
}

Bulk bulk_of(const std::filesystem::path& path, const ReadOptions& options)
{
    const Format format = format_of(path);
    return format == Format::text     ? text_bulk(path)
           : format == Format::raster ? raster_bulk(path, options)
           : format == Format::las    ? las_bulk(path)
                                      : Bulk{double(std::filesystem::file_size(path)) / 60};
}

} // namespace leadline
