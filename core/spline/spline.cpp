#include "core/spline/spline.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <utility>

namespace leadline {

namespace {

/// A biquadratic polynomial has nine coefficients, so at least that many B-splines cover each element.
constexpr std::size_t fewest_terms = 9;

// A saved spline is checked before it is used. These bounds are far beyond any that was fitted, and keep a damaged file
// from overflowing a number or asking for all memory.
constexpr double largest_coefficient = 1e9;
constexpr double largest_cell_number = 1e8;
constexpr double largest_coordinate = 1e10;
constexpr double smallest_cell = 1e-6;
constexpr std::size_t most_elements_per_function = 8;
constexpr std::size_t most_terms_per_function = 200;

double along(Point p, std::size_t axis)
{
    return axis == 0 ? p.x : p.y;
}

void require_spline(bool holds)
{
    if (!holds)
        throw UsageError("The spline is damaged: its B-splines do not fit together.");
}

/// Whether its knots could have come from halving cells.
bool is_well_formed(const BSpline& function)
{
    for (const auto& knots : function.knots) {
        for (std::size_t i = 0; i < 3; ++i) {
            const double width = knots[i + 1] - knots[i];
            if (!(width >= Spline::finest_element && width <= 1) || width != std::exp2(std::ilogb(width)) ||
                std::fmod(knots[i], width) != 0)
                return false;
        }
    }
    constexpr double largest_weight = 1.001; // 1, with room for rounding
    return function.weight > 0 && function.weight < largest_weight &&
           std::abs(function.coefficient) < largest_coefficient;
}

} // namespace

Spline::Spline(const Lattice& lattice, const Box& cells, double depth) : lattice_(lattice), cells_(cells)
{
    const auto from = [](double first) { return std::array{first, first + 1, first + 2, first + 3}; };
    // A B-spline is three cells wide, so those that start two cells outside still reach in.
    for (int column = -2; column < cells.width(); ++column)
        for (int row = -2; row < cells.height(); ++row)
            functions_.push_back({{from(cells.min.x + column), from(cells.min.y + row)}, 1, depth});
    find_elements();
}

Spline::Spline(const Lattice& lattice, const Box& cells, std::vector<BSpline> functions)
    : lattice_(lattice), cells_(cells), functions_(std::move(functions))
{
    for (const double edge : {cells.min.x, cells.min.y, cells.max.x, cells.max.y})
        require_spline(std::abs(edge) < largest_cell_number && edge == std::floor(edge));
    require_spline(lattice.cell > smallest_cell && lattice.cell + length(lattice.origin) < largest_coordinate &&
                   cells.width() >= 1 && cells.height() >= 1 &&
                   cells.width() * cells.height() < double(functions_.size()));
    require_spline(std::ranges::all_of(functions_, [&](const BSpline& function) {
        return is_well_formed(function) && share_area(function.support(), cells);
    }));
    find_elements();
    // The B-splines sum to 1 everywhere. One that is missing shows at any spot within the element.
    constexpr Point spot{0.3, 0.6};
    constexpr double rounding = 1e-6;
    for (const Element& element : elements_) {
        double sum = 0;
        for (const Term& term : terms_of(element))
            sum += term.at(spot);
        require_spline(std::abs(sum - 1) < rounding);
    }
}

void Spline::find_elements()
{
    const auto columns = static_cast<std::size_t>(cells_.width());
    std::vector<std::vector<Index>> covering(columns * static_cast<std::size_t>(cells_.height()));
    for (Index f = 0; f < functions_.size(); ++f) {
        const Box support = functions_[f].support();
        const Point low = support.min - cells_.min;
        const Point high = support.max - cells_.min;
        for (auto row = static_cast<std::size_t>(std::max(0.0, low.y)); double(row) < std::min(high.y, cells_.height());
             ++row)
            for (auto column = static_cast<std::size_t>(std::max(0.0, low.x));
                 double(column) < std::min(high.x, cells_.width()); ++column)
                covering[row * columns + column].push_back(f);
    }
    nodes_.assign(covering.size(), {});
    elements_.clear();
    terms_.clear();
    for (Index cell = 0; cell < covering.size(); ++cell) {
        const std::size_t row = cell / columns;
        const Point corner = cells_.min + Point{double(cell % columns), double(row)};
        divide(cell, {corner, corner + Point{1, 1}}, covering[cell]);
    }
}

/// Halves a box until no knot lies within it; it is then an element.
void Spline::divide(Index node, const Box& box, const std::vector<Index>& covering)
{
    // A knot line through the middle from side to side is the best cut; any knot inside calls for some cut.
    std::array<int, 2> need{};
    for (const Index f : covering) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const auto& across = functions_[f].knots[1 - axis];
            const bool spans = across[0] <= along(box.min, 1 - axis) && across[3] >= along(box.max, 1 - axis);
            for (const double at : functions_[f].knots[axis])
                if (at > along(box.min, axis) && at < along(box.max, axis))
                    need[axis] = std::max(need[axis], spans && at == along(box.centre(), axis) ? 2 : 1);
        }
    }
    if (need[0] + need[1] == 0) {
        if (elements_.size() >= std::min(most_elements, most_elements_per_function * functions_.size()) ||
            terms_.size() > most_terms_per_function * functions_.size())
            throw UsageError("The spline has too many elements: the limit is " + with_commas(most_elements) + ", and " +
                             with_commas(most_elements_per_function) + " for each coefficient.");
        nodes_[node].next = Index(elements_.size());
        elements_.push_back({box, Index(terms_.size()), Index(terms_.size() + covering.size())});
        for (const Index f : covering) {
            Term& term = terms_.emplace_back(
                Term{f, functions_[f].piece(0, box.min.x, box.max.x), functions_[f].piece(1, box.min.y, box.max.y)});
            for (double& factor : term.along_x)
                factor *= functions_[f].weight;
        }
        return;
    }

    const bool cuts_x = need[0] > need[1] || (need[0] == need[1] && box.width() >= box.height());
    const auto first = Index(nodes_.size());
    const auto coordinate = cuts_x ? &Point::x : &Point::y;
    nodes_[node] = {first, static_cast<std::uint8_t>(cuts_x ? 0 : 1), box.centre().*coordinate};
    nodes_.resize(first + 2);
    std::array halves{box, box};
    halves[0].max.*coordinate = halves[1].min.*coordinate = nodes_[node].at;
    for (Index half = 0; half < 2; ++half) {
        std::vector<Index> part;
        std::ranges::copy_if(covering, std::back_inserter(part),
                             [&](Index f) { return share_area(functions_[f].support(), halves[half]); });
        divide(first + half, halves[half], part);
    }
}

