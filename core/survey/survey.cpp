#include "core/survey/survey.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/format.h>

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
        throw InputError(fmt::format("Cells of {:g} m would number more than {}. Choose larger ones.", cell_size,
                                     with_commas(max_cells)));
    return {Index(columns), Index(rows), {left * cell_size, cell_size, 0, top * cell_size, 0, -cell_size}};
}

void Source::compact()
{
    if (!grid && std::ranges::none_of(depth, [](double z) { return std::isnan(z); }))
        return;

    std::vector<Point> kept;
    std::vector<Index> renumbered(triangles.empty() ? 0 : depth.size(), no_index);
    for_each([&](std::size_t i) {
        if (!triangles.empty())
            renumbered[i] = Index(kept.size());
        depth[kept.size()] = depth[i];
        for (std::vector<float>* values : {&coherence, &uncertainty})
            if (!values->empty())
                (*values)[kept.size()] = (*values)[i];
        kept.push_back(position(i));
    });
    depth.resize(kept.size());
    for (std::vector<float>* values : {&coherence, &uncertainty})
        values->resize(std::min(values->size(), kept.size()));
    for (auto& corners : triangles)
        for (Index& corner : corners)
            corner = renumbered[corner];
    std::erase_if(triangles, [](const auto& corners) { return std::ranges::count(corners, no_index) > 0; });
    positions = std::move(kept);
    grid.reset();
}

void Source::append(const Source& other)
{
    for (const auto values : {&Source::coherence, &Source::uncertainty}) {
        if ((this->*values).empty() && (other.*values).empty())
            continue;
        (this->*values).resize(depth.size(), static_cast<float>(no_value));
        (this->*values).insert((this->*values).end(), (other.*values).begin(), (other.*values).end());
        (this->*values).resize(depth.size() + other.depth.size(), static_cast<float>(no_value));
    }
    positions.insert(positions.end(), other.positions.begin(), other.positions.end());
    depth.insert(depth.end(), other.depth.begin(), other.depth.end());
    cell_diagonal = std::max(cell_diagonal, other.cell_diagonal);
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
