#include "app/cli/measuring.h"

#include "app/cli/doubt_log.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/charted_extent.h"
#include "core/io/read_survey.h"
#include "core/io/text/tables.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/polygon_file.h"
#include "core/measure/surface_raster.h"
#include "core/measure/uncertainty.h"
#include "core/pipeline/findings.h"
#include "core/platform/files.h"
#include "core/products/export.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

/// One number of --offsets for each file may run on to those of the second survey. Gives the first's and the second's.
std::pair<std::string, std::vector<std::string_view>> parted_offsets(const Measuring& options)
{
    const std::string& all = options.inputs.options.offsets;
    std::vector<std::string_view> each;
    split_fields(all, ", ", each);
    const auto first = std::ssize(options.inputs.files);
    if (options.second.empty() || std::ssize(each) != first + std::ssize(options.second))
        return {all, {}};
    return {fmt::format("{}", fmt::join(each.begin(), each.begin() + first, ",")), {each.begin() + first, each.end()}};
}

Recipe first_recipe(const Measuring& options)
{
    Recipe recipe{options.inputs, {}, options.decisions, {}, {}};
    recipe.inputs.options.offsets = parted_offsets(options).first;
    return recipe;
}

/// Reads the files of a second survey. They share the command line's reading options, unless they have their own.
Document read_second_files(const Measuring& options, const Crs& crs)
{
    Terminal& terminal = Terminal::instance();
    Inputs inputs{options.second, options.inputs.options};
    inputs.options.offsets.clear();
    if (options.second_reading != ReadOptions{}) {
        // A reading of its own takes nothing from the first one's, but for where the survey ends.
        inputs = {{},
                  {.boundary = inputs.options.boundary,
                   .shoreline = inputs.options.shoreline,
                   .unweighted = inputs.options.unweighted}};
        for (const std::filesystem::path& path : options.second)
            inputs.sources.push_back({path, SourceRole::survey, options.second_reading});
    }
    std::ranges::copy_if(options.inputs.sources, std::back_inserter(inputs.sources),
                         [](const SourceFile& file) { return file.role == SourceRole::tide; });
    const auto survey = std::make_shared<Survey>(read_second_survey(inputs, crs, terminal));
    for (std::size_t i = 0; const std::string_view offset : parted_offsets(options).second)
        shift_depths(survey->sources[i++], offsets_of({{{}}, {.offsets = std::string(offset)}}).front());
    report_reading(*survey);
    Document second(inputs, survey, build_surface(*survey, terminal));
    // What is rejected by a rule is rejected in both, and both beds are estimated. Positions are those of the first.
    for (Step step : options.decisions) {
        step.values.erase("points");
        step.values.erase("file");
        if ((step.name == "reject" && !step.values.empty()) || step.name == "reject-echoes" || step.name == "bed")
            second.run(step, terminal);
    }
    DoubtLog::instance().raise(findings_of(second, screen(*survey, terminal)));
    return second;
}

void doubt_datums_of_both(const Document& first, const Survey& second, const Measuring& options)
{
    const auto doubt = doubt_about_both_datums(first, second, options.second.empty());
    if (doubt && options.second_reading.offsets.empty() && options.second_reading.water_level.empty())
        DoubtLog::instance().raise(*doubt);
    DoubtLog::instance().require_none();
}

