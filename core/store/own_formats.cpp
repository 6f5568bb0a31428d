#include "core/io/format.h"
#include "core/io/gdal_support.h"
#include "core/store/project_file.h"

// How projects and recipes are told from other inputs. project_file.cpp and recipe.cpp read and write them.

namespace leadline {
namespace {

/// The test is for GeoJSON, so that a recipe that is damaged or missing is still complained of as a recipe.
std::optional<Content> recipe_unless_geojson(const std::filesystem::path& path)
{
    const GdalScope gdal;
    constexpr std::array<const char*, 3> geojson{"GeoJSON", "ESRIJSON", nullptr};
    std::error_code absent;
    if (std::filesystem::is_regular_file(path, absent) &&
        GDALIdentifyDriverEx(std::filesystem::absolute(path).c_str(), GDAL_OF_VECTOR, geojson.data(), nullptr))
        return std::nullopt;
    return Content::recipe;
}

} // namespace

std::vector<Format> own_formats()
{
    return {{.title = "Leadline project",
             .endings = {project_extension},
             .precedence = Precedence::refused,
             .holds = [](const Format::Path&) { return std::optional(Content::project); },
             .refusal = "Soundings cannot be read from .leadline files. A project is opened by itself.",
             .also_reads = {Content::project},
             .also_writes = {Content::project}},
            {.title = "Leadline recipe",
             .endings = {".json"},
             .precedence = Precedence::container,
             .holds = recipe_unless_geojson,
             .also_reads = {Content::recipe},
             .also_writes = {Content::recipe}}};
}

} // namespace leadline
