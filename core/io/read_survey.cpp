#include "core/io/read_survey.h"

#include "core/base/scramble.h"
#include "core/io/grid/raster_file.h"
#include "core/io/horizontal.h"
#include "core/io/position_guess.h"
#include "core/io/source_file.h"
#include "core/io/source_set.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/text/text_time.h"
#include "core/io/tide/source_corrections.h"
#include "core/io/vector/polygon_file.h"
#include "core/io/vertical.h"
#include "core/io/working_crs.h"
#include "core/platform/files.h"
#include "core/survey/doubt_kinds.h"
#include "core/tin/given_triangles.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

std::vector<SourceFile> active(const Inputs& inputs, std::initializer_list<SourceRole> roles)
{
    std::vector<SourceFile> files = sources_of(inputs);
    std::erase_if(files,
                  [&](const SourceFile& file) { return file.muted || std::ranges::count(roles, file.role) == 0; });
    return files;
}

/// The file of the survey's shoreline or boundary, if it has one.
std::optional<SourceFile> outline_file(const Inputs& inputs)
{
    const std::vector<SourceFile> files = active(inputs, {SourceRole::shoreline, SourceRole::boundary});
    if (files.size() > 1)
        throw UsageError("A shoreline is a boundary too, and a survey has only one. Give either --boundary FILE or "
                         "--shoreline FILE, or mute one.");
    return files.empty() ? std::nullopt : std::optional(files.front());
}

PolygonFile read_outline(const SourceFile& file, const SourceSet* earlier)
{
    if (earlier != nullptr && earlier->has_read(file))
        return {earlier->outlines.at(file.id), earlier->survey->crs};
    PolygonFile outline;
    naming_file(file.path, [&] { outline = read_polygons(file.path); });
    return outline;
}

double offset_of(const SourceFile& file)
{
    constexpr double largest_offset = 1000; // metres; no two datums differ by more
    const std::string& text = file.reading.offsets;
    const double metres = text.empty() ? 0 : parse_number(text, '.').value_or(no_value);
    if (!(std::abs(metres) < largest_offset))
        throw OptionNeeded("offsets", "--offsets needs one number of metres for each file, such as 0,-0.3.");
    return metres;
}

/// Brings z to depths, and takes out what is no sounding.
void settle_depths(RawSource& raw, const SourceFile& file)
{
    raw.source.id = file.id;
    raw.source.above_datum = convert_to_depths(raw, file.reading);
    shift_depths(raw.source, offset_of(file));
    settle_clock(raw.source.time, raw.source.clock, file.reading.date, file.reading.time_zone);
    if (!raw.source.grid) {
        drop_pings_without_fix(raw.source);
        raw.source.compact();
    }
}

std::optional<Crs> given_crs(const ReadOptions& reading)
{
    if (reading.crs.empty())
        return std::nullopt;
    return Crs::parse(reading.crs);
}

/// Brings the surveys into the metric CRS that it returns. Those that are `kept` have been through this before.
Crs place_sources(std::vector<RawSource>& raws, const Inputs& inputs, const std::vector<SourceFile>& files,
                  const std::vector<bool>& kept, const PolygonFile& outline)
{
    const std::size_t read_together = inputs.files.size();
    const bool all_stated =
        std::ranges::all_of(std::span(raws).first(read_together), [](const RawSource& raw) { return raw.crs.known(); });
    std::optional<Crs> first_given;
    for (std::size_t i = 0; i < raws.size(); ++i) {
        const std::optional<Crs> given = given_crs(files[i].reading);
        if (!kept[i]) {
            settle_crs(raws[i], given, i >= read_together || all_stated);
            drop_fixes_beyond_reach(raws[i]);
        }
        if (!first_given)
            first_given = given;
    }
    Crs working = inputs.working_crs.empty()              ? choose_true_working_crs(raws, first_given, outline)
                  : inputs.working_crs == own_working_crs ? choose_working_crs(raws, first_given)
                                                          : Crs::parse(inputs.working_crs);
    if (working.known() && (working.geographic() || std::abs(working.metres_per_unit() - 1) > 1e-9))
        throw UsageError("The working CRS must be projected, and in metres.");
    for (std::size_t i = 0; i < raws.size(); ++i) {
        if (kept[i] && raws[i].crs.same_as(working))
            continue;
        if (kept[i] && !raws[i].source.assumptions.empty())
            raws[i].source.assumptions.pop_back(); // what it said of its CRS
        convert_positions(raws[i], working);
        if (!kept[i] && raws[i].sign_guessed)
            doubt_depths_of_a_lake(raws[i].source, extent_of(raws[i].source));
        if (!kept[i] && i == 0)
            doubt_distortion(raws[i].source, working);
    }
    return working;
}