/// The surfaces that a command measures.
struct Surveys {
    Surveys(const Measuring& options, bool wants_second)
        : input(first_recipe(options), !options.second.empty()), first(input.finished()), files(input.files()),
          charted(first, options.surface, Terminal::instance())
    {
        files.insert(files.end(), options.second.begin(), options.second.end());
        files.push_back(options.within);
        seabed = {&charted.mesh(), vertex_sigmas(charted.mesh(), first.survey(), options.sigma)};
        if (!wants_second)
            return;
        std::optional<double> sigma = options.second_sigma;
        std::optional<Survey> survey;
        if (std::ranges::any_of(options.second, is_project_or_recipe)) {
            Input stored({{options.second, {}}, {}, {}, {}, {}});
            survey = stored.finished().survey();
            second = MeasuredSurface(stored.finished(), options.surface, Terminal::instance()).mesh();
            later = provenance_of(stored.finished(), SourceRole::survey, options.surface);
            std::ranges::copy(stored.files(), std::back_inserter(files));
            if (survey->crs.known() && first.survey().crs.known() && !survey->crs.same_as(first.survey().crs))
                throw UsageError(
                    "The two are worked in different CRSs. Add the second survey to the first one's sources.");
        } else if (!options.second.empty()) {
            const Document read = read_second_files(options, first.survey().crs);
            survey = read.survey();
            second = read.mesh();
            later = provenance_of(read, SourceRole::survey, options.surface);
        } else {
            survey = first.survey_of(SourceRole::comparison);
            if (survey) {
                later = provenance_of(first, SourceRole::comparison, options.surface);
            } else {
                survey = first.survey_of(SourceRole::design);
                sigma = sigma.value_or(0);
            }
            if (!survey)
                return;
            report_reading(*survey);
            DoubtLog::instance().raise(
                findings_about(*survey, first.sources(), screen(*survey, Terminal::instance()), nullptr));
        }
        doubt_datums_of_both(first, *survey, options);
        if (!second)
            second = build_surface(*survey, Terminal::instance()).mesh();
        other = {&*second,
                 sigma == 0 ? std::vector<double>{} : vertex_sigmas(*second, *survey, sigma.value_or(options.sigma))};
    }
    Surveys(const Surveys&) = delete;
    Surveys& operator=(const Surveys&) = delete;

    Input input;
    const Document& first;
    std::vector<std::filesystem::path> files;
    MeasuredSurface charted;
    std::optional<Mesh> second;
    std::optional<Provenance> later; ///< of the second, unless that is a design
    Measured seabed;
    Measured other;
};

/// Adds which surface was measured.
Outcome of_surface(Outcome outcome, const Measuring& options)
{
    outcome.json["surface"] = surface_keys.at(static_cast<std::size_t>(options.surface));
    outcome.text += fmt::format("Measured on {}.\n", surface_in_words(options.surface));
    return outcome;
}

} // namespace

Json json_of(const Table& table)
{
    Json rows = Json::array();
    for (const auto& [name, figures] : table.rows) {
        Json& row = rows.emplace_back();
        if (!name.empty())
            row[table.headings[0]] = name;
        for (std::size_t i = 0; i < figures.size(); ++i)
            row[table.headings[i + (name.empty() ? 0 : 1)]] = figures[i];
    }
    return rows;
}

std::string aligned(const Table& table)
{
    std::string text = fmt::format("{:>15}\n", fmt::join(table.headings, " "));
    for (const auto& [name, figures] : table.rows) {
        std::vector<std::string> cells(name.empty() ? 0 : 1, name);
        for (const double figure : figures)
            cells.push_back(std::isnan(figure) ? "-" : rounded_with_commas(figure, 2));
        text += fmt::format("{:>15}\n", fmt::join(cells, " "));
    }
    return text;
}

Outcome volume(const Measuring& options)
{
    const auto require_reference = [&](bool has_second) {
        if (!options.level && !has_second && !options.table_interval)
            throw UsageError("Say what to measure against: --level D, --design FILE, --against IN2, or --table.");
    };
    require_dredge_options(options);
    const bool designed = options.dredge.given();
    require_reference(designed || !options.second.empty() ||
                      std::ranges::any_of(options.inputs.files, is_project_or_recipe));
    const Surveys surveys(options, designed || !options.level);
    if (measures_dredging(options, surveys.first))
        return of_surface(dredge(options, surveys.first, surveys.seabed, surveys.other, surveys.later, surveys.files),
                          options);
    require_reference(surveys.second.has_value());
    const Mesh& mesh = surveys.charted.mesh();
    const Reference reference{surveys.other, options.level.value_or(0)};
    const std::vector<Polygon> polygons =
        options.within.empty() ? std::vector<Polygon>{} : read_polygons_in(options.within, surveys.first.survey().crs);

    const auto volumes = measure_volumes(surveys.seabed, reference, polygons, options.cell_sizes, Terminal::instance());
    std::vector tables{volume_table(volumes)};
    Outcome outcome{json_of(tables[0])[0], aligned(tables[0])};
    outcome.json["rows"] = json_of(tables[0]);
    if (options.table_interval) {
        tables.push_back(stage_table(depth_area_volume(mesh, *options.table_interval)));
        outcome.json["table"] = json_of(tables[1]);
        outcome.text += "\n" + aligned(tables[1]);
    }
    Terminal::instance().note(std::isnan(volumes[0].second.net_sigma)
                                  ? "Give --sigma for the net volume's standard deviation."
                                  : "The standard deviation is that of independent errors. A tide error comes on top.");
    if (!options.dredge.outputs.empty())
        save_tables(options.dredge.outputs.front(), tables, surveys.files);
    return of_surface(outcome, options);
}

