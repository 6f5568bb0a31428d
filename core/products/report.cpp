#include "core/products/report.h"

#include "core/base/text.h"
#include "core/chart/depth_units.h"
#include "core/io/source_set.h"
#include "core/measure/cost.h"
#include "core/pipeline/blunders.h"
#include "core/pipeline/findings.h"
#include "core/products/product_datum.h"
#include "core/products/provenance.h"
#include "core/store/json.h"
#include "core/tin/fit.h"

#include <cpl_string.h>
#include <fmt/format.h>

namespace leadline {

namespace {

/// A long list is cut short, and says so.
constexpr std::size_t most_rows = 2000;

std::string safe_text(const std::string& text)
{
    return xml_escaped(valid_utf8(text));
}

class Html {
public:
    void heading(const std::string& text) { page += "<h2>" + safe_text(text) + "</h2>\n"; }
    void paragraph(const std::string& text, const char* kind = "")
    {
        page += fmt::format("<p class='{}'>{}</p>\n", kind, safe_text(text));
    }

    using Row = std::vector<std::string>;
    void table(const Row& headings, std::size_t count, const std::function<Row(std::size_t)>& row)
    {
        if (count == 0) {
            paragraph("None.");
            return;
        }
        const auto add = [&](const Row& cells, const char* tag) {
            page += "<tr>";
            for (const std::string& cell : cells)
                page += fmt::format("<{0}>{1}</{0}>", tag, safe_text(cell));
            page += "</tr>\n";
        };
        page += "<table>\n";
        add(headings, "th");
        for (std::size_t i = 0; i < std::min(count, most_rows); ++i)
            add(row(i), "td");
        page += "</table>\n";
        if (count > most_rows)
            paragraph(fmt::format("These are the first {} of {}.", with_commas(most_rows), with_commas(count)));
    }

    void picture(const char* type, const std::string& bytes, const char* description)
    {
        const std::unique_ptr<char, decltype(&VSIFree)> encoded(
            CPLBase64Encode(static_cast<int>(bytes.size()), reinterpret_cast<const GByte*>(bytes.data())), VSIFree);
        page += fmt::format("<img alt='{}' src='data:{};base64,{}'>\n", description, type, encoded.get());
    }

