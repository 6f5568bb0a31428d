#include "core/io/read_options.h"

#include "core/io/text/text_table.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace leadline {

const std::vector<ReadOption>& read_option_table()
{
    // clang-format off
    static const std::vector<ReadOption> table{
        {"z", &ReadOptions::z, "Z values", "depth|elevation",
         "Whether z is positive down (depth) or up (elevation)", {"depth", "elevation"}},
        {"units", &ReadOptions::units, "Z unit", "m|ft|fathom",
         "The unit of z; also dm, cm, mm or ftUS", {"m", "ft", "fathom", "cm"}},
        {"water-level", &ReadOptions::water_level, "Water level", "H",
         "The elevation of the water surface, in metres", {}},
        {"crs", &ReadOptions::crs, "CRS", "CRS",
         "The CRS of inputs that state none, such as EPSG:25833, or local for plain metres", {"EPSG:4326", "local"}},
        {"columns", &ReadOptions::columns, "Columns", "X,Y,Z[,SIGMA]",
         "The columns of a text file, as names or numbers from 1", {}},
        {"layer", &ReadOptions::layer, "Layer", "NAME",
         "The layer, sheet, surface, band, variable, step or archived file, where there are several", {}},
        {"classes", &ReadOptions::classes, "LAS classes", "N,N,...",
         "The classes to read from LAS, such as 2,40; by default all but noise and the water's surface", {"2", "40", "2,40"}},
        {"boundary", &ReadOptions::boundary, "Boundary", "auto|hull|FILE",
         "Where the surface ends: auto leaves out unsurveyed gaps", {"auto", "hull"}, true, true},
        {"shoreline", &ReadOptions::shoreline, "Shoreline", "FILE",
         "Polygons of the water, whose edge has depth 0", {}, true, true},
        {"coherence", &ReadOptions::coherence, "Coherence", "FILE|BAND",
         "A raster's coherence, 0 to 1, which weights simplification", {}, true},
        {"uncertainty", &ReadOptions::uncertainty, "Uncertainty", "FILE|BAND",
         "A raster's vertical uncertainty, which weights simplification", {}, true},
        {"offsets", &ReadOptions::offsets, "Offsets", "D,D,...",
         "Metres to add to the depths of each file, as deconflict estimates them", {}},
        {"draft", &ReadOptions::draft, "Draft", "D",
         "The transducer's depth below the surface, in metres, which is added to the depths", {}},
        {"time-zone", &ReadOptions::time_zone, "Time zone", "ZONE",
         "The zone of times that state none: UTC, +01:00, or a place such as Europe/Berlin", {"UTC"}},
        {"date", &ReadOptions::date, "First day", "YYYY-MM-DD",
         "The day on which a log starts that has only times of day", {}},
        {"position", &ReadOptions::position, "Gauge's position", "X,Y",
         "Where a tide gauge is: in the survey's CRS, or its longitude and latitude", {}, false, false, true},
        {"accept", &ReadOptions::accept, "Accepted doubts", "KIND,...",
         "Kinds of doubt that you have looked into, and that are no longer raised", {}},
    };
    // clang-format on
    return table;
}

std::vector<std::filesystem::path> Inputs::all_files() const
{
    std::vector<std::filesystem::path> all = files;
    const auto add_named_by = [&](const ReadOptions& reading) {
        for (const ReadOption& option : read_option_table())
            if (option.names_file(reading.*option.value))
                all.emplace_back(reading.*option.value);
    };
    add_named_by(options);
    for (const SourceFile& source : sources) {
        all.push_back(source.path);
        add_named_by(source.reading);
    }
    return all;
}

std::vector<SourceFile> sources_of(const Inputs& inputs)
{
    const ReadOptions& options = inputs.options;
    std::vector<std::string_view> offsets;
    split_fields(options.offsets, ", ", offsets);
    if (!offsets.empty() && offsets.size() != inputs.files.size())
        throw OptionNeeded("offsets",
                           fmt::format("--offsets needs one number of metres for each of the {} files, such as 0,-0.3.",
                                       inputs.files.size()));
    std::vector<SourceFile> all;
    for (const std::filesystem::path& path : inputs.files) {
        ReadOptions reading = options;
        reading.boundary = reading.shoreline = "";
        reading.unweighted = false;
        reading.offsets = offsets.empty() ? "" : offsets[all.size()];
        all.push_back({path, SourceRole::survey, reading});
    }
    if (!options.shoreline.empty())
        all.push_back({options.shoreline, SourceRole::shoreline});
    if (!options.boundary.empty() && options.boundary != "auto" && options.boundary != "hull")
        all.push_back({options.boundary, SourceRole::boundary});
    for (SourceId id = 0; SourceFile & source : all)
        source.id = ++id;

    all.insert(all.end(), inputs.sources.begin(), inputs.sources.end());
    SourceId highest = inputs.highest_id;
    for (const SourceFile& source : all)
        highest = std::max(highest, source.id);
    for (SourceFile& source : all) {
        if (source.id == 0)
            source.id = ++highest;
        if (std::ranges::count(all, source.id, &SourceFile::id) > 1)
            throw UsageError(fmt::format("Two sources have the id {}.", source.id));
        if (!source.reading.boundary.empty() || !source.reading.shoreline.empty() || source.reading.unweighted)
            throw UsageError(
                "A boundary, a shoreline or weighting is no part of one source's reading. Give an outline as "
                "a source with that role.");
        if (source.priority < 0)
            throw UsageError("A priority counts from 1, for the best survey.");
    }
    return all;
}

} // namespace leadline