Outcome diff(const Measuring& options)
{
    require_geotiff(options.output);
    const Surveys surveys(options, true);
    if (!surveys.second)
        throw UsageError("It has no comparison among its sources. Give the later survey too.");
    const Mesh& mesh = surveys.charted.mesh();
    const Difference found =
        measure_difference(surveys.seabed, surveys.other,
                           options.cell_sizes.empty() ? natural_grid(mesh, surveys.first.survey())
                                                      : Grid::covering(charted_extent(mesh), options.cell_sizes[0]));
    export_difference(found, surveys.first.survey().crs, options.output, surveys.files);
    Outcome outcome{{{"cells", found.cells},
                     {"mean", found.mean},
                     {"deviation", found.deviation},
                     {"min", found.range.min},
                     {"max", found.range.max},
                     {"significant_share", found.significant_share},
                     {"histogram", found.histogram}},
                    fmt::format("Wrote {}: the second depth minus the first, in {}\nMean {:.3f} m, deviation {:.3f} m, "
                                "from {:.3f} to {:.3f} m\n",
                                options.output.string(), counted(found.cells, "cell"), found.mean, found.deviation,
                                found.range.min, found.range.max)};
    outcome.text += found.significant.empty()
                        ? "Give --sigma to mark where the change exceeds the uncertainty.\n"
                        : fmt::format("In {:.1f} % of them it exceeds the uncertainty; see band 2.\n",
                                      100 * found.significant_share);
    return of_surface(outcome, options);
}

Outcome profile(const Measuring& options)
{
    if (options.line.size() % 2 != 0)
        throw UsageError("--line takes pairs of x and y.");
    Line line;
    for (std::size_t i = 0; i < options.line.size(); i += 2)
        line.push_back({options.line[i], options.line[i + 1]});
    const Surveys surveys(options, true);
    const Mesh original = surveys.first.original_mesh();
    std::vector meshes{&surveys.charted.mesh(), &original};
    std::vector<std::string> names{"current", "original"};
    if (surveys.second) {
        meshes.push_back(surveys.other.mesh);
        names.emplace_back("second");
    }
    const MeshSummary summary = summarise(original);
    const Profile found = measure_profile(
        line, meshes, options.reach > 0 ? options.reach : std::sqrt(summary.area / double(summary.vertices)));
    save_tables(options.output, {profile_table(found, names)}, surveys.files);
    return of_surface({{{"length_m", found.stations.back().along},
                        {"stations", found.stations.size()},
                        {"soundings", found.soundings.size()}},
                       fmt::format("Wrote {}: {} and {} along {:.2f} m\n", options.output.string(),
                                   counted(found.stations.size(), "station"),
                                   counted(found.soundings.size(), "sounding"), found.stations.back().along)},
                      options);
}

Outcome uncertainty(const Measuring& options)
{
    Input input(first_recipe(options));
    const Document& document = input.finished();
    const auto order = static_cast<Order>(std::ranges::find(order_names, options.order) - order_names.begin());
    const OrderCheck check =
        check_order(document.mesh(), document.survey(), order, options.stated_at_95 ? 1 : at_95_percent);
    if (!options.output.empty())
        export_bands(check.share.grid, document.survey().crs,
                     {{"uncertainty over what the order allows", check.share.values}}, options.output, input.files());
    return {{{"soundings", check.judged}, {"failing", check.failing}},
            fmt::format("{} of {} fail S-44 order {}\n", with_commas(check.failing), counted(check.judged, "sounding"),
                        options.order),
            check.failing > 0 ? check_failed : done};
}

} // namespace leadline::cli
