#include "core/products/dredge_report.h"

#include "core/base/text.h"
#include "core/geometry/offset.h"
#include "core/io/format.h"
#include "core/platform/files.h"
#include "core/products/dredge_pages.h"
#include "core/products/dredge_tables.h"
#include "core/products/survey_lists.h"
#include "core/sheet/pdf_pages.h"
#include "core/survey/s44.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {

namespace {

using ReportFacts = decltype(ReportChapter::facts);

bool names_pdf(const std::filesystem::path& path)
{
    const Format* format = format_writing(path, Content::sheet);
    return format != nullptr && format->write_sheet == write_pdf;
}

std::string corners_in_words(const Line& line)
{
    constexpr std::size_t most = 24; // a curve would fill pages
    std::vector<std::string> corners;
    for (const Point p : std::span(line).first(std::min(most, line.size() - (line.front() == line.back() ? 1 : 0))))
        corners.push_back(fmt::format("{:.2f}, {:.2f}", p.x, p.y));
    return fmt::format("{}{}", fmt::join(corners, "; "),
                       line.size() > most + 1 ? fmt::format("; and {} more", line.size() - most) : "");
}

void add_file_facts(ReportFacts& facts, const Provenance& provenance)
{
    for (const auto& [path, role, time_read, notes] : provenance.files) {
        facts.emplace_back("File", fmt::format("{} ({})", path.filename().string(), role));
        facts.emplace_back("SHA-256", checksum_of(path, time_read));
        if (!notes.empty())
            facts.emplace_back("Reading and corrections", fmt::format("{}", fmt::join(notes, "; ")));
    }
}

ReportChapter design_chapter(const DredgeReport& report)
{
    const DredgeDesign& given = report.brief.design;
    const Design& design = report.dredging.design;
    ReportFacts facts{{"Positions", report.crs.known() ? report.crs.description() : "Plain metres, in no stated CRS"}};
    if (report.brief.surface != nullptr) {
        facts.emplace_back("Surface", counted(summarise(*report.brief.surface).triangles, "triangle"));
    } else {
        facts.emplace_back("Level", fmt::format("{:.2f} m below the datum", given.level));
        facts.emplace_back("Side slopes", design.has_slopes
                                              ? fmt::format("1 in {:g}, with mitred corners", given.side_slope)
                                              : "None: the sides are upright");
        for (const Line& ring : design.outline)
            facts.emplace_back(signed_area(ring) > 0 ? "Toe" : "Island", corners_in_words(ring));
    }
    facts.emplace_back("Allowance",
                       fmt::format("{:.2f} m, straight down from the bottom and the slopes", design.overdredge));
    facts.emplace_back("Centre line",
                       fmt::format("{}; {:.2f} m long{}", corners_in_words(design.centre_line),
                                   length_of(design.centre_line),
                                   given.centre_line.empty() ? "; taken as the design's long axis" : ""));
    add_file_facts(facts, report.of_design);
    return {"Design", facts};
}

ReportChapter survey_chapter(const char* title, const Provenance& provenance)
{
    ReportFacts facts{{"Datum", provenance.datum.empty() ? "Not stated" : provenance.datum},
                      {"Soundings", fmt::format("{}, of which {} rejected", with_commas(provenance.soundings),
                                                with_commas(provenance.rejected))}};
    add_file_facts(facts, provenance);
    facts.emplace_back("Steps",
                       provenance.steps.empty() ? "None" : fmt::format("{}", fmt::join(provenance.steps, "; ")));
    return {title, facts};
}

ReportChapter coverage_chapter(const Dredging& dredging)
{
    const Quantities& total = dredging.bill.total;
    ReportFacts facts{{"Design's bottom", rounded_with_commas(total.bottom, 1) + " m²"}};
    const auto add = [&](const char* label, double unsurveyed, std::span<const Segment> open) {
        std::string text = fmt::format("{} m² of the bottom are not covered.", rounded_with_commas(unsurveyed, 1));
        if (!open.empty())
            text += fmt::format(" The design is still in the bed along {} m of the survey's edge.",
                                rounded_with_commas(summed_length(open), 1));
        else if (dredging.design.has_slopes)
            text += " The side slopes meet the bed within the survey.";
        facts.emplace_back(label, text);
    };
    add(dredging.after ? "Before" : "Survey", total.unsurveyed, dredging.open_before);
    if (dredging.after) {
        add("After", total.unsurveyed_after, dredging.open_after);
        facts.emplace_back("Not surveyed again",
                           rounded_with_commas(total.unchecked, 1) +
                               " m³ above the design are counted neither as removed nor as remaining.");
    }
    return {"What no survey covers", facts};
}

ReportChapter uncertainty_chapter(const Dredging& dredging)
{
    const auto at_95 = [](double sigma) {
        return std::isnan(sigma) ? "not known, as the soundings have no stated uncertainty"
                                 : fmt::format("± {} m³", rounded_with_commas(at_95_percent * sigma, 1));
    };
    std::string noise = "At 95 %, from independent errors. Above the design: " + at_95(dredging.before.sigma) + ".";
    if (dredging.after)
        noise += fmt::format(" Remaining: {}. Removed: {}.", at_95(dredging.after->sigma),
                             at_95(std::hypot(dredging.before.sigma, dredging.after->sigma)));
    constexpr double centimetre = 0.01;
    ReportFacts facts{
        {"Soundings", noise},
        {"Tide, draft and datum",
         fmt::format("Their errors do not average out, and come on top: each 0.01 m in the {}survey moves the volume "
                     "above the design by {} m³. So does the shape of the bed between soundings.",
                     dredging.after ? "first " : "",
                     rounded_with_commas(centimetre * dredging.bill.total.cut_area, 1))}};
    if (dredging.area_elsewhere > 0)
        facts.emplace_back("Away from the works",
                           fmt::format("On the {} m² that both surveys cover there, the second is {:+.3f} m deeper on "
                                       "average, or {} m³. That is in none of the quantities.",
                                       rounded_with_commas(dredging.area_elsewhere),
                                       dredging.dug_elsewhere / dredging.area_elsewhere,
                                       rounded_with_commas(dredging.dug_elsewhere, 1)));
    return {"Uncertainty", facts};
}

ReportChapter method_chapter(const DredgeReport& report)
{
    ReportFacts facts{
        {"Surface", fmt::format("Measured on {}: a triangulation of the accepted soundings, after their corrections "
                                "and the steps that are listed.",
                                surface_in_words(report.surface))},
        {"Volumes", "The triangles are cut exactly along the planes of the design, the areas and the stations, and "
                    "each piece is integrated in closed form. No grid and no end areas are used; the sections and "
                    "plans only illustrate. The first and last stretches include what lies beyond the line's ends."}};
    if (report.after != nullptr)
        facts.emplace_back("Before and after",
                           "The two triangulations are overlaid exactly, on the bottom and on the slopes as far as the "
                           "allowance lies in either bed. Each layer is what it held before less what it holds "
                           "after, so what has settled in between is taken off.");
    facts.emplace_back("High spots", "Each is a connected piece of the latest bed that stands above the design, given "
                                     "at its highest point. Offsets are positive to the right of the centre line.");
    return {"Method", facts};
}

std::vector<ReportChapter> chapters_of(const DredgeReport& report)
{
    std::vector chapters{
        coverage_chapter(report.dredging), uncertainty_chapter(report.dredging), design_chapter(report),
        survey_chapter(report.after != nullptr ? "Survey before dredging" : "Survey", report.of_before)};
    if (report.after != nullptr)
        chapters.push_back(survey_chapter("Survey after dredging", report.of_after));
    chapters.push_back(method_chapter(report));
    ReportFacts& doubts = chapters.emplace_back(ReportChapter{"Doubts", {}}).facts;
    for (const Doubt& doubt : report.doubts)
        doubts.emplace_back(doubt.name(), doubt.message);
    if (doubts.empty())
        doubts.emplace_back("Open", "None");
    return chapters;
}

void write_dredge_csv(std::ostream& out, const std::string& title, const Dredging& dredging,
                      std::span<const ReportChapter> chapters)
{
    for (Table table :
         {area_table(dredging, Columns::all), station_table(dredging, Columns::all), high_spot_table(dredging)}) {
        for (Table::Row& row : table.rows)
            row.name = csv_cell(row.name);
        out << table.text(',') << '\n';
    }
    out << "chapter,item,value\nReport,Title," << csv_cell(title) << '\n';
    for (const auto& [chapter, facts] : chapters)
        for (const auto& [label, text] : facts)
            out << chapter << ',' << csv_cell(label) << ',' << csv_cell(text) << '\n';
}

} // namespace

void require_dredge_report_name(const std::filesystem::path& path)
{
    if (!names_pdf(path) && format_writing(path, Content::table) == nullptr)
        throw UsageError(path.string() + ": A dredging report is written as PDF or CSV. Name it .pdf or .csv.");
}

void export_dredge_reports(const DredgeReport& report, std::span<const std::filesystem::path> paths,
                           std::span<const std::filesystem::path> inputs, Progress& progress)
{
    std::ranges::for_each(paths, require_dredge_report_name);
    const std::string title = report.title.empty() ? report.of_before.files.at(0).path.stem().string() : report.title;
    const std::vector<ReportChapter> chapters = chapters_of(report);
    StagedOutputs outputs(inputs);
    for (const std::filesystem::path& path : paths) {
        const std::filesystem::path aside = outputs.add(path).path();
        if (names_pdf(path))
            write_pdf_pages(aside, dredge_pages(report, title, chapters, progress));
        else
            write_file(aside, [&](std::ostream& out) { write_dredge_csv(out, title, report.dredging, chapters); });
    }
    outputs.commit();
}

} // namespace leadline