    std::string page;
};

std::string two_places(double value)
{
    return std::isnan(value) ? "" : fmt::format("{:.2f}", value);
}

Html::Row source_row(const Document& document, const SourceFile& file)
{
    std::vector<std::string> facts{role_names.at(static_cast<std::size_t>(file.role))};
    if (file.muted)
        facts.emplace_back("muted");
    if (file.priority != 0)
        facts.push_back(fmt::format("priority {}", file.priority));
    if (!file.datum.empty())
        facts.push_back("datum " + file.datum);
    if (!file.date.empty())
        facts.push_back(file.date);
    // A survey's notes include its corrections.
    const auto place = document.survey().place_of(file.id);
    const Source* read = place ? &document.survey().sources[*place] : document.source_set().soundings_of(file.id);
    Html::Row row{file.path.filename().string(), fmt::format("{}", fmt::join(facts, ", ")),
                  checksum_of(file.path, read != nullptr ? read->file_time : 0), "", ""};
    if (read != nullptr) {
        row[3] = fmt::format("{}", fmt::join(read->assumptions, "; "));
        row[4] = fmt::format("{}", fmt::join(read->plain_warnings(), "; "));
    }
    return row;
}

void add_doubts(Html& html, std::span<const Finding> findings)
{
    html.heading("Doubts");
    html.table({"Kind", "File", "Doubt", "Remedy"}, findings.size(), [&](std::size_t i) {
        const Doubt& doubt = findings[i].doubt;
        return Html::Row{std::string(doubt.name()), findings[i].file, doubt.message,
                         findings[i].is_open()                               ? doubt.remedy
                         : findings[i].standing == Finding::Standing::slight ? "Too slight to be a doubt."
                                                                             : "Accepted by the user."};
    });
}

void add_sources(Html& html, const Document& document)
{
    std::vector<Html::Row> rows;
    for (const SourceFile& file : document.sources())
        rows.push_back(source_row(document, file));
    for (const SourceFile& file : document.sources())
        if (const Source* read = document.source_set().soundings_of(file.id))
            for (const std::string& name : read->companions)
                rows.push_back({name, "read with " + read->name, checksum_of(file.path.parent_path() / name), "", ""});
    for (const std::filesystem::path& path : document.source_files())
        if (std::ranges::count(document.sources(), path, &SourceFile::path) == 0)
            rows.push_back({path.filename().string(), "named by an option or a step", checksum_of(path), "", ""});
    html.heading("Sources");
    html.table({"File", "Role", "SHA-256", "Assumed", "Warnings"}, rows.size(), [&](std::size_t i) { return rows[i]; });
}

void add_steps(Html& html, const Document& document)
{
    const std::vector<Step> steps = document.history().steps();
    const std::string datum = depth_datum_of(document);
    html.heading("Steps");
    const DepthUnit units = document.settings().units;
    std::vector<std::string> levels;
    for (const double level : document.levels())
        levels.push_back(level_label(level, units));
    html.paragraph(fmt::format("Levels: {} {}{}.", fmt::join(levels, ", "), unit_symbol(units),
                               datum.empty() ? "" : " below " + datum));
    html.table({"Step", "Settings"}, steps.size(), [&](std::size_t i) {
        constexpr std::size_t longest = 400; // a lasso or a list of soundings would fill pages
        const std::string settings = Json(steps[i]).dump(-1, ' ', true, Json::error_handler_t::replace);
        return Html::Row{steps[i].description() + (steps[i].muted ? " (muted)" : ""),
                         settings.size() > longest ? settings.substr(0, longest) + "..." : settings};
    });
}

void add_decisions(Html& html, const Document& document)
{
    constexpr std::array statuses{
        "accepted",          "designated as dangers",   "rejected: picked, listed or lassoed",
        "rejected: needles", "rejected: low coherence", "rejected: in conflict with a better survey"};
    std::array<std::size_t, statuses.size()> counts{};
    std::vector<Html::Row> designated;
    const std::vector<Source>& sources = document.survey().sources;
    for (Index s = 0; s < sources.size(); ++s) {
        sources[s].for_each([&](std::size_t i) {
            const Status status = document.statuses().of({s, Index(i)});
            ++counts.at(static_cast<std::size_t>(status));
            if (const Point p = sources[s].position(i); status == Status::designated)
                designated.push_back({sources[s].name, std::to_string(sources[s].id_of(i).row), two_places(p.x),
                                      two_places(p.y), two_places(sources[s].depth[i])});
        });
    }
    html.heading("Decisions");
    html.table({"Soundings", "Count"}, counts.size(), [&](std::size_t i) {
        return Html::Row{statuses.at(i), with_commas(counts.at(i))};
    });
    html.heading("Designated soundings");
    html.table({"File", "Row", "x", "y", "Depth (m)"}, designated.size(), [&](std::size_t i) { return designated[i]; });
}

void add_blunders(Html& html, std::span<const Blunder> blunders)
{
    if (blunders.empty())
        return;
    html.heading("Set aside as blunders");
    html.table({"Reason", "File", "Row", "x", "y", "Depth (m)"}, blunders.size(), [&](std::size_t i) {
        const auto& [reason, file, id, position, depth] = blunders[i];
        return Html::Row{reason,           file, std::to_string(id.row), two_places(position.x), two_places(position.y),
                         two_places(depth)};
    });
}

void add_soundings(Html& html, const char* title, std::span<const UnsafeSounding> soundings)
{
    html.heading(title);
    html.table({"x", "y", "Depth (m)", "Charted (m)"}, soundings.size(), [&](std::size_t i) {
        const auto& [position, depth, charted] = soundings[i];
        return Html::Row{two_places(position.x), two_places(position.y), two_places(depth), two_places(charted)};
    });
}

void add_checks(Html& html, const Document& document, const ExportResult& result)
{
    const ChartReport& report = result.report;
    const std::vector<std::pair<const char*, std::size_t>> counts{
        {"Soundings checked", report.soundings},
        {"charted too deep", report.unsafe.size()},
        {"equal to a level, but on its deep side", report.on_deep_side.size()},
        {"in no depth area", report.uncovered},
        {"on land", report.ashore},
        {"on land, though under water", report.hidden_by_land},
        {"Soundings outside the boundary, not checked", report.outside_boundary},
        {"Soundings rejected, not checked", report.rejected},
        {"Contours", report.contours},
        {"that touch or cross", report.crossing_contours},
        {"Depth areas", report.areas},
        {"invalid", report.invalid_areas},
        {"overlapping", report.overlapping_areas},
        {"Soundings printed", result.printed}};
    html.heading("Checks");
    html.table({"What", "Count"}, counts.size(), [&](std::size_t i) {
        return Html::Row{counts[i].first, with_commas(counts[i].second)};
    });
    if (!report.unsafe.empty())
        add_soundings(html, "Unsafe soundings", report.unsafe);
    add_soundings(html, "Rejected soundings that are shoaler than the surface", report.rejected_shoal);

    const Mesh& mesh = document.mesh();
    std::vector<UnsafeSounding> deep;
    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.sounding[v].rejected != 0 && !(depth_over(mesh, v, hint) > mesh.sounding[v].depth + 1e-6))
            deep.push_back({mesh.position[v], mesh.sounding[v].depth, depth_over(mesh, v, hint)});
    add_soundings(html, "Other rejected soundings", deep);

