#include "app/cli/dredging.h"

#include "app/cli/doubt_log.h"
#include "app/cli/measuring.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/io/vector/design_files.h"
#include "core/platform/files.h"
#include "core/products/dredge_report.h"
#include "core/products/dredge_tables.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

bool is_toe_file(const std::filesystem::path& path)
{
    return !path.empty() && content_of(path) == Content::outlines;
}

Survey read_design_surface(const Measuring& options, const Document& document)
{
    Inputs inputs{{options.dredge.design}, options.dredge.reading};
    if (inputs.options == ReadOptions{})
        for (const auto option : {&ReadOptions::z, &ReadOptions::crs, &ReadOptions::units, &ReadOptions::water_level})
            inputs.options.*option = options.inputs.options.*option;
    Survey read = read_second_survey(inputs, document.survey().crs, Terminal::instance());
    report_reading(read);
    DoubtLog::instance().raise(findings_about(read, sources_of(inputs), {}, nullptr));
    if (const auto doubt = doubt_about_both_datums(document, read, false))
        DoubtLog::instance().raise(*doubt);
    return read;
}

/// The document's design, with what the command line changes.
struct GivenDesign {
    GivenDesign(const Measuring& options, const Document& document) : brief{document.settings().design}
    {
        const DredgeOptions& given = options.dredge;
        const Crs& crs = document.survey().crs;
        DredgeDesign& design = brief.design;
        if (is_toe_file(given.design)) {
            design.toe = read_toe(given.design, crs);
            provenance.files.push_back({given.design, "toe"});
        } else if (!given.design.empty()) {
            Survey read = read_design_surface(options, document);
            provenance.files.push_back(provenance_of({given.design, SourceRole::design}, read.sources.data()));
            surface = mesh_of_design(std::move(read), Terminal::instance());
        } else if (design.toe.empty()) {
            std::optional<Survey> read = document.survey_of(SourceRole::design);
            if (!read)
                throw UsageError("It has no dredge design. Give a toe or a design surface with --design.");
            provenance = provenance_of(document, SourceRole::design, options.surface);
            surface = mesh_of_design(std::move(*read), Terminal::instance());
        }
        if (surface && (options.level || given.side_slope))
            throw UsageError("The design is a surface, which has its own depths and slopes. Leave out --level and "
                             "--side-slope, or give the toe as polygons.");
        brief.surface = surface ? &*surface : nullptr;
        design.level = options.level.value_or(design.level);
        design.side_slope = given.side_slope.value_or(design.side_slope);
        design.overdredge = given.overdredge.value_or(design.overdredge);
        if (!given.centre_line.empty()) {
            design.centre_line = read_centre_line(given.centre_line, crs);
            provenance.files.push_back({given.centre_line, "centre line"});
        }
        if (!options.within.empty()) {
            brief.pay_areas = read_pay_areas(options.within, crs);
            provenance.files.push_back({options.within, "pay areas"});
        }
        brief.station_spacing = given.station_spacing;
    }
    GivenDesign(const GivenDesign&) = delete;
    GivenDesign& operator=(const GivenDesign&) = delete;

    DesignBrief brief;
    std::optional<Mesh> surface;
    Provenance provenance;
};

Outcome outcome_of_dredging(const Dredging& dredging)
{
    Table spots = high_spot_table(dredging);
    Json json = json_of(total_table(dredging, Columns::all))[0];
    json.erase("area");
    json["cut_sigma_m3"] = dredging.before.sigma;
    json["open_edge_m"] = summed_length(dredging.open_before);
    if (dredging.after) {
        json["remaining_sigma_m3"] = dredging.after->sigma;
        json["open_edge_after_m"] = summed_length(dredging.open_after);
        json["dug_elsewhere_m3"] = dredging.dug_elsewhere;
    }
    for (const auto& [key, table] : {std::pair("areas", area_table(dredging, Columns::all)),
                                     std::pair("stations", station_table(dredging, Columns::all))}) {
        json[key] = json_of(table);
        json[key].erase(table.rows.size() - 1); // the total, which stands above
    }
    json["high_spots"] = json_of(spots);

    std::string text =
        aligned(area_table(dredging, Columns::main)) + "\n" + aligned(station_table(dredging, Columns::main));
    constexpr std::size_t most_listed = 10;
    const std::size_t count = spots.rows.size();
    spots.rows.resize(std::min(count, most_listed));
    text += fmt::format("\n{}{}\n", counted(count, "high spot"), count > most_listed ? "; the highest:" : "");
    return {json, text + (count > 0 ? aligned(spots) : "")};
}

} // namespace

