#include "core/products/survey_lists.h"

#include "core/io/format.h"
#include "core/io/text/tables.h"
#include "core/platform/files.h"
#include "core/products/product_datum.h"
#include "core/survey/gauge.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {
namespace {

const char* status_word(Status status)
{
    if (is_rejected(status))
        return "rejected";
    return status == Status::designated ? "designated" : "accepted";
}

bool writes_bands(const std::filesystem::path& path)
{
    const Format* format = format_writing(path, Content::surface);
    return format != nullptr && format->write_bands != nullptr;
}

} // namespace

std::string csv_cell(const std::string& text)
{
    if (text.find_first_of(",\"\r\n") == std::string::npos)
        return text;
    std::string quoted = "\"";
    for (const char c : text)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

void export_soundings(const Survey& survey, const Statuses& statuses, const std::filesystem::path& path,
                      std::span<const std::filesystem::path> inputs, Progress& progress)
{
    require_table_name(path);
    StagedOutput output(path, inputs);
    const std::vector<Track> tracks = find_tracks(survey);
    write_file(output.path(), [&](std::ostream& out) {
        out << "x,y,depth,time,source,line,status\n";
        for (Index s = 0; s < survey.sources.size(); ++s) {
            const Source& source = survey.sources[s];
            const std::string name = csv_cell(source.name);
            source.for_each([&](std::size_t i) {
                if (i % 65'536 == 0)
                    progress.report("Writing",
                                    (s + double(i) / double(source.depth.size())) / double(survey.sources.size()));
                const SoundingPlace place{s, Index(i)};
                std::string line;
                if (!source.line.empty() && source.line[i] != no_index)
                    line = source.line_names[source.line[i]];
                else if (const auto track = track_of(tracks, place))
                    line = tracks[*track].name;
                out << fmt::format("{:.3f},{:.3f},{:.4f},{},{},{},{}\n", source.position(i).x, source.position(i).y,
                                   source.depth[i], source.time.empty() ? "" : time_text(source.time[i], source.clock),
                                   name, csv_cell(line), status_word(statuses.of(place)));
            });
        }
    });
    output.commit();
}

void stage_crossings(const Levelling& levelling, const Survey& survey, const StagedOutput& output)
{
    require_table_name(output.destination());
    write_file(output.path(), [&](std::ostream& out) {
        out << "x,y,first_source,first_line,second_source,second_line,first_depth,second_depth,difference,"
               "levelled_difference\n";
        for (const Crossing& crossing : levelling.crossings) {
            out << fmt::format("{:.3f},{:.3f},", crossing.position.x, crossing.position.y);
            for (const Index t : crossing.track)
                out << csv_cell(survey.sources[levelling.tracks[t].source].name) << ','
                    << csv_cell(levelling.tracks[t].name) << ',';
            out << fmt::format("{:.3f},{:.3f},{:.3f}\n", fmt::join(crossing.depth, ","), crossing.difference(),
                               levelling.levelled(crossing).difference());
        }
    });
}

void stage_bed(const Coverage& coverage, const Document& document, const StagedOutput& output)
{
    require_band_format(output.destination());
    write_geotiff_with_deviation(
        output.path(), {coverage.depth, document.survey().crs, heights_of(document), coverage.deviation.values});
}

void require_coverage_format(const std::filesystem::path& path)
{
    if (!writes_bands(path))
        require_table_name(path);
}

void stage_coverage(const Coverage& coverage, const Crs& crs, const StagedOutput& output)
{
    require_coverage_format(output.destination());
    if (writes_bands(output.destination())) {
        require_band_format(output.destination())
            .write_bands(output.path(), coverage.deviation.grid, crs,
                         {{"standard deviation", coverage.deviation.values},
                          {"distance to the nearest sounding", coverage.distance.values}});
        return;
    }
    write_file(output.path(), [&](std::ostream& out) {
        out << "line,from_x,from_y,to_x,to_y,from_longitude,from_latitude,to_longitude,to_latitude,length_m,"
               "deviation_m,least_depth_m\n";
        for (int number = 0; const auto& [course, deviation, least_depth] : coverage.next_lines) {
            Line ends{course.a, course.b};
            reproject(ends, crs, Crs::wgs84());
            const std::string degrees =
                crs.known() ? fmt::format("{:.6f},{:.6f},{:.6f},{:.6f}", ends[0].x, ends[0].y, ends[1].x, ends[1].y)
                            : ",,,";
            out << fmt::format("{},{:.1f},{:.1f},{:.1f},{:.1f},{},{:.0f},{:.2f},{:.1f}\n", ++number, course.a.x,
                               course.a.y, course.b.x, course.b.y, degrees, distance(course.a, course.b), deviation,
                               least_depth);
        }
    });
}

} // namespace leadline
