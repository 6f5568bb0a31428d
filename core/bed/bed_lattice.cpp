#include "core/bed/bed_lattice.h"

#include <deque>

namespace leadline {
namespace {

/// Calls `visit(run)` with each unbroken run of nodes along x, and then with each along y.
template <class Visit>
void each_run(const NodeSet& set, const Visit& visit)
{
    std::vector<Index> run;
    for (const Node step : {Node{1, 0}, Node{0, 1}}) {
        for (const Node first : set.nodes()) {
            if (set.at(first.x - step.x, first.y - step.y) != no_index)
                continue;
            run.clear();
            for (Node node = first; set.at(node) != no_index; node = {node.x + step.x, node.y + step.y})
                run.push_back(set.at(node));
            visit(run);
        }
    }
}

} // namespace

NodeSet::NodeSet(std::span<const Node> seeds, int before, int after)
{
    if (seeds.empty())
        return;
    Node last = first_ = seeds.front();
    for (const Node seed : seeds) {
        first_ = {std::min(first_.x, seed.x), std::min(first_.y, seed.y)};
        last = {std::max(last.x, seed.x), std::max(last.y, seed.y)};
    }
    const int reach = before + after + 1;
    columns_ = last.x - first_.x + reach;
    rows_ = last.y - first_.y + reach;
    number_.assign(std::size_t(columns_) * std::size_t(rows_), no_index);
    for (const Node seed : seeds)
        for (int y = seed.y - first_.y; y < seed.y - first_.y + reach; ++y)
            std::fill_n(number_.begin() + std::ptrdiff_t{y} * columns_ + (seed.x - first_.x), reach, 0);
    first_ = {first_.x - before, first_.y - before};
    auto number = number_.begin();
    for (int y = 0; y < rows_; ++y) {
        for (int x = 0; x < columns_; ++x, ++number) {
            if (*number != no_index) {
                *number = Index(nodes_.size());
                nodes_.push_back({first_.x + x, first_.y + y});
            }
        }
    }
}

void blur(std::vector<double>& values, const NodeSet& nodes, int radius)
{
    const auto reach = std::size_t(radius);
    std::vector<double> sums;
    const auto average = [&](const std::vector<Index>& run) {
        sums.assign(1, 0);
        for (const Index i : run)
            sums.push_back(sums.back() + values[i]);
        for (std::size_t k = 0; k < run.size(); ++k) {
            const std::size_t first = k - std::min(k, reach);
            const std::size_t end = std::min(k + reach + 1, run.size());
            values[run[k]] = (sums[end] - sums[first]) / double(end - first);
        }
    };
    each_run(nodes, average);
    each_run(nodes, average);
}

void spread_largest(std::vector<double>& values, const NodeSet& nodes, int radius)
{
    const auto reach = std::size_t(radius);
    // The values in the window that no later one exceeds, with their places in the run.
    std::deque<std::pair<std::size_t, double>> falling;
    each_run(nodes, [&](const std::vector<Index>& run) {
        falling.clear();
        for (std::size_t k = 0; k < run.size() + reach; ++k) {
            if (k < run.size()) {
                while (!falling.empty() && falling.back().second <= values[run[k]])
                    falling.pop_back();
                falling.emplace_back(k, values[run[k]]);
            }
            if (falling.front().first + 2 * reach < k)
                falling.pop_front();
            if (k >= reach)
                values[run[k - reach]] = falling.front().second;
        }
    });
}

} // namespace leadline
