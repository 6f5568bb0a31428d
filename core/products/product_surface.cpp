#include "core/products/product_surface.h"

#include "core/chart/charted_extent.h"
#include "core/io/format.h"
#include "core/measure/surface_raster.h"
#include "core/products/product_datum.h"
#include "core/survey/s44.h"

namespace leadline {
namespace {

/// For each cell, the largest that an accepted sounding in it states; empty if none does.
std::vector<float> stated_uncertainty(const Document& document, const Raster& depths)
{
    std::vector<float> values;
    const std::vector<Source>& sources = document.survey().sources;
    for (Index s = 0; s < sources.size(); ++s) {
        const Source& source = sources[s];
        source.for_each([&](std::size_t i) {
            if (source.uncertainty.empty() || !(source.uncertainty[i] >= 0) ||
                is_rejected(document.statuses().of({s, Index(i)})))
                return;
            if (const auto cell = depths.grid.cell_at(source.position(i)); cell && !std::isnan(depths.values[*cell])) {
                values.resize(depths.values.size(), static_cast<float>(no_value));
                values[*cell] = std::fmax(values[*cell], source.uncertainty[i]);
            }
        });
    }
    return values;
}

} // namespace

Grid surface_grid(const Document& document, const ExportOptions& options)
{
    return options.cell_size > 0 ? Grid::covering(charted_extent(document.mesh()), options.cell_size)
                                 : natural_grid(document.mesh(), document.survey());
}

void write_surface(const Document& document, const Format& format, const Grid& grid, const std::filesystem::path& path)
{
    GriddedSurface surface{shoalest_raster(ChartedMesh(document.mesh()).mesh(), grid), document.survey().crs,
                           heights_of(document)};
    if (format.holds_uncertainty) {
        surface.uncertainty = stated_uncertainty(document, surface.depths);
        // It is given as the files gave it.
        surface.at_95 = std::ranges::any_of(document.survey().sources, &Source::uncertainty_was_95);
        for (float& sigma : surface.uncertainty)
            sigma *= static_cast<float>(surface.at_95 ? at_95_percent : 1);
    }
    format.write_surface(path, surface);
}

} // namespace leadline
