#include "core/survey/survey.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ranges>
#include <unordered_map>

namespace leadline {

Point Grid::column_and_row(Point p) const
{
    const Point along{transform[1], transform[4]};
    const Point down{transform[2], transform[5]};
    const Point offset = p - Point{transform[0], transform[3]};
    return Point{cross(offset, down), cross(along, offset)} * (1 / cross(along, down));
}

std::optional<std::size_t> Grid::cell_at(Point p) const
{
    const auto [column, row] = column_and_row(p);
    if (!(column >= 0 && column < columns && row >= 0 && row < rows))
        return std::nullopt;
    return static_cast<std::size_t>(row) * columns + static_cast<std::size_t>(column);
}

double Grid::cell_diagonal() const
{
    const Point along{transform[1], transform[4]};
    const Point down{transform[2], transform[5]};
    return std::max(length(along + down), length(along - down));
}

Grid Grid::covering(const Box& box, double cell_size)
{
    const double left = std::floor(box.min.x / cell_size - 1e-6);
    const double top = std::ceil(box.max.y / cell_size + 1e-6);
    const double columns = std::ceil(box.max.x / cell_size + 1e-6) - left;
    const double rows = top - std::floor(box.min.y / cell_size - 1e-6);
    if (!(cell_size > 0 && columns * rows <= max_cells))
        throw UsageError(fmt::format("Cells of {:g} m would number more than {}. Choose larger ones.", cell_size,
                                     with_commas(max_cells)));
    return {Index(columns), Index(rows), {left * cell_size, cell_size, 0, top * cell_size, 0, -cell_size}};
}

Index RowNumbers::row_of(std::size_t sounding) const
{
    const auto next = std::ranges::upper_bound(jumps, Index(sounding), {}, &Jump::sounding);
    const Jump from = next == jumps.begin() ? Jump{0, 1} : *std::prev(next);
    return from.row + (Index(sounding) - from.sounding);
}

std::optional<std::size_t> RowNumbers::sounding_at(Index row) const
{
    const auto next = std::ranges::upper_bound(jumps, row, {}, &Jump::row);
    const Jump from = next == jumps.begin() ? Jump{0, 1} : *std::prev(next);
    const std::size_t sounding = std::size_t{from.sounding} + (row - from.row);
    if (row == 0 || (next != jumps.end() && sounding >= next->sounding))
        return std::nullopt;
    return sounding;
}

std::optional<std::size_t> Source::sounding_at(Index row) const
{
    const auto i = rows.sounding_at(row);
    if (!i || *i >= depth.size() || std::isnan(depth[*i]))
        return std::nullopt;
    return i;
}

void Source::doubt(Doubt::Kind kind, std::string message, std::string remedy)
{
    doubts.push_back({kind, std::move(message), std::move(remedy)});
    warnings.push_back(doubts.back().text());
}

std::vector<std::string> Source::plain_warnings() const
{
    std::vector<std::string> plain = warnings;
    for (const Doubt& raised : doubts)
        std::erase(plain, raised.text());
    return plain;
}

void Source::compact()
{
    if (!grid && std::ranges::none_of(depth, [](double z) { return std::isnan(z); }))
        return;

    std::vector<Point> kept;
    RowNumbers kept_rows;
    std::vector<Index> renumbered(triangles.empty() ? 0 : depth.size(), no_index);
    for_each([&](std::size_t i) {
        if (!triangles.empty())
            renumbered[i] = Index(kept.size());
        depth[kept.size()] = depth[i];
        for_each_optional_column(
            [&](const char* /*name*/, auto& column) {
                if (!column.empty())
                    column[kept.size()] = column[i];
            },
            *this);
        kept_rows.note(kept.size(), rows.row_of(i));
        kept.push_back(position(i));
    });
    depth.resize(kept.size());
    for_each_optional_column(
        [&](const char* /*name*/, auto& column) { column.resize(std::min(column.size(), kept.size())); }, *this);
    for (auto& corners : triangles)
        for (Index& corner : corners)
            corner = renumbered[corner];
    std::erase_if(triangles, [](const auto& corners) { return std::ranges::count(corners, no_index) > 0; });
    positions = std::move(kept);
    rows = std::move(kept_rows);
    grid.reset();
}

void Source::append(const Source& other, std::size_t rows_before)
{
    const std::size_t count = depth.size();
    for_each_optional_column(
        [&]<class T>(const char* /*name*/, std::vector<T>& column, const std::vector<T>& added) {
            if (column.empty() && added.empty())
                return;
            T missing = std::numeric_limits<T>::quiet_NaN();
            if constexpr (std::is_same_v<T, Index>)
                missing = no_index;
            column.resize(count, missing);
            column.insert(column.end(), added.begin(), added.end());
            column.resize(count + other.depth.size(), missing);
        },
        *this, other);

    // The other source numbers its lines by its own names.
    std::unordered_map<std::string, Index> known;
    for (Index i = 0; i < line_names.size() && !other.line_names.empty(); ++i)
        known[line_names[i]] = i;
    std::vector<Index> own_line;
    for (const std::string& line_name : other.line_names) {
        const auto [place, is_new] = known.try_emplace(line_name, Index(line_names.size()));
        if (is_new)
            line_names.push_back(line_name);
        own_line.push_back(place->second);
    }
    for (std::size_t i = count; i < line.size(); ++i)
        if (line[i] != no_index)
            line[i] = own_line[line[i]];

    if (!other.depth.empty())
        rows.note(count, rows_before + other.rows.row_of(0));
    for (const auto [sounding, row] : other.rows.jumps)
        rows.note(count + sounding, rows_before + row);
    positions.insert(positions.end(), other.positions.begin(), other.positions.end());
    depth.insert(depth.end(), other.depth.begin(), other.depth.end());
    if (clock == Clock::other)
        clock = other.clock;
    cell_diagonal = std::max(cell_diagonal, other.cell_diagonal);
}

std::optional<std::size_t> Survey::place_of(SourceId id) const
{
    const auto found = std::ranges::find(sources, id, &Source::id);
    if (found == sources.end())
        return std::nullopt;
    return found - sources.begin();
}

void Statuses::set(SoundingPlace place, Status status)
{
    if (place.source >= sources_.size())
        sources_.resize(place.source + std::size_t{1});
    std::vector<Status>& of_source = sources_[place.source];
    if (place.index >= of_source.size())
        of_source.resize(place.index + std::size_t{1}, Status::accepted);
    of_source[place.index] = status;
}

void Statuses::redo(std::span<const Change> changes)
{
    for (const Change& change : changes)
        set(change.place, change.after);
}

void Statuses::undo(std::span<const Change> changes)
{
    for (const Change& change : std::views::reverse(changes))
        set(change.place, change.before);
}

SurveySummary summarise(const Survey& survey)
{
    SurveySummary summary;
    for (const Source& source : survey.sources) {
        summary.skipped_rows += source.skipped_rows;
        // A row of a raster reaches as far as its first and last soundings.
        const std::size_t run = source.grid ? source.grid->columns : 1;
        for (std::size_t start = 0; start < source.depth.size(); start += run) {
            std::size_t first = no_index;
            std::size_t last = 0;
            for (std::size_t i = start; i < start + run; ++i) {
                if (std::isnan(source.depth[i]))
                    continue;
                ++summary.soundings;
                summary.depth.add(source.depth[i]);
                first = std::min(first, last = i);
            }
            if (first != no_index)
                summary.extent.add(Segment{source.position(first), source.position(last)}.bounds());
        }
    }
    return summary;
}

void require_water_level(const Survey& survey)
{
    if (survey.lacks_water_level)
        throw OptionNeeded("water-level", "The whole bed lies above elevation zero, so there is no water to chart. "
                                          "Give the elevation of the water surface with --water-level.");
}

} // namespace leadline
