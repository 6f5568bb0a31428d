#include "ui/surveying/water_level_page.h"

#include "core/io/source_set.h"
#include "core/io/tide/source_corrections.h"
#include "core/survey/time_zone.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/job_queue.h"
#include "ui/panels/plot.h"
#include "ui/words.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace leadline::ui {
namespace {

/// Times are in seconds, as the soundings count them.
struct WaterLevels {
    std::vector<std::pair<QString, Line>> gauges;
    Line applied; ///< a sample of the soundings
    Line uncovered;
    std::size_t uncoveredCount = 0;
    Range time;
    Range level;
    Clock clock = Clock::other;
};

void addSoundings(WaterLevels& levels, const Source& source, const Gauges& gauges, const Crs& crs)
{
    const std::vector<double> level = water_levels_at(source, gauges, crs);
    constexpr std::size_t mostDots = 600;
    for (std::size_t i = 0; i < level.size(); ++i) {
        const bool covered = !std::isnan(level[i]);
        levels.time.add(source.time[i]);
        levels.level.add(level[i]);
        levels.uncoveredCount += covered ? 0U : 1U;
        const bool startsGap = !covered && (i == 0 || !std::isnan(level[i - 1]));
        if (i % (level.size() / mostDots + 1) == 0 || startsGap)
            (covered ? levels.applied : levels.uncovered).push_back({source.time[i], covered ? level[i] : 0});
    }
}

WaterLevels waterLevelsOf(const Document& document)
{
    const SourceSet& set = document.source_set();
    const Gauges gauges = read_gauges(set.files, &set);
    WaterLevels levels;
    for (const Source& source : set.survey->sources) {
        if (source.time.empty() || gauges.empty())
            continue;
        levels.clock = std::max(levels.clock, source.clock);
        addSoundings(levels, source, gauges, set.survey->crs);
    }
    // The curves run on a little, to show where in the tide the survey lay.
    constexpr int stations = 800;
    const double margin = std::max(levels.time.span() / 10, 2 * seconds_in_hour);
    for (const auto& gauge : gauges) {
        const TideCurve curve(*gauge);
        levels.gauges.emplace_back(toQt(gauge->name), Line{});
        for (int k = 0; k <= stations && !levels.time.empty(); ++k) {
            const double time = std::lerp(levels.time.min - margin, levels.time.max + margin, double(k) / stations);
            if (const double level = curve.level_at(time); !std::isnan(level))
                levels.gauges.back().second.push_back({time, level});
            else if (!levels.gauges.back().second.empty())
                levels.gauges.emplace_back(); // no line is drawn across missing readings
        }
    }
    return levels;
}

} // namespace

WaterLevelPage::WaterLevelPage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Water Level"), tr("Add the draft, and take the tide off the depths")),
      plot_(new Plot({tr("Hours")}, {tr("Above the datum (m)")}))
{
    addOption(&ReadOptions::draft, tr("none"));
    addOption(&ReadOptions::time_zone, tr("as stated"));
    addOption(&ReadOptions::date, tr("as stated"));
    addButton("addGauge", tr("Add a Tide Gauge…"), [this] { addGauge(); });
    note->setObjectName("waterLevelNote");
    plot_->setObjectName("waterLevelPlot");
    addResult(plot_);
}

void WaterLevelPage::addOption(std::string ReadOptions::*value, const QString& placeholder)
{
    const ReadOption& option = *std::ranges::find(read_option_table(), value, &ReadOption::value);
    auto* field = new QLineEdit;
    field->setObjectName(QString("water-") + option.name);
    field->setPlaceholderText(placeholder);
    field->setToolTip(declared(option.help));
    form->addRow(value == &ReadOptions::draft ? tr("Draft (m)") : declared(option.title), field);
    fields_.emplace_back(value, field);
    connect(field, &QLineEdit::editingFinished, this, [this, field, value] {
        if (!field->isModified())
            return;
        field->setModified(false);
        session().jobs().change([value, text = field->text().trimmed().toStdString()](Document& document,
                                                                                      Progress& progress) {
            std::vector<SourceFile> sources = document.sources();
            for (SourceFile& file : sources) {
                // As on the command line, a gauge whose zone is given nowhere takes that of the surveys.
                const bool sharesZone =
                    file.role == SourceRole::tide && value == &ReadOptions::time_zone && file.reading.time_zone.empty();
                if (file.role == SourceRole::survey || sharesZone)
                    file.reading.*value = text;
            }
            document.set_sources(std::move(sources), progress);
        });
    });
}

void WaterLevelPage::addGauge()
{
    const std::filesystem::path path = askOpenName(*this, tr("Add a Tide Gauge"), tr("All files (*)"));
    if (!path.empty())
        files.sources().add(
            {path, SourceRole::tide, {.time_zone = session().document().state().surveys.options.time_zone}});
}

void WaterLevelPage::refresh()
{
    for (const auto& [value, field] : fields_)
        if (!field->isModified())
            field->setText(toQt(session().document().state().surveys.options.*value));
    const auto show = [this](const WaterLevels& levels) {
        const double start =
            has_dates(levels.clock) ? std::floor(levels.time.min / seconds_in_day) * seconds_in_day : 0;
        const auto inHours = [&](Line points) {
            for (Point& p : points)
                p.x = (p.x - start) / seconds_in_hour;
            return points;
        };
        const std::array colours{plotGrey, QColor(0x2f, 0x85, 0x5a), QColor(0x80, 0x5a, 0xd5)};
        std::vector<Plot::Series> series;
        for (std::size_t named = 0; const auto& [name, points] : levels.gauges) {
            named += name.isEmpty() ? 0U : 1U;
            series.push_back({name, Plot::Style::line, colours.at((named - 1) % colours.size()), inHours(points)});
        }
        if (!levels.applied.empty())
            series.push_back({tr("taken off the soundings"), Plot::Style::dots, plotBlue, inHours(levels.applied), 4});
        if (!levels.uncovered.empty())
            series.push_back({tr("not covered"), Plot::Style::dots, plotOrange, inHours(levels.uncovered), 4});
        plot_->plot(series);
        if (levels.level.empty()) {
            note->setText(tr("No tide is taken off, so the depths count from the water as it stood. Add a gauge's "
                             "readings to bring them to its datum."));
            return;
        }
        QString text =
            tr("%1 to %2 m is taken off the depths.").arg(figure(levels.level.min), figure(levels.level.max));
        if (levels.uncoveredCount > 0)
            text +=
                " " + tr("No gauge covers %1 of them, which stay as measured.").arg(withCommas(levels.uncoveredCount));
        if (has_dates(levels.clock))
            text += " " + tr("Hours count from %1, 00:00%2.")
                              .arg(toQt(iso_time(start).substr(0, 10)), levels.clock == Clock::utc ? " UTC" : "");
        note->setText(text);
    };
    session().jobs().inquire(
        "waterLevel", [](Workbench& workbench) { return waterLevelsOf(workbench.document()); }, show,
        std::bind_front(&WaterLevelPage::showFailure, this));
}

void WaterLevelPage::leave()
{
    session().jobs().withdraw("waterLevel");
}

} // namespace leadline::ui
