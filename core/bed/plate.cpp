#include "core/bed/plate.h"

namespace leadline {
namespace {

using Three = std::array<double, 3>;

// The three splines over a cell along one axis, and their derivatives, at u from 0 to 1.
Three splines_at(double u)
{
    return {(1 - u) * (1 - u) / 2, 0.5 + u - u * u, u * u / 2};
}
Three slopes_at(double u)
{
    return {u - 1, 1 - 2 * u, u};
}
Three bends_at(double /*u*/)
{
    return {1, -2, 1};
}

using Derivative = Three (*)(double);
/// For each pair of the 3 x 3 splines over a cell.
using CellMatrix = std::array<std::array<double, 9>, 9>;

/// The integral over a cell of one derivative of the first spline times another of the second. Each is given along x
/// and along y. Three Gauss points are exact for these polynomials.
CellMatrix integral_of(std::array<Derivative, 2> first, std::array<Derivative, 2> second)
{
    const auto along_axis = [&](std::size_t axis, std::size_t i, std::size_t j) {
        const double offset = std::sqrt(0.15);
        const auto product = [&](double u) { return first[axis](u)[i] * second[axis](u)[j]; };
        return (5 * product(0.5 - offset) + 8 * product(0.5) + 5 * product(0.5 + offset)) / 18;
    };
    CellMatrix matrix{};
    for (std::size_t i = 0; i < 9; ++i)
        for (std::size_t j = 0; j < 9; ++j)
            matrix[i][j] = along_axis(0, i % 3, j % 3) * along_axis(1, i / 3, j / 3);
    return matrix;
}

struct CellEnergies {
    CellMatrix isotropic{};
    CellMatrix x_squared = integral_of({slopes_at, splines_at}, {slopes_at, splines_at});
    CellMatrix y_squared = integral_of({splines_at, slopes_at}, {splines_at, slopes_at});
    CellMatrix twice_xy{};

    CellEnergies()
    {
        // A little tension keeps a trend from running on for more than some 20 cells beyond the soundings. The spring
        // only holds up water that has none.
        constexpr double tension = 2e-3;
        constexpr double spring = 1e-10;
        const CellMatrix xx = integral_of({bends_at, splines_at}, {bends_at, splines_at});
        const CellMatrix xy = integral_of({slopes_at, slopes_at}, {slopes_at, slopes_at});
        const CellMatrix yy = integral_of({splines_at, bends_at}, {splines_at, bends_at});
        const CellMatrix mixed = integral_of({slopes_at, splines_at}, {splines_at, slopes_at});
        const CellMatrix plain = integral_of({splines_at, splines_at}, {splines_at, splines_at});
        for (std::size_t i = 0; i < 9; ++i) {
            for (std::size_t j = 0; j < 9; ++j) {
                isotropic[i][j] = xx[i][j] + 2 * xy[i][j] + yy[i][j] + tension * (x_squared[i][j] + y_squared[i][j]) +
                                  spring * plain[i][j];
                twice_xy[i][j] = mixed[i][j] + mixed[j][i];
            }
        }
    }
};

/// Adds `entry(i, j)` for each pair of the splines over a cell.
template <class Entry>
void add_to_matrix(SplineEquations& equations, Node cell, const Entry& entry)
{
    for (std::size_t b = 0; b < 3; ++b) {
        const Index first = equations.unknowns().at(cell.x, cell.y + int(b));
        for (std::size_t a = 0; a < 3; ++a) {
            SplineEquations::Stencil& stencil = equations.matrix()[first + a];
            for (std::size_t j = 0; j < 3; ++j)
                for (std::size_t i = 0; i < 3; ++i)
                    stencil[5 * (j + 2 - b) + i + 2 - a] += entry(3 * b + a, 3 * j + i);
        }
    }
}

} // namespace

Plate::Plate(const BedLattice& lattice, double depth)
    : lattice_(lattice), level_(depth), equations_(lattice.cells), coefficients_(equations_.slots().size())
{
}

void Plate::fit(std::span<const Observation> observations, std::span<const Grain> grain, const Constants& constants,
                const std::function<void()>& poll)
{
    static const CellEnergies energies;
    std::ranges::fill(equations_.matrix(), SplineEquations::Stencil{});
    for (std::size_t cell = 0; cell < lattice_.cells.size(); ++cell) {
        // The squares and the product of t's components follow from the doubled angle.
        const double c = length(grain[cell]);
        const double half = constants.stiffness * constants.along * c / 2;
        const double xx = half * (c - grain[cell].x);
        const double yy = half * (c + grain[cell].x);
        const double xy = -half * grain[cell].y;
        add_to_matrix(equations_, lattice_.cells.nodes()[cell], [&](std::size_t i, std::size_t j) {
            return constants.stiffness * energies.isotropic[i][j] + xx * energies.x_squared[i][j] +
                   yy * energies.y_squared[i][j] + xy * energies.twice_xy[i][j];
        });
    }

    SplineEquations::Values right(coefficients_.size());
    for (const auto& [place, depth, weight] : observations) {
        const Node cell = BedLattice::node_at(place);
        const Three along_x = splines_at(place.x - cell.x);
        const Three along_y = splines_at(place.y - cell.y);
        std::array<double, 9> share{};
        for (std::size_t i = 0; i < 9; ++i) {
            share[i] = along_x[i % 3] * along_y[i / 3];
            right[equations_.slots().at(cell.x + int(i % 3), cell.y + int(i / 3))] +=
                weight * share[i] * (depth - level_);
        }
        add_to_matrix(equations_, cell,
                      [&, w = weight](std::size_t i, std::size_t j) { return w * share[i] * share[j]; });
    }
    equations_.solve(right, coefficients_, constants.tolerance, poll);
}

double Plate::weighted_sum(Node cell, const Weights& along_x, const Weights& along_y) const
{
    double sum = 0;
    for (std::size_t j = 0; j < 3; ++j) {
        const double* row = &coefficients_[equations_.slots().at(cell.x, cell.y + int(j))];
        sum += along_y[j] * (along_x[0] * row[0] + along_x[1] * row[1] + along_x[2] * row[2]);
    }
    return sum;
}

double Plate::depth_at(Point place) const
{
    const Node cell = BedLattice::node_at(place);
    if (lattice_.cells.at(cell) == no_index)
        return no_value;
    return level_ + weighted_sum(cell, splines_at(place.x - cell.x), splines_at(place.y - cell.y));
}

Point Plate::slope_in(std::size_t cell) const
{
    const Node node = lattice_.cells.nodes()[cell];
    return {weighted_sum(node, slopes_at(0.5), splines_at(0.5)), weighted_sum(node, splines_at(0.5), slopes_at(0.5))};
}

double Plate::bend_in(std::size_t cell) const
{
    const Node node = lattice_.cells.nodes()[cell];
    const double xx = weighted_sum(node, bends_at(0.5), splines_at(0.5));
    const double xy = weighted_sum(node, slopes_at(0.5), slopes_at(0.5));
    const double yy = weighted_sum(node, splines_at(0.5), bends_at(0.5));
    return std::sqrt(xx * xx + 2 * xy * xy + yy * yy);
}

} // namespace leadline
