#include "core/io/source_file.h"

#include "core/base/error.h"
#include "core/io/files.h"
#include "core/io/raster_file.h"
#include "core/io/text_soundings.h"
#include "core/spline/spline_file.h"
#include <fmt/format.h>

namespace leadline {

namespace {

void refuse_other_formats(const std::filesystem::path& path)
{
    // Some of these are text with rows of numbers, which would be misread as soundings.
    const std::string extension = extension_of(path);
    for (const char* other :
         {".obj", ".ply", ".2dm", ".xml", ".vtp", ".dxf", ".geojson", ".json", ".las", ".laz", ".shp"})
        if (extension == other)
            throw InputError(fmt::format("Soundings cannot be read from {} files. Convert it to XYZ, CSV or GeoTIFF. "
                                         "Polygons belong in --boundary or --shoreline.",
                                         extension));
}

} // namespace

RawSource read_source(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion)
{
    refuse_other_formats(path);
    RawSource raw = extension_of(path) == spline_extension ? read_spline_source(path, progress)
                    : is_raster(path)                      ? read_raster(path, options, progress, portion)
                                                           : read_text_soundings(path, options, progress, portion);
    raw.source.name = path.filename().string();
    raw.source.file_time = time_of(path);
    return raw;
}

Bulk bulk_of(const std::filesystem::path& path)
{
    return extension_of(path) == spline_extension ? Bulk{} : is_raster(path) ? raster_bulk(path) : text_bulk(path);
}

} // namespace leadline
