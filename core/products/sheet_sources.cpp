#include "core/products/sheet_sources.h"

#include "core/base/text.h"

#include <fmt/chrono.h>

#include <set>

namespace leadline {
namespace {

/// As many as have colours that can be told apart in a small diagram.
constexpr std::size_t most_listed = 6;

struct SourceTally {
    std::string name;
    std::set<std::string> days{}; ///< the first and the last at least, as YYYY-MM-DD, which sorts by time
    std::size_t soundings = 0;
    std::vector<bool> cells{};
};

std::string span_of_days(const std::set<std::string>& days)
{
    if (days.size() < 2)
        return days.empty() ? "" : *days.begin();
    return *days.begin() + " to " + *days.rbegin();
}

/// Square cells over the window. They are as fine as a diagram can show, unless the soundings are too few to fill them.
Grid diagram_grid(const Box& window, const Survey& survey)
{
    constexpr Range cells_across{24, 110};
    double soundings = 0;
    for (const Source& source : survey.sources)
        soundings += double(source.depth.size());
    const double cells = std::clamp(std::sqrt(soundings) / 1.5, cells_across.min, cells_across.max);
    return Grid::covering(window, std::max(window.width(), window.height()) / cells);
}

SourceTally tally_of(const Document& document, Index place, const Grid& grid, Progress& progress)
{
    // From 1990 to 2100. Seconds of a day or a week, and LAS's adjusted GPS time, are less, and tell no date.
    constexpr Range calendar{6.3e8, 4.1e9};
    constexpr std::size_t between_reports = 1U << 20U;
    const Source& source = document.survey().sources[place];
    SourceTally tally{.name = source.name, .cells = std::vector<bool>(grid.size())};
    Range times;
    source.for_each([&](std::size_t i) {
        if (is_rejected(document.statuses().of({place, Index(i)})))
            return;
        if (tally.soundings++ % between_reports == 0)
            progress.report("Drawing the sources", double(i) / double(source.depth.size()));
        if (const auto cell = grid.cell_at(source.position(i)))
            tally.cells[*cell] = true;
        if (!source.time.empty() && source.time[i] > calendar.min && source.time[i] < calendar.max)
            times.add(source.time[i]);
    });
    const auto file = std::ranges::find(document.sources(), source.id, &SourceFile::id);
    if (file != document.sources().end() && !file->date.empty())
        tally.days = {file->date};
    else if (!times.empty())
        for (const double time : {times.min, times.max})
            tally.days.insert(fmt::format("{:%Y-%m-%d}", fmt::gmtime(static_cast<std::time_t>(time))));
    return tally;
}

void join_smallest(std::vector<SourceTally>& tallies)
{
    std::ranges::stable_sort(tallies, std::greater{}, &SourceTally::soundings);
    SourceTally& rest = tallies[most_listed - 1];
    rest.name = counted(tallies.size() - most_listed + 1, "more file");
    for (SourceTally& other : std::span(tallies).subspan(most_listed)) {
        rest.days.merge(other.days);
        rest.soundings += other.soundings;
        for (std::size_t cell = 0; cell < rest.cells.size(); ++cell)
            rest.cells[cell] = rest.cells[cell] || other.cells[cell];
    }
    tallies.resize(most_listed);
}

/// One box for each run of cells along a row.
std::vector<Box> runs_of_cells(const std::vector<bool>& cells, const Grid& grid)
{
    std::vector<Box> runs;
    for (std::size_t row = 0; row < grid.rows; ++row) {
        for (std::size_t start = 0, end = 0; start < grid.columns; start = end + 1) {
            for (end = start; end < grid.columns && cells[row * grid.columns + end];)
                ++end;
            if (end > start)
                runs.push_back(
                    Segment{grid.at(double(start), double(row)), grid.at(double(end), double(row + 1))}.bounds());
        }
    }
    return runs;
}

} // namespace

SheetSources sheet_sources(const Document& document, const Box& window, Progress& progress)
{
    const Grid grid = diagram_grid(window, document.survey());
    std::vector<SourceTally> tallies;
    for (Index place = 0; place < document.survey().sources.size(); ++place)
        if (SourceTally tally = tally_of(document, place, grid, progress); tally.soundings > 0)
            tallies.push_back(std::move(tally));
    if (tallies.size() > most_listed)
        join_smallest(tallies);

    SheetSources sources;
    std::set<std::string> days;
    for (const SourceTally& tally : tallies) {
        sources.listed.push_back(
            {tally.name, span_of_days(tally.days), tally.soundings, runs_of_cells(tally.cells, grid)});
        days.insert(tally.days.begin(), tally.days.end());
    }
    sources.dates = span_of_days(days);
    if (!days.empty() && std::ranges::any_of(tallies, [](const SourceTally& tally) { return tally.days.empty(); }))
        sources.dates += ", and in part undated";
    return sources;
}

} // namespace leadline
