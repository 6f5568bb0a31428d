#include "core/survey/survey.h"

#include "core/base/error.h"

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

void Source::compact()
{
    std::vector<Point> kept;
    for_each([&](std::size_t i) {
        depth[kept.size()] = depth[i];
        for (std::vector<float>* values : {&coherence, &uncertainty})
            if (!values->empty())
                (*values)[kept.size()] = (*values)[i];
        kept.push_back(position(i));
    });
    depth.resize(kept.size());
    for (std::vector<float>* values : {&coherence, &uncertainty})
        values->resize(std::min(values->size(), kept.size()));
    positions = std::move(kept);
    grid.reset();
}

SurveySummary summarise(const Survey& survey)
{
    SurveySummary summary;
    for (const Source& source : survey.sources) {
        summary.skipped_rows += source.skipped_rows;
        source.for_each([&](std::size_t i) {
            ++summary.soundings;
            summary.extent.add(source.position(i));
            summary.depth.add(source.depth[i]);
        });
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
