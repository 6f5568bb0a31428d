#include "core/io/demo_file.h"

#include "core/io/grid/raster_writer.h"
#include "core/platform/files.h"
#include "core/survey/demo_survey.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {

namespace {

std::vector<Point> in_degrees(std::vector<Point> points)
{
    reproject(points, Crs::parse("EPSG:32631"), Crs::wgs84());
    return points;
}

std::string log_text(const Source& log)
{
    const std::vector<Point> positions = in_degrees(log.positions);
    std::string text = "Latitude,Longitude,Depth (m)\n";
    for (std::size_t i = 0; i < positions.size(); ++i)
        text += fmt::format("{:.7f},{:.7f},{:.2f}\n", positions[i].y, positions[i].x, log.depth[i]);
    return text;
}

std::string xyz_text(const Source& source)
{
    std::string text = "x y depth\n";
    for (std::size_t i = 0; i < source.depth.size(); ++i)
        text += fmt::format("{:.2f} {:.2f} {:.2f}\n", source.positions[i].x, source.positions[i].y, source.depth[i]);
    return text;
}

Polygon in_degrees(Polygon polygon)
{
    for (Line& ring : polygon.rings)
        ring = in_degrees(ring);
    return polygon;
}

std::string geojson_text(const Polygon& polygon)
{
    std::string rings;
    for (const Line& ring : polygon.rings) {
        std::string points;
        for (const Point p : ring)
            points += fmt::format("{}[{:.7f},{:.7f}]", points.empty() ? "" : ",", p.x, p.y);
        rings += (rings.empty() ? "[" : ",[") + points + "]";
    }
    return R"({"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":[)" + rings + "]}}\n";
}

} // namespace

void write_demo_survey(const std::filesystem::path& path)
{
    const Survey survey = demo_survey();
    StagedOutput output(path, {});
    const Source& source = survey.sources.front();
    std::vector<float> elevation(source.depth.size());
    std::ranges::transform(source.depth, elevation.begin(), [](double depth) { return static_cast<float>(-depth); });
    write_geotiff(output.path(), source.grid.value(), survey.crs,
                  {{"elevation", elevation}, {"coherence", source.coherence}});
    output.commit();
}

std::vector<std::filesystem::path> write_demo_folder(const std::filesystem::path& folder)
{
    const std::vector<std::pair<const char*, std::string>> texts{
        {"day_1.csv", log_text(demo_lake_log(1))},
        {"day_2.csv", log_text(demo_lake_log(2))},
        {"shore.geojson", geojson_text(in_degrees(demo_lake()))},
        {"toe.geojson", geojson_text(demo_toe())},
        {"before.xyz", xyz_text(demo_berth(false))},
        {"after.xyz", xyz_text(demo_berth(true))}};
    // Real surveys have such names too.
    if (std::filesystem::exists(folder) && !std::filesystem::is_empty(folder))
        throw UsageError(folder.string() + " is not empty. Name a new folder for the demo surveys.");
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
        throw WriteError(fmt::format("{} cannot be made: {}.", folder.string(), error.message()));
    std::vector<std::filesystem::path> paths{folder / "sonar.tif"};
    write_demo_survey(paths.front());
    for (const auto& file : texts) {
        StagedOutput output(paths.emplace_back(folder / file.first), {});
        write_file(output.path(), [&](std::ostream& stream) { stream << file.second; });
        output.commit();
    }
    return paths;
}

} // namespace leadline
