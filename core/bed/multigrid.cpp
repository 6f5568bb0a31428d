#include "core/bed/multigrid.h"

#include <numeric>

// Conjugate gradients, with one multigrid cycle as the preconditioner. Relaxing a level removes the part of the error
// that is a few of its cells wide, and leaves the rest to the next. A spline of twice the width is an exact sum of
// 4 x 4 finer ones, so each level's equations follow from those before, whatever the shape of the water.

namespace leadline {
namespace {

constexpr std::size_t diagonal = 12;

/// Along one axis, the shares that splines k / 2 and k / 2 + 1 of the next level have in spline k.
std::array<double, 2> shares_in(int k)
{
    return k % 2 == 0 ? std::array{0.75, 0.25} : std::array{0.25, 0.75};
}

/// It rounds down, also below zero.
int halved(int k)
{
    return (k - std::abs(k % 2)) / 2;
}

double dot_product(const std::vector<double>& a, const std::vector<double>& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// A stencil as it acts on the 4 x 4 splines of the next level that start one before its own first parent.
std::array<double, 16> onto_parents(const SplineEquations::Stencil& stencil, Node node)
{
    const auto parent = [](int own, int k) { return std::size_t{unsigned(halved(own + k - 2) - halved(own) + 1)}; };
    std::array<double, 20> along_x{};
    for (int i = 0; i < 5; ++i) {
        const auto [near, far] = shares_in(node.x + i);
        for (std::size_t j = 0, to = parent(node.x, i); j < 5; ++j) {
            along_x[4 * j + to] += near * stencil[5 * j + std::size_t(i)];
            along_x[4 * j + to + 1] += far * stencil[5 * j + std::size_t(i)];
        }
    }
    std::array<double, 16> both{};
    for (int j = 0; j < 5; ++j) {
        const auto [near, far] = shares_in(node.y + j);
        for (std::size_t i = 0, to = parent(node.y, j); i < 4; ++i) {
            both[4 * to + i] += near * along_x[4 * std::size_t(j) + i];
            both[4 * to + 4 + i] += far * along_x[4 * std::size_t(j) + i];
        }
    }
    return both;
}

} // namespace

SplineEquations::Level::Level(NodeSet its_unknowns)
    : unknowns(std::move(its_unknowns)), slots(unknowns.nodes(), 2, 2), rows(unknowns.size()), matrix(unknowns.size()),
      right(slots.size()), x(slots.size())
{
    for (std::size_t u = 0; u < unknowns.size(); ++u)
        for (int j = 0; j < 5; ++j)
            rows[u][std::size_t(j)] = slots.at(unknowns.nodes()[u].x - 2, unknowns.nodes()[u].y + j - 2);
}

inline double SplineEquations::Level::row_times(std::size_t u, const Values& values) const
{
    const auto part = [&](std::size_t j) {
        const double* a = &matrix[u][5 * j];
        const double* v = &values[rows[u][j]];
        return (a[0] * v[0] + a[4] * v[4]) + a[2] * v[2] + (a[1] * v[1] + a[3] * v[3]);
    };
    // The middle row comes last, since relaxing has only just changed one of its values.
    return ((part(0) + part(1)) + (part(3) + part(4))) + part(2);
}

SplineEquations::SplineEquations(const NodeSet& cells)
{
    levels_.emplace_back(NodeSet(cells.nodes(), 0, 2));
    // Each patch of water keeps a few splines however wide they get.
    constexpr double least_gain = 0.75;
    for (;;) {
        std::vector<Node> first_parents = levels_.back().unknowns.nodes();
        for (Node& node : first_parents)
            node = {halved(node.x), halved(node.y)};
        NodeSet parents(first_parents, 0, 1);
        if (double(parents.size()) > least_gain * double(first_parents.size()))
            return;
        const Level& coarse = levels_.emplace_back(std::move(parents));
        for (const Node node : first_parents)
            levels_[levels_.size() - 2].parents.push_back({coarse.slots.at(node), coarse.slots.at(node.x, node.y + 1)});
    }
}

void SplineEquations::coarsen(const Level& fine, Level& coarse)
{
    std::ranges::fill(coarse.matrix, Stencil{});
    for (std::size_t u = 0; u < fine.unknowns.size(); ++u) {
        const Node node = fine.unknowns.nodes()[u];
        const std::array<double, 16> row = onto_parents(fine.matrix[u], node);
        for (std::size_t b = 0; b < 2; ++b) {
            const Index first = coarse.unknowns.at(halved(node.x), halved(node.y) + int(b));
            for (std::size_t a = 0; a < 2; ++a) {
                const double share = shares_in(node.x)[a] * shares_in(node.y)[b];
                Stencil& sum = coarse.matrix[first + a];
                for (std::size_t j = 0; j < 4; ++j)
                    for (std::size_t i = 0; i < 4; ++i)
                        sum[5 * (j + 1 - b) + i + 1 - a] += share * row[4 * j + i];
            }
        }
    }
}

void SplineEquations::cycle(std::size_t depth)
{
    Level& level = levels_[depth];
    const std::size_t count = level.unknowns.size();
    const auto relax = [&](std::size_t u) {
        const Index slot = level.slot_of(u);
        const double inverse = 1 / level.matrix[u][diagonal];
        level.x[slot] += (level.right[slot] - level.row_times(u, level.x)) * inverse;
    };
    // Coarse levels are cheap, and there the soundings outweigh the plate, which makes relaxing less effective.
    const std::size_t sweeps = std::size_t{1} << std::min<std::size_t>(depth, 4);
    std::ranges::fill(level.x, 0);
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep)
        for (std::size_t u = 0; u < count; ++u)
            relax(u);

