#include "core/io/read_survey.h"

#include "core/base/error.h"
#include "core/io/files.h"
#include "core/io/horizontal.h"
#include "core/io/polygon_file.h"
#include "core/io/raster_file.h"
#include "core/io/text_soundings.h"
#include "core/io/vertical.h"

#include "core/io/text_number.h"
#include <fmt/core.h>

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

RawSource read_source(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    refuse_other_formats(path);
    RawSource raw =
        is_raster(path) ? read_raster(path, options, progress) : read_text_soundings(path, options, progress);
    raw.source.name = path.filename().string();
    raw.source.file_time = time_of(path);
    return raw;
}

void read_boundary(Survey& survey, const ReadOptions& options)
{
    const bool named = options.boundary.empty() || options.boundary == "auto" || options.boundary == "hull";
    if (!named && !options.shoreline.empty())
        throw InputError("A shoreline is a boundary too. Give either --boundary FILE or --shoreline FILE.");
    if (named && options.shoreline.empty()) {
        survey.boundary.kind = options.boundary == "hull" ? Boundary::Kind::hull : Boundary::Kind::automatic;
        return;
    }
    survey.boundary.kind = named ? Boundary::Kind::shoreline : Boundary::Kind::polygon;
    const std::filesystem::path path = named ? options.shoreline : options.boundary;
    naming_file(path, [&] {
        auto [polygons, crs] = read_polygons(path);
        survey.boundary.polygons = std::move(polygons);
        place_boundary(survey, crs);
    });
}

} // namespace

Survey read_survey(const Inputs& inputs, Progress& progress)
{
    if (inputs.files.empty())
        throw InputError("No input file was given.");
    const Crs given = Crs::parse(inputs.options.crs);
    Survey survey;
    survey.weighted = !inputs.options.unweighted;
    survey.lacks_water_level = true;
    std::vector<RawSource> raws;
    for (const auto& path : inputs.files) {
        naming_file(path, [&] {
            RawSource raw = read_source(path, inputs.options, progress);
            survey.lacks_water_level &= convert_to_depths(raw, inputs.options);
            if (!raw.source.grid) {
                drop_pings_without_fix(raw.source);
                raw.source.compact();
            }
            raws.push_back(std::move(raw));
        });
    }
    survey.crs = bring_into_one_crs(raws, inputs.options.crs.empty() ? std::nullopt : std::optional(given));
    for (RawSource& raw : raws)
        survey.sources.push_back(std::move(raw.source));
    survey.water_level = parse_number(inputs.options.water_level, '.').value_or(0);
    read_boundary(survey, inputs.options);
    return survey;
}

Survey read_second_survey(Inputs inputs, const Crs& crs, Progress& progress)
{
    for (std::string* companion : {&inputs.options.coherence, &inputs.options.uncertainty})
        companion->clear();
    // The first survey's --crs is for files that state none, and must not overrule one that does.
    if (std::ranges::all_of(inputs.files, [](const std::filesystem::path& path) {
            return std::filesystem::is_regular_file(path) && raster_states_crs(path);
        }))
        inputs.options.crs.clear();
    Survey survey = read_survey(inputs, progress);
    if (survey.crs.known() && crs.known() && !survey.crs.same_as(crs)) {
        for (Source& source : survey.sources) {
            source.compact();
            source.cell_diagonal *= 1.05; // projections differ a little in scale
            reproject(source.positions, survey.crs, crs);
            source.assumptions.push_back("converted to " + crs.description());
        }
        for (Polygon& polygon : survey.boundary.polygons)
            for (Line& ring : polygon.rings)
                reproject(ring, survey.crs, crs);
    }
    survey.crs = crs;
    return survey;
}

} // namespace leadline
