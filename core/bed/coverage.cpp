#include "core/bed/coverage.h"

#include "core/platform/memory.h"
#include "core/tin/rasterise.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// Calls `visit(cell)` for each cell of a grid whose centre is on the surface.
template <class Visit>
void each_cell_on(const Mesh& mesh, const Grid& grid, const Visit& visit)
{
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        const auto [a, b, c] = mesh.corners(t);
        rasterise({grid.column_and_row(a), grid.column_and_row(b), grid.column_and_row(c)}, {}, int(grid.columns),
                  int(grid.rows), [&](int column, int row, double /*value*/) {
                      visit(std::size_t(row) * grid.columns + std::size_t(column));
                  });
    }
}

/// Plans lines one by one, through the cell that has most left to be learnt.
class LinePlanner {
public:
    LinePlanner(const Mesh& mesh, const BedEstimate& estimate, const std::vector<double>& deviation)
        : estimate_(estimate), lattice_(estimate.lattice()), deviation_(deviation), unknown_(deviation.size(), no_value)
    {
        constexpr double least_afloat = 0.5; // metres
        each_cell_on(mesh, lattice_.grid, [&](std::size_t on_grid) {
            const Point position = lattice_.grid.centre(on_grid);
            const Index cell = lattice_.cell_at(lattice_.place_of(position));
            // Another line over the same ground would not make a rough bed any smoother.
            const double away = estimate.distance_to_soundings(cell) / lattice_.cell_size();
            if (estimate.depth_at(position) >= least_afloat)
                unknown_[cell] = deviation[cell] * away / (away + 1);
        });
    }

    std::optional<NextLine> next()
    {
        std::size_t worst = 0;
        for (std::size_t cell = 0; cell < unknown_.size(); ++cell)
            worst = unknown_[cell] > unknown_[worst] || std::isnan(unknown_[worst]) ? cell : worst;
        if (!(unknown_[worst] > 0))
            return std::nullopt;
        constexpr int headings = 18;
        Run best;
        for (int k = 0; k < headings; ++k)
            if (Run run = run_through(worst, k * std::numbers::pi / headings); run.gain > best.gain)
                best = run;
        // The line tells of the ground as far to each side as the soundings now are from it.
        const double reach = std::max(2.0, 1.5 * estimate_.distance_to_soundings(worst) / lattice_.cell_size());
        for (std::size_t cell = 0; cell < unknown_.size(); ++cell)
            unknown_[cell] *= std::min(1.0, best.line.course.distance_to(lattice_.centre(cell)) / reach);
        best.line.course = {lattice_.position_of(best.line.course.a), lattice_.position_of(best.line.course.b)};
        return best.line;
    }

private:
    struct Run {
        NextLine line{{}, 0, infinity}; ///< between places
        double gain = 0;
    };

    /// It goes on both ways while the water is a third as little known, and takes a track that it crosses in its
    /// stride.
    Run run_through(std::size_t middle, double angle) const
    {
        constexpr int longest_known_stretch = 3; // cells
        Run run;
        for (const double way : {-1.0, 1.0}) {
            Run tried = run;
            const Point step = Point{std::cos(angle), std::sin(angle)} * way;
            Point place = lattice_.centre(middle);
            for (int known = 0; known <= longest_known_stretch; place = place + step) {
                const Index cell = lattice_.cell_at(place);
                if (cell == no_index || std::isnan(unknown_[cell]))
                    break;
                tried.gain += unknown_[cell] * unknown_[cell];
                tried.line.deviation = std::max(tried.line.deviation, deviation_[cell]);
                tried.line.least_depth =
                    std::min(tried.line.least_depth, estimate_.depth_at(lattice_.position_of(place)));
                (way < 0 ? tried.line.course.a : tried.line.course.b) = place;
                known = 3 * unknown_[cell] < unknown_[middle] ? known + 1 : 0;
                if (known == 0)
                    run = tried;
            }
        }
        return run;
    }

    const BedEstimate& estimate_;
    const BedLattice& lattice_;
    const std::vector<double>& deviation_;
    std::vector<double> unknown_; ///< NaN where no boat can go
};

} // namespace

Coverage map_coverage(const Mesh& mesh, double cell_size, Progress& progress)
{
    const BedEstimate estimate(mesh, progress);
    const BedLattice& lattice = estimate.lattice();
    const Grid grid = cell_size > 0 ? Grid::covering(summarise(mesh).extent, cell_size) : lattice.grid;
    require_memory(4.0 * sizeof(float) * double(grid.size()), fmt::format("Cells of {:g} m", grid.transform[1]));
    const BedEstimate::Trust trust = estimate.trust(progress);
    Coverage coverage{Raster(grid),        Raster(grid),   Raster(grid), {},
                      lattice.cell_size(), trust.withheld, trust.block,  trust.rms_error};
    std::size_t done = 0;
    each_cell_on(mesh, grid, [&](std::size_t on_grid) {
        if (++done % 65'536 == 0)
            progress.report("Mapping", double(done) / double(grid.size()));
        const Point position = grid.centre(on_grid);
        if (const Index cell = lattice.cell_at(lattice.place_of(position)); cell != no_index) {
            coverage.depth.values[on_grid] = float(estimate.depth_at(position));
            coverage.deviation.values[on_grid] = float(trust.deviation[cell]);
            coverage.distance.values[on_grid] = float(estimate.distance_to_soundings(cell));
        }
    });

    constexpr std::size_t most_lines = 10;
    LinePlanner planner(mesh, estimate, trust.deviation);
    for (std::size_t k = 0; k < most_lines; ++k)
        if (const std::optional<NextLine> line = planner.next(); line && line->course.a != line->course.b)
            coverage.next_lines.push_back(*line);
    return coverage;
}

} // namespace leadline
