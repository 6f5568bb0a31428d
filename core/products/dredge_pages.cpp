#include "core/products/dredge_pages.h"

#include "core/base/text.h"
#include "core/products/dredge_tables.h"
#include "core/screen/screening.h"
#include "core/sheet/booklet.h"
#include "core/sheet/dredge_plan.h"
#include "core/sheet/dredge_sections.h"
#include "core/survey/s44.h"

#include <fmt/format.h>

namespace leadline {

namespace {

constexpr Colour doubt_amber = Colour::of(0xa85d00);

/// More would hide the plan. The CSV has them all.
constexpr std::size_t most_spots_printed = 30;

std::string design_in_brief(const DredgeReport& report)
{
    const DredgeDesign& given = report.brief.design;
    std::string text = "A design surface";
    if (report.brief.surface == nullptr)
        text = fmt::format("Level {:.2f} m, {}", given.level,
                           given.side_slope > 0 ? fmt::format("side slopes 1 in {:g}", given.side_slope)
                                                : "upright sides");
    return text + fmt::format(", allowance {:.2f} m", given.overdredge);
}

std::string files_in_brief(const Provenance& provenance)
{
    const std::size_t others = provenance.files.size() - 1;
    return fmt::format("{}{}, {}", provenance.files.at(0).path.filename().string(),
                       others == 0 ? "" : " and " + counted(others, "other file"),
                       counted(provenance.soundings, "sounding"));
}

void add_title(Booklet& book, const DredgeReport& report, const std::string& title)
{
    Panel head{Booklet::width};
    head.write({.at = {}, .text = "DREDGING QUANTITIES", .size = 2.8, .ink = ink::grey, .bold = true});
    head.write({.at = {}, .text = title, .size = 6.5, .ink = Booklet::accent, .bold = true});
    head.marks.emplace_back(
        Drawing::Path{{{{0, head.height + 0.5}, {head.width, head.height + 0.5}}}, {}, Booklet::accent, ink::heavy});
    head.height += 2.5;
    book.add(head);
    book.fact("Design", design_in_brief(report));
    book.fact("Depths below", report.of_before.datum.empty() ? "A datum that is not stated" : report.of_before.datum);
    book.fact(report.after != nullptr ? "Before dredging" : "Survey", files_in_brief(report.of_before));
    if (report.after != nullptr)
        book.fact("After dredging", files_in_brief(report.of_after));
    if (report.surface == SurfaceChoice::chart)
        book.paragraph("These figures are of the chart surface, which is lifted above the bed.", doubt_amber);
    if (!report.doubts.empty())
        book.paragraph(remaining(report.doubts) + ". Read the chapter Doubts before you rely on these figures.",
                       doubt_amber);
}

void add_summary(Booklet& book, const Dredging& dredging)
{
    const Quantities& total = dredging.bill.total;
    std::vector<Booklet::Row> rows;
    const auto add = [&](const char* name, double volume, double sigma = no_value, bool bold = false) {
        rows.push_back({{name, figure_of_key("m3", volume),
                         std::isnan(sigma) ? "" : "± " + figure_of_key("m3", at_95_percent * sigma)},
                        bold});
    };
    if (dredging.after) {
        add("Above the design, before dredging", total.cut, dredging.before.sigma);
        add("Removed from above the design", total.removed, std::hypot(dredging.before.sigma, dredging.after->sigma));
        add("Dug within the allowance", total.in_allowance);
        add("Removed and within the allowance together", total.payable(), no_value, true);
        add("Dug beyond the allowance", total.beyond_allowance);
        add("Remaining above the design", total.remaining, dredging.after->sigma, total.unchecked == 0);
        if (total.unchecked > 0)
            add("Above the design, and not surveyed again", total.unchecked, no_value, true);
    } else {
        add("Above the design", total.cut, dredging.before.sigma, true);
        add("In the allowance", total.overdredge);
        add("Together", total.cut + total.overdredge, no_value, true);
    }
    book.heading("Quantities");
    book.table({"", "Volume (m³)", std::isnan(dredging.before.sigma) ? "" : "Soundings, at 95 %"}, rows, 106);
}

void add_figures(Booklet& book, const Table& table, double first_column)
{
    std::vector<std::string> titles(table.headings.size());
    std::ranges::transform(table.headings, titles.begin(), title_of_key);
    std::vector<Booklet::Row> rows;
    for (const auto& [name, figures] : table.rows) {
        Booklet::Row& row = rows.emplace_back(Booklet::Row{{name}, name == "total"});
        for (const double figure : figures)
            row.cells.push_back(figure_of_key(table.headings[row.cells.size()], figure));
    }
    book.table(titles, rows, first_column);
}

void add_high_spots(Booklet& book, const Dredging& dredging)
{
    book.heading("High spots");
    Table spots = high_spot_table(dredging);
    const std::size_t count = spots.rows.size();
    if (count == 0)
        book.paragraph("Nothing stands above the design where it is surveyed.");
    spots.rows.resize(std::min(count, most_spots_printed));
    add_figures(book, spots, 9);
    if (count > most_spots_printed)
        book.paragraph(fmt::format("These are the highest {} of {}. The report as CSV lists them all.",
                                   most_spots_printed, with_commas(count)));
}

void add_signatures(Booklet& book)
{
    constexpr std::array parties{"Surveyor", "Contractor", "Client"};
    const double step = (Booklet::width + 8) / parties.size();
    Panel panel{Booklet::width, 20};
    for (double x = 0; const char* party : parties) {
        panel.marks.emplace_back(Drawing::Path{{{{x, 14}, {x + step - 8, 14}}}, {}, ink::black, ink::fine});
        panel.marks.emplace_back(
            Drawing::Text{{x, 17.5}, fmt::format("{}: name, date, signature", party), 2.4, 0, ink::grey});
        x += step;
    }
    book.add(panel);
}

} // namespace

std::vector<Drawing> dredge_pages(const DredgeReport& report, const std::string& title,
                                  std::span<const ReportChapter> chapters, Progress& progress)
{
    const Dredging& dredging = report.dredging;
    Booklet book;
    add_title(book, report, title);
    add_summary(book, dredging);
    const auto add_plan = [&](const char* heading, const DredgePlan& plan) {
        progress.report("Drawing the report", 0);
        book.heading(heading);
        book.add(draw_dredge_plan(plan, dredging.design, dredging.hull(), report.crs, Booklet::width));
    };
    const auto spots =
        std::span(dredging.latest().spots).first(std::min(most_spots_printed, dredging.latest().spots.size()));
    if (report.after != nullptr)
        add_plan("After dredging", {*report.after, &report.before, spots, dredging.open_after});
    else
        add_plan("To be dredged", {report.before, nullptr, spots, dredging.open_before});
    add_signatures(book);
    if (report.after != nullptr)
        add_plan("Before dredging", {report.before, nullptr, {}, dredging.open_before});

    constexpr double name_column = 34;
    book.heading("By area");
    add_figures(book, area_table(dredging, Columns::main), name_column);
    book.heading("By station");
    add_figures(book, station_table(dredging, Columns::main), name_column);
    add_high_spots(book, dredging);

    std::vector<CrossSection> sections;
    for (std::size_t i = 0; i < dredging.design.stations.size(); ++i) {
        progress.report("Drawing the report", double(i) / double(dredging.design.stations.size()));
        sections.push_back(section_at(dredging.design, i, report.before, report.after));
    }
    book.heading("Sections");
    for (const Panel& row : draw_dredge_sections(sections, Booklet::width))
        book.add(row);

    for (const auto& [heading, facts] : chapters) {
        book.heading(heading);
        for (const auto& [label, text] : facts)
            book.fact(label, text);
    }
    return book.pages(title + ": dredging quantities, by Leadline");
}

} // namespace leadline