/// `raws` keeps what was decided about each file, but not its soundings. Draft and tide are still to be applied.
Survey assemble(const Inputs& inputs, const SourceSet* earlier, std::vector<RawSource>& raws,
                const std::function<RawSource(SourceFile&)>& read)
{
    std::vector<SourceFile> files = active(inputs, {SourceRole::survey});
    if (files.empty())
        throw UsageError(inputs.sources.empty() ? "No input file was given."
                                                : "A chart needs at least one survey that is not muted.");
    // Faulty options are refused before the wait for the files.
    for (const SourceFile& file : files) {
        given_crs(file.reading);
        offset_of(file);
        draft_of(file);
        doubt_kinds_in(file.reading.accept);
    }
    const std::optional<SourceFile> outlined = outline_file(inputs);
    PolygonFile outline = outlined ? read_outline(*outlined, earlier) : PolygonFile{};

    std::vector<bool> kept;
    for (SourceFile& file : files) {
        kept.push_back(earlier != nullptr && earlier->has_read(file));
        RawSource& raw = raws.emplace_back();
        if (kept.back()) {
            raw.source = *earlier->soundings_of(file.id);
            restore_measured(raw.source);
            raw.crs = earlier->survey->crs;
        } else {
            naming_file(file.path, [&] {
                raw = read(file);
                settle_depths(raw, file);
            });
        }
    }
    Survey survey;
    survey.crs = place_sources(raws, inputs, files, kept, outline);
    for (RawSource& raw : raws)
        survey.sources.push_back(std::move(raw.source));
    survey.weighted = !inputs.options.unweighted;
    survey.lacks_water_level = std::ranges::all_of(survey.sources, &Source::above_datum);
    survey.water_level = parse_number(files.front().reading.water_level, '.').value_or(0);
    survey.boundary.kind = inputs.options.boundary == "hull" ? Boundary::Kind::hull : Boundary::Kind::automatic;
    if (outlined) {
        survey.boundary = {outlined->role == SourceRole::shoreline ? Boundary::Kind::shoreline
                                                                   : Boundary::Kind::polygon,
                           std::move(outline.polygons)};
        if (kept.front())
            raws.front().crs = given_crs(files.front().reading).value_or(survey.crs);
        naming_file(outlined->path, [&] { place_boundary(survey, outline.crs, raws.front()); });
    }
    constexpr const char* triangles_lost =
        "its triangles are kept only when it is the one input and has no other boundary";
    for (Source& source : survey.sources) {
        std::erase(source.warnings, triangles_lost);
        if (!source.triangles.empty() && !keeps_triangles(survey))
            source.warnings.emplace_back(triangles_lost);
    }
    return survey;
}

/// A tide that applies to none of what is charted is a mistake.
void correct_first_survey(Survey& survey, const Inputs& inputs, const Gauges& gauges)
{
    if (correct_survey(survey, surveys_of(inputs), gauges) == 0 && !gauges.empty())
        throw OptionNeeded("time-zone", why_none_is_covered(survey.sources, gauges));
}

/// A few thousand soundings from all through a file.
RawSource read_sample(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const Bulk bulk = bulk_of(path, options);
    const std::size_t stretches = bulk.gridded ? 64 : 16;
    const std::size_t count = bulk.most_portions;
    RawSource sample;
    // A raster may have nothing but nodata in the first rows that are tried.
    const std::size_t stride = count < 4 * stretches ? 1 : count / stretches;
    for (std::size_t round = 0; round < stride && sample.source.depth.empty(); ++round) {
        for (std::size_t i = (stride / 2 + round) % stride; i < (stride == 1 ? 1 : count); i += stride) {
            RawSource part = read_source(path, options, progress, {i, stride == 1 ? 1 : count});
            part.source.compact();
            part.source.append(sample.source);
            sample = std::move(part);
        }
    }
    Source& source = sample.source;
    source.triangles.clear();
    if (stride > 1) { // each portion gives its own
        source.warnings.clear();
        source.doubts.clear();
    }
    for (std::size_t i = 0, every = source.depth.size() / 5000 + 1; i < source.depth.size(); ++i)
        source.depth[i] = i < 20 || scrambled(i) % every == 0 ? source.depth[i] : no_value;
    source.compact();
    return sample;
}

} // namespace

