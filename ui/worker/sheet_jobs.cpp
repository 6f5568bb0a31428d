#include "ui/worker/sheet_jobs.h"

#include "core/chart/charted_extent.h"
#include "core/chart/depth_units.h"
#include "core/pipeline/blunders.h"
#include "core/products/product_chart.h"

namespace leadline::ui {
namespace {

bool round_in(const LevelChoice& choice, DepthUnit units)
{
    const auto is_round = [&](double metres) {
        return std::abs(std::remainder(metres / metres_in(units), 0.1)) < 1e-6;
    };
    return is_round(choice.interval) && std::ranges::all_of(choice.levels, is_round);
}

} // namespace

ComposedSheet compose_sheet(const Document& document, Progress& progress)
{
    const Format& format = *formats_writing(Content::sheet).front();
    require_sheet_possible(document, format);
    ExportResult result;
    Chart chart = chart_for_format(document, format, document.survey().crs, {}, result, progress);
    if (!result.report.passed())
        chart.warning = result.report.verdict();
    return {std::make_shared<const ProductSheet>(sheet_of(document, chart, result.report, {}, progress)),
            result.report};
}

double filling_scale(const Document& document, const SheetSettings& sheet)
{
    return scale_to_fill(sheet, charted_extent(document.mesh()), document.survey().crs);
}

void set_sheet_settings(Document& document, ChartSettings settings, Progress& progress)
{
    if (settings.scale == 0 && !settings.sheet.paper.empty())
        settings.scale = filling_scale(document, settings.sheet);
    require_sheet_fits(settings.sheet, charted_extent(document.mesh()), settings.scale, document.survey().crs);
    if (settings.units != document.settings().units && !round_in(settings.levels, settings.units))
        settings.levels = {};
    if (settings != document.settings())
        document.set_settings(settings, progress);
}

std::string set_aside_in_words(const Document& document)
{
    const std::vector<Blunder> blunders = blunders_set_aside(document);
    if (blunders.empty())
        return "No sounding was set aside.";
    return "Set aside " + counted_by_reason(blunders) + ". The History has them, and can bring them back.";
}

} // namespace leadline::ui