    if (depth + 1 < levels_.size()) {
        Level& coarse = levels_[depth + 1];
        const auto each_parent = [&](std::size_t u, const auto& visit) {
            const auto along_x = shares_in(level.unknowns.nodes()[u].x);
            const auto along_y = shares_in(level.unknowns.nodes()[u].y);
            for (std::size_t b = 0; b < 2; ++b)
                for (std::size_t a = 0; a < 2; ++a)
                    visit(level.parents[u][b] + a, along_x[a] * along_y[b]);
        };
        std::ranges::fill(coarse.right, 0);
        for (std::size_t u = 0; u < count; ++u) {
            const double residual = level.right[level.slot_of(u)] - level.row_times(u, level.x);
            each_parent(u, [&](std::size_t slot, double share) { coarse.right[slot] += share * residual; });
        }
        cycle(depth + 1);
        for (std::size_t u = 0; u < count; ++u)
            each_parent(u,
                        [&](std::size_t slot, double share) { level.x[level.slot_of(u)] += share * coarse.x[slot]; });
    }

    // Going back the other way keeps the cycle symmetric, as conjugate gradients need.
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep)
        for (std::size_t u = count; u-- > 0;)
            relax(u);
}

void SplineEquations::solve(const Values& right, Values& x, double tolerance, const std::function<void()>& poll)
{
    for (std::size_t depth = 1; depth < levels_.size(); ++depth)
        coarsen(levels_[depth - 1], levels_[depth]);
    Level& top = levels_.front();
    Values& residual = top.right;
    for (std::size_t u = 0; u < top.unknowns.size(); ++u)
        residual[top.slot_of(u)] = right[top.slot_of(u)] - top.row_times(u, x);

    constexpr int most_iterations = 200; // ten to twenty are usual
    Values direction(x.size());
    Values image(x.size());
    double before = infinity;
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
        poll();
        cycle(0);
        const double now = dot_product(residual, top.x);
        for (std::size_t i = 0; i < x.size(); ++i)
            direction[i] = top.x[i] + now / before * direction[i];
        before = now;
        for (std::size_t u = 0; u < top.unknowns.size(); ++u)
            image[top.slot_of(u)] = top.row_times(u, direction);
        const double curvature = dot_product(direction, image);
        if (!(now > 0 && curvature > 0))
            return;
        const double step = now / curvature;
        double moved = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            x[i] += step * direction[i];
            residual[i] -= step * image[i];
            moved = std::max(moved, std::abs(step * direction[i]));
        }
        if (moved <= tolerance)
            return;
    }
}

} // namespace leadline