    if (!document.scaled_for())
        return;
    html.heading("Places that break a rule of legibility");
    html.table({"Rule", "Contour (m)", "x", "y"}, result.breaches.size(), [&](std::size_t i) {
        const Breach& breach = result.breaches[i];
        return Html::Row{breach.name(), two_places(breach.level), two_places(breach.position.x),
                         two_places(breach.position.y)};
    });
}

void add_cost(Html& html, const Document& document)
{
    const Mesh original = document.original_mesh();
    const std::vector<BandAreas> bands = band_areas(original, document.mesh(), document.levels());
    html.heading("Water given up");
    html.table({"Band", "As surveyed (m²)", "As charted (m²)", "Given up beyond its shoal limit (m²)"}, bands.size(),
               [&](std::size_t i) {
                   return Html::Row{bands[i].name(), rounded_with_commas(bands[i].before),
                                    rounded_with_commas(bands[i].after), rounded_with_commas(bands[i].given_up)};
               });
    const Raster lift = lift_map(original, document.mesh(), 1200);
    const ColourScale scale = diverging_scale(usual_limit(lift.values));
    std::vector<Colour> pixels(lift.values.size());
    std::ranges::transform(lift.values, pixels.begin(),
                           [&](float metres) { return std::isnan(metres) ? unsurveyed : scale.at(metres); });
    html.paragraph(fmt::format("The seabed has moved by {:.3f} m RMS. In the map, the darkest red is a lift of {:g} m "
                               "or more, and blue is deeper than before.",
                               rms_change(original, document.mesh()), scale.range().max));
    html.picture("image/png", png_of(pixels, static_cast<int>(lift.grid.columns)), "The lift of the seabed");
}

} // namespace

std::string html_report(const Document& document, const ExportResult& result, const Drawing& sheet)
{
    Html html;
    html.page =
        fmt::format("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><title>{0}</title>\n<style>"
                    "body{{font:15px/1.45 sans-serif;max-width:62em;margin:2em auto;padding:0 1em;color:#14181c}}"
                    "img{{max-width:100%;max-height:95vh}}table{{border-collapse:collapse}}"
                    "td,th{{border-bottom:1px solid #d9dcdf;padding:.2em .8em .2em "
                    "0;text-align:left;vertical-align:top}}"
                    "td{{overflow-wrap:anywhere}}td:first-child{{min-width:9em}}"
                    ".safe,.unsafe,.doubted{{color:white;font-weight:bold;padding:.5em "
                    ".8em}}.safe{{background:#1b7a43}}.unsafe{{background:#c21d1d}}.doubted{{background:#a85d00}}"
                    "</style></head><body>\n<h1>{0}</h1>\n",
                    safe_text(sheet.title));
    html.paragraph(result.report.verdict(), result.report.passed() ? "safe" : "unsafe");
    std::vector<Finding> findings = findings_of(document, screen(document.survey()));
    for (const Doubt& doubt : result.doubts)
        findings.push_back({doubt});
    if (const std::vector<Doubt> open = open_doubts(findings); !open.empty())
        html.paragraph("But " + remaining(open) + ".", "doubted");
    html.paragraph("Safe means no deeper than any accepted sounding. This is not an approved navigational product.");
    add_doubts(html, findings);
    html.picture("image/svg+xml", svg_of(sheet), "The chart");
    add_sources(html, document);
    add_steps(html, document);
    add_decisions(html, document);
    add_blunders(html, blunders_set_aside(document));
    add_checks(html, document, result);
    add_cost(html, document);
    return html.page + "</body></html>\n";
}

} // namespace leadline
