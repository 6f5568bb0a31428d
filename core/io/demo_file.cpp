#include "core/io/demo_file.h"

#include "core/io/demo_harbour.h"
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

std::string nmea_sentence(const std::string& body)
{
    unsigned checksum = 0;
    for (const char c : body)
        checksum ^= static_cast<unsigned char>(c);
    return fmt::format("${}*{:02X}\r\n", body, checksum);
}

/// As the sounder itself would have logged it, at 2 m/s from 8:00 UTC on 14 June 2025. The lake lies north and east.
std::string nmea_text(const Source& log)
{
    constexpr double draft = 0.3;
    const auto degrees_and_minutes = [](double angle) { return 100 * std::floor(angle) + 60 * std::fmod(angle, 1); };
    const std::vector<Point> positions = in_degrees(log.positions);
    std::string text;
    long second = 8L * 3600;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        second += i == 0 ? 0 : std::lround(distance(log.positions[i - 1], log.positions[i]) / 2);
        text += nmea_sentence(fmt::format("GPRMC,{:02}{:02}{:02},A,{:010.5f},N,{:011.5f},E,3.9,,140625,,,A",
                                          second / 3600, second / 60 % 60, second % 60,
                                          degrees_and_minutes(positions[i].y), degrees_and_minutes(positions[i].x)));
        // Where the transducer all but touches, it hears no bottom.
        const double below = log.depth[i] - draft;
        text += nmea_sentence(fmt::format("SDDPT,{},{}", below > 0.01 ? fmt::format("{:.2f}", below) : "", draft));
    }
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
        {"day_1.nmea", nmea_text(demo_lake_log(1))},
        {"harbour.csv", demo_harbour_text()},
        {"gauge.csv", demo_gauge_text()},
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
