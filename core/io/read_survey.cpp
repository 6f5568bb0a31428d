#include "core/io/read_survey.h"

#include "core/base/scramble.h"
#include "core/io/grid/raster_file.h"
#include "core/io/horizontal.h"
#include "core/io/source_file.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/polygon_file.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "core/tin/given_triangles.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

void read_boundary(Survey& survey, const ReadOptions& options)
{
    const bool named = options.boundary.empty() || options.boundary == "auto" || options.boundary == "hull";
    if (!named && !options.shoreline.empty())
        throw ReadError("A shoreline is a boundary too. Give either --boundary FILE or --shoreline FILE.");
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

/// Brings z to depths, and takes out what is no sounding. Returns whether it lacks a water level.
bool settle_depths(RawSource& raw, const Inputs& inputs, std::size_t file)
{
    const bool dry = convert_to_depths(raw, inputs.options);
    shift_depths(raw.source, offsets_of(inputs)[file]);
    if (!raw.source.grid) {
        drop_pings_without_fix(raw.source);
        raw.source.compact();
    }
    return dry;
}

/// `raws` keeps what was decided about each file, but not its soundings.
Survey assemble(const Inputs& inputs, std::vector<RawSource>& raws,
                const std::function<RawSource(const std::filesystem::path&)>& read)
{
    if (inputs.files.empty())
        throw ReadError("No input file was given.");
    const Crs given = Crs::parse(inputs.options.crs);
    offsets_of(inputs);

    Survey survey;
    survey.weighted = !inputs.options.unweighted;
    survey.lacks_water_level = true;
    for (const auto& path : inputs.files) {
        naming_file(path, [&] {
            raws.push_back(read(path));
            survey.lacks_water_level &= settle_depths(raws.back(), inputs, raws.size() - 1);
        });
    }
    survey.crs = bring_into_one_crs(raws, inputs.options.crs.empty() ? std::nullopt : std::optional(given));
    for (RawSource& raw : raws)
        survey.sources.push_back(std::move(raw.source));
    survey.water_level = parse_number(inputs.options.water_level, '.').value_or(0);
    read_boundary(survey, inputs.options);
    for (Source& source : survey.sources)
        if (!source.triangles.empty() && !keeps_triangles(survey))
            source.warnings.emplace_back(
                "its triangles are kept only when it is the one input and has no other boundary");
    return survey;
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
    if (stride > 1)
        source.warnings.clear(); // each portion gives its own
    for (std::size_t i = 0, every = source.depth.size() / 5000 + 1; i < source.depth.size(); ++i)
        source.depth[i] = i < 20 || scrambled(i) % every == 0 ? source.depth[i] : no_value;
    source.compact();
    return sample;
}

} // namespace

std::vector<double> offsets_of(const Inputs& inputs)
{
    std::vector<std::string_view> fields;
    split_fields(inputs.options.offsets, ", ", fields);
    std::vector<double> offsets(inputs.files.size());
    for (std::size_t i = 0; i < std::min(fields.size(), offsets.size()); ++i)
        offsets[i] = parse_number(fields[i], '.').value_or(no_value);
    if ((!fields.empty() && fields.size() != offsets.size()) ||
        !std::ranges::all_of(offsets, [](double offset) { return std::abs(offset) < 1000; }))
        throw OptionNeeded("offsets",
                           fmt::format("--offsets needs one number of metres for each of the {} files, such as 0,-0.3.",
                                       offsets.size()));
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

Survey read_survey(const Inputs& inputs, Progress& progress)
{
    std::vector<RawSource> raws;
    return assemble(inputs, raws,
                    [&](const std::filesystem::path& path) { return read_source(path, inputs.options, progress); });
}

PortionReader::PortionReader(const Inputs& inputs, Progress& progress)
    : inputs_(inputs), sample_(assemble(inputs, decided_, [&](const std::filesystem::path& path) {
          return read_sample(path, inputs.options, progress);
      }))
{
    constexpr double soundings_in_portion = 6e5;
    for (std::size_t file = 0; file < inputs.files.size(); ++file) {
        const Bulk bulk = bulk_of(inputs.files[file], inputs.options);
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
    naming_file(inputs_.files[file], [&] {
        raw = read_source(inputs_.files[file], inputs_.options, progress, portions_[i].second);
        raw.sign_by_format = decided_[file].sign_by_format;
        raw.crs = decided_[file].crs;
        if (std::ranges::none_of(raw.source.depth, [](double z) { return std::abs(z) < 1e5; })) {
            std::ranges::fill(raw.source.depth, no_value);
            return;
        }
        settle_depths(raw, inputs_, file);
        convert_positions(raw, sample_.crs);
    });
    raw.source.compact();
    return std::move(raw.source);
}

Survey read_second_survey(Inputs inputs, const Crs& crs, Progress& progress)
{
    for (std::string* companion : {&inputs.options.coherence, &inputs.options.uncertainty, &inputs.options.offsets})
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
