#include "core/products/product_sheet.h"

#include "core/chart/charted_extent.h"
#include "core/products/product_datum.h"
#include "core/sheet/paper_sizes.h"

#include <fmt/format.h>

namespace leadline {

void require_sheet_possible(const Document& document, const Format& format, double scale)
{
    if (scale == 0)
        scale = document.scaled_for() ? document.scaled_for()->paper.scale : document.settings().scale;
    const SheetSettings& sheet = document.settings().sheet;
    const Box charted = charted_extent(document.mesh());
    require_sheet_fits(sheet, charted, scale, document.survey().crs);
    if (format.write_sheet == write_pdf && scale > 0)
        require_pdf_size(lay_out_sheet(sheet, charted, scale, document.survey().crs).page);
}

SheetOptions sheet_options(const Document& document, const ChartReport& report)
{
    const Survey& survey = document.survey();
    SheetOptions options;
    options.title = std::filesystem::path(survey.sources.front().name).stem().string();
    if (survey.sources.size() > 1)
        options.title += fmt::format(" and {} more", survey.sources.size() - 1);
    if (!document.settings().title.empty())
        options.title = document.settings().title;
    options.datum = depth_datum_of(document);
    options.extent = charted_extent(document.mesh());
    options.verdict = report.verdict();
    if (survey.boundary.kind == Boundary::Kind::shoreline)
        options.water = survey.boundary.polygons;
    return options;
}

} // namespace leadline