Index Spline::element_at(Point in_cells) const
{
    const auto cell = [](double offset, double count) {
        return static_cast<std::size_t>(std::clamp(offset, 0.0, count - 1));
    };
    const Node* node =
        &nodes_[cell(in_cells.y - cells_.min.y, cells_.height()) * static_cast<std::size_t>(cells_.width()) +
                cell(in_cells.x - cells_.min.x, cells_.width())];
    while (node->axis < 2)
        node = &nodes_[node->next + (along(in_cells, node->axis) >= node->at ? 1 : 0)];
    return node->next;
}

double Spline::depth_at(Point p) const
{
    const Element& element = elements_[element_at(lattice_.to_cells(p))];
    const Point local = element.local(lattice_.to_cells(p));
    double depth = 0;
    for (const Term& term : terms_of(element))
        depth += functions_[term.function].coefficient * term.at(local);
    return depth;
}

Point Spline::gradient_at(Point p) const
{
    const Element& element = elements_[element_at(lattice_.to_cells(p))];
    const Point local = element.local(lattice_.to_cells(p));
    const auto derived = [](const Quadratic& c) { return Quadratic{c[1], 2 * c[2], 0}; };
    Point gradient;
    for (const auto& [f, x, y] : terms_of(element))
        gradient = gradient + Point{Term{f, derived(x), y}.at(local) / element.box.width(),
                                    Term{f, x, derived(y)}.at(local) / element.box.height()} *
                                  (functions_[f].coefficient / lattice_.cell);
    return gradient;
}

/// Peeling: the nine B-splines of an element that has no more are independent there, and so is one that is the last
/// suspect on any element.
std::vector<bool> Spline::possibly_dependent() const
{
    std::vector<bool> suspect(functions_.size(), true);
    for (const Element& element : elements_)
        if (terms_of(element).size() == fewest_terms)
            for (const Term& term : terms_of(element))
                suspect[term.function] = false;
    for (bool cleared = true; std::exchange(cleared, false);) {
        for (const Element& element : elements_) {
            const auto is_suspect = [&](const Term& term) { return suspect[term.function]; };
            if (std::ranges::count_if(terms_of(element), is_suspect) != 1)
                continue;
            suspect[std::ranges::find_if(terms_of(element), is_suspect)->function] = false;
            cleared = true;
        }
    }
    return suspect;
}

void Spline::refine(std::vector<KnotLine> lines)
{
    while (!lines.empty()) {
        // B-splines that differ only in knots beyond the cells would be the same within them.
        std::erase_if(lines, [&](const KnotLine& line) {
            return line.at < along(cells_.min, line.axis) || line.at > along(cells_.max, line.axis);
        });
        functions_ = split_by(functions_, std::exchange(lines, {}), cells_);
        find_elements();
        // Lines that end within a suspect are drawn across it, which tends to a tensor mesh, and that is independent.
        const std::vector<bool> suspect = possibly_dependent();
        for (const Element& element : elements_) {
            for (const Term& term : terms_of(element)) {
                for (std::size_t axis = 0; axis < 2 && suspect[term.function]; ++axis) {
                    const auto& knots = functions_[term.function].knots;
                    const auto* end = std::ranges::upper_bound(knots[axis], along(element.box.min, axis));
                    if (*end - end[-1] > along(element.box.max - element.box.min, axis))
                        lines.push_back({axis, (*end + end[-1]) / 2, knots[1 - axis][0], knots[1 - axis][3]});
                }
            }
        }
    }
}

std::vector<KnotLine> halving_lines(const BSpline& function, double least_width)
{
    std::vector<KnotLine> lines;
    for (std::size_t axis = 0; axis < 2; ++axis)
        for (std::size_t i = 0; i < 3; ++i)
            if (const auto& knots = function.knots[axis];
                knots[i + 1] - knots[i] >= std::max(least_width, 2 * Spline::finest_element))
                lines.push_back(
                    {axis, (knots[i] + knots[i + 1]) / 2, function.knots[1 - axis][0], function.knots[1 - axis][3]});
    return lines;
}

} // namespace leadline
