#include "core/pipeline/steps/generalise_step.h"

#include "core/chart/charted_extent.h"
#include "core/chart/depth_units.h"
#include "core/chart/levels.h"
#include "core/generalize/for_scale.h"
#include "core/survey/survey.h"

namespace leadline {

SelectionOptions selection_options(const Step& generalise, const Box& extent)
{
    const double scale = generalise.get<double>("scale");
    const auto& high_water = generalise.get<std::vector<double>>("high-water");
    return {{scale != 0 ? scale : natural_scale(extent), generalise.get<double>("least-shoal"),
             generalise.get<double>("least-deep"), generalise.get<double>("least-gap"),
             generalise.choice<DepthUnit>("chart-units"), high_water.empty() ? -infinity : 0 - high_water.front()},
            generalise.get<double>("sounding-spacing"),
            generalise.choice<Order>("order")};
}

namespace {

void run_generalise(Subject& subject, const Step& step, Progress& progress)
{
    const Mesh& mesh = subject.surface.mesh();
    const Paper paper = selection_options(step, charted_extent(mesh)).paper;
    const Range depth = summarise(mesh).depth;
    std::vector<double> levels = choose_levels({step.get<std::vector<double>>("levels")}, depth, paper.units);
    // The coast is a line of the chart too, which lifting must leave where it is.
    std::erase_if(levels, [&](double level) { return level <= paper.land_above; });
    if (depth.min <= paper.land_above)
        levels.insert(levels.begin(), paper.land_above);
    generalise(
        subject.surface,
        {paper, std::move(levels), step.get<double>("max-lift"), step.get<double>("max-displacement"), step.region},
        progress);
}

Value chart_scale(const StepContext& document)
{
    return document.settings.scale > 0 ? document.settings.scale : natural_scale(summarise(document.survey).extent);
}

Value chart_units(const StepContext& document)
{
    return std::string(unit_key(document.settings.units));
}

Value chart_high_water(const StepContext& document)
{
    const std::optional<double>& height = document.settings.high_water;
    return height ? std::vector{*height} : std::vector<double>{};
}

Parameter paper_size(const char* name, double fallback, const char* title, const char* help, Range range)
{
    return {.name = name,
            .type = Parameter::Type::number,
            .fallback = fallback,
            .title = title,
            .help = help,
            .unit = "mm",
            .range = range};
}

} // namespace

StepType generalise_step()
{
    return {
        .name = "generalise",
        .title = "Generalise",
        .help = "Makes the contours calm and legible at a scale, only ever lifting the seabed, and selects soundings.",
        .parameters =
            {{.name = "scale",
              .type = Parameter::Type::integer,
              .fallback = 0.0,
              .title = "Scale 1:",
              .help = "The chart's scale: 10000 stands for 1:10,000",
              .range = {0, 1e9},
              .zero_means = "the chart's",
              .from_document = chart_scale},
             {.name = "max-lift",
              .type = Parameter::Type::number,
              .fallback = 0.0,
              .title = "Lift at most",
              .help = "Leave a fault alone if mending it would lift the seabed by more than this",
              .unit = "m",
              .zero_means = "no limit"},
             {.name = "max-displacement",
              .type = Parameter::Type::number,
              .fallback = 0.0,
              .title = "Move at most",
              .help = "Leave a fault alone if mending it would move a contour further than this on paper",
              .unit = "mm",
              .zero_means = "no limit"},
             paper_size("least-shoal", Paper{}.least_shoal, "Least shoal", "A narrower shoal is enlarged", {1.6, 20}),
             paper_size("least-deep", Paper{}.least_deep, "Least deep", "A narrower deep is filled", {1.6, 40}),
             paper_size("least-gap", Paper{}.least_gap, "Least gap", "Shoals that are closer are merged", {1.3, 10}),
             paper_size("sounding-spacing", SelectionOptions{}.spacing, "Soundings every",
                        "The distance between printed soundings in open water", {3, 1000}),
             {.name = "order",
              .type = Parameter::Type::choice,
              .fallback = std::string("1"),
              .title = "S-44 order",
              .help = "The order of survey whose uncertainty the triangle test allows",
              .choices = order_names},
             {.name = "levels",
              .type = Parameter::Type::levels,
              .fallback = std::vector<double>{},
              .title = "Levels",
              .help = "The contours to make legible",
              .unit = "m"},
             {.name = "chart-units",
              .type = Parameter::Type::choice,
              .fallback = std::string(depth_unit_keys.front()),
              .title = "Units",
              .help = "Of the figures that shoals must hold",
              .choices = {depth_unit_keys.begin(), depth_unit_keys.end()},
              .from_document = chart_units,
              .has_flag = false},
             {.name = "high-water",
              .type = Parameter::Type::numbers,
              .fallback = std::vector<double>{},
              .title = "High water",
              .help = "The height above which ground is land, if there is one",
              .unit = "m",
              .from_document = chart_high_water,
              .has_flag = false}},
        .run = run_generalise,
        .summary = [](const Step& step) { return scale_text(step.get<double>("scale")); },
        .stage = StepStage::chart,
        .order = 160,
        .in_tiles = {.joined = true,
                     .needs = [](const Step& step) { return TileNeeds{.scale = step.get<double>("scale")}; }},
        .selection = selection_options,
    };
}

} // namespace leadline