std::vector<double> offsets_of(const Inputs& inputs)
{
    std::vector<double> offsets;
    std::ranges::transform(active(inputs, {SourceRole::survey}), std::back_inserter(offsets), offset_of);
    return offsets;
}

void shift_depths(Source& source, double metres)
{
    if (metres == 0)
        return;
    for (double& depth : source.depth)
        depth += metres;
    source.assumptions.push_back(fmt::format("{:+g} m added to its depths", metres));
}

Survey read_survey(const Inputs& inputs, const SourceSet* earlier, Progress& progress)
{
    const Gauges gauges = read_gauges(sources_of(inputs), earlier);
    std::vector<RawSource> raws;
    Survey survey = assemble(inputs, earlier, raws,
                             [&](const SourceFile& file) { return read_source(file.path, file.reading, progress); });
    correct_first_survey(survey, inputs, gauges);
    return survey;
}

Survey read_survey(const Inputs& inputs, Progress& progress)
{
    return read_survey(inputs, nullptr, progress);
}

std::vector<SourceFile> surveys_of(const Inputs& inputs)
{
    return active(inputs, {SourceRole::survey});
}

PortionReader::PortionReader(const Inputs& inputs, Progress& progress)
    : files_(surveys_of(inputs)), gauges_(read_gauges(sources_of(inputs), nullptr)),
      sample_(assemble(inputs, nullptr, decided_,
                       [&](const SourceFile& file) { return read_sample(file.path, file.reading, progress); }))
{
    correct_first_survey(sample_, inputs, gauges_);
    constexpr double soundings_in_portion = 6e5;
    for (std::size_t file = 0; file < files_.size(); ++file) {
        const Bulk bulk = bulk_of(files_[file].path, files_[file].reading);
        const std::size_t count =
            std::min(bulk.most_portions, static_cast<std::size_t>(bulk.soundings / soundings_in_portion) + 1);
        for (std::size_t i = 0; i < count; ++i)
            portions_.emplace_back(file, Portion{i, count});
    }
}

Source PortionReader::read(std::size_t i, Progress& progress) const
{
    const std::size_t file = file_of(i);
    RawSource raw;
    naming_file(files_[file].path, [&] {
        raw = read_source(files_[file].path, files_[file].reading, progress, portions_[i].second);
        if (std::ranges::none_of(raw.source.depth, [](double z) { return std::abs(z) < 1e5; })) {
            std::ranges::fill(raw.source.depth, no_value);
            return;
        }
        SourceFile as_decided = files_[file];
        as_decided.reading.z = decided_[file].sign_by_format == Sign::depth ? "depth" : "elevation";
        as_decided.reading.units = decided_[file].unit;
        settle_depths(raw, as_decided);
        convert_portion(raw, decided_[file], sample_.crs);
        correct_depths(raw.source, draft_of(files_[file]), gauges_, sample_.crs);
    });
    raw.source.compact();
    return std::move(raw.source);
}

Survey read_second_survey(Inputs inputs, const Crs& crs, Progress& progress)
{
    for (std::string* companion : {&inputs.options.coherence, &inputs.options.uncertainty, &inputs.options.offsets})
        companion->clear();
    // The first survey's --crs is for files that state none, and must not overrule one that does.
    if (!inputs.files.empty() && std::ranges::all_of(inputs.files, [](const std::filesystem::path& path) {
            return std::filesystem::is_regular_file(path) && raster_states_crs(path);
        }))
        inputs.options.crs.clear();
    std::vector<RawSource> raws;
    Survey survey = assemble(inputs, nullptr, raws, [&](SourceFile& file) {
        RawSource raw = read_source(file.path, file.reading, progress);
        // Nor must its unit.
        if (!inputs.files.empty() && metres_per(raw.unit))
            file.reading.units.clear();
        return raw;
    });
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
    correct_survey(survey, surveys_of(inputs), read_gauges(sources_of(inputs), nullptr));
    return survey;
}

} // namespace leadline