void require_dredge_options(const Measuring& options)
{
    const DredgeOptions& given = options.dredge;
    if (!given.given()) {
        if (options.level && !options.second.empty())
            throw UsageError("--level and --against go together only with --design.");
        return;
    }
    if (given.design.empty() && std::ranges::none_of(options.inputs.files, is_project_or_recipe))
        throw UsageError("--side-slope, --overdredge, --centre-line and --stations need a --design.");
    if (!options.cell_sizes.empty() || options.table_interval)
        throw UsageError("--cell-sizes and --table are for a plain volume, and do not go with a design.");
    if (!given.design.empty() && !std::filesystem::is_directory(given.design))
        naming_file(given.design, [&] { require_file(given.design); });
    if (is_toe_file(given.design) && !options.level)
        throw UsageError("A toe needs the depth of its bottom. Give it with --level.");
    require_sound_design({{}, 0, given.side_slope.value_or(0), given.overdredge.value_or(0)});
    std::ranges::for_each(given.outputs, require_dredge_report_name);
}

bool measures_dredging(const Measuring& options, const Document& document)
{
    const bool plain = options.level || options.table_interval || !options.cell_sizes.empty();
    if (options.dredge.given() || (!plain && !document.settings().design.toe.empty()))
        return true;
    if (options.dredge.outputs.size() > 1 || !options.dredge.title.empty() || !options.dredge.datum.empty())
        throw UsageError("A plain volume has one table, and no report. For --title, --datum or several outputs, give a "
                         "--design.");
    return false;
}

Outcome dredge(const Measuring& options, const Document& document, const Measured& before, const Measured& after,
               const std::optional<Provenance>& of_after, std::vector<std::filesystem::path> files)
{
    Terminal& terminal = Terminal::instance();
    const GivenDesign given(options, document);
    const DredgeDesign& design = given.brief.design;
    if (!given.surface)
        terminal.note(fmt::format("The design: level {:g} m, {}, allowance {:g} m", design.level,
                                  design.side_slope > 0 ? fmt::format("side slopes 1 in {:g}", design.side_slope)
                                                        : "upright sides",
                                  design.overdredge));
    const Measured none;
    const Measured& later = of_after ? after : none;
    const Dredging dredging = measure_dredging(given.brief, before, later, terminal);
    for (const Doubt& doubt : dredging.doubts())
        DoubtLog::instance().raise(doubt);
    DoubtLog::instance().require_none();

    if (!options.dredge.outputs.empty()) {
        DredgeReport report{options.dredge.title.empty() ? document.settings().title : options.dredge.title,
                            document.survey().crs,
                            options.surface,
                            given.brief,
                            dredging,
                            *before.mesh,
                            later.mesh,
                            provenance_of(document, SourceRole::survey, options.surface),
                            of_after.value_or(Provenance{}),
                            given.provenance,
                            DoubtLog::instance().raised()};
        if (!options.dredge.datum.empty())
            report.of_before.datum = report.of_after.datum = options.dredge.datum;
        std::ranges::transform(given.provenance.files, std::back_inserter(files), &Provenance::File::path);
        export_dredge_reports(report, options.dredge.outputs, files, terminal);
    }
    return outcome_of_dredging(dredging);
}

} // namespace leadline::cli
