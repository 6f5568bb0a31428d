#include "core/generalize/smoother.h"

#include "core/platform/parallel.h"
#include "core/tin/laplace.h"

#include <numeric>
#include <unordered_map>

namespace leadline {
namespace {

/// Rows are sorted by length within windows of this many, which keeps neighbours close in memory.
constexpr std::size_t window = 1024;

} // namespace

Smoother::Smoother(const Mesh& mesh, std::vector<Index> vertices) : vertices_(std::move(vertices))
{
    static_assert(window % lanes == 0, "a slice must not straddle two windows");
    const std::size_t slices = (vertices_.size() + lanes - 1) / lanes;
    std::vector<std::vector<Terms>> window_terms((vertices_.size() + window - 1) / window);
    slice_start_.resize(slices + 1);
    parallel_blocks(vertices_.size(), window, [&](std::size_t begin, std::size_t end) {
        struct Row {
            Index vertex;
            std::size_t first;
            std::size_t size;
        };
        std::vector<Row> rows;
        std::vector<Neighbour> all;
        std::vector<Neighbour> neighbours;
        for (std::size_t i = begin; i < end; ++i) {
            laplace_weights(mesh, vertices_[i], neighbours);
            rows.push_back({vertices_[i], all.size(), neighbours.size()});
            all.insert(all.end(), neighbours.begin(), neighbours.end());
        }
        // A slice is as long as its longest row, so rows of like length go together. Padding has no weight.
        std::ranges::stable_sort(rows, std::greater{}, &Row::size);
        auto& terms = window_terms[begin / window];
        for (std::size_t i = 0, slice = 0; i < rows.size(); ++i) {
            if (i % lanes == 0) {
                Terms padding;
                padding.column.fill(rows[i].vertex);
                slice = terms.size();
                terms.resize(slice + rows[i].size, padding);
                slice_start_[(begin + i) / lanes + 1] = Index(rows[i].size);
            }
            vertices_[begin + i] = rows[i].vertex;
            for (std::size_t k = 0; k < rows[i].size; ++k) {
                terms[slice + k].column[i % lanes] = all[rows[i].first + k].vertex;
                terms[slice + k].weight[i % lanes] = static_cast<float>(all[rows[i].first + k].weight);
            }
        }
    });
    std::partial_sum(slice_start_.begin(), slice_start_.end(), slice_start_.begin());

    // Columns are renumbered from vertices to places in depth_. A brush stroke must not pay for a table of the whole
    // mesh, so a small share of the vertices uses a hash map.
    constexpr Index small_share = 64;
    std::vector<Index> table(vertices_.size() > mesh.vertex_count() / small_share ? mesh.vertex_count() : 0, no_index);
    std::unordered_map<Index, Index> few;
    const auto column_of = [&](Index v) -> Index& {
        if (table.empty())
            return few.try_emplace(v, no_index).first->second;
        return table[v];
    };
    depth_.resize(slices * lanes);
    for (Index row = 0; row < vertices_.size(); ++row) {
        column_of(vertices_[row]) = row;
        depth_[row] = mesh.depth[vertices_[row]];
    }
    terms_.reserve(slice_start_.back());
    for (const auto& part : window_terms) {
        for (Terms terms : part) {
            for (Index& column : terms.column) {
                Index& place = column_of(column);
                if (place == no_index) {
                    place = Index(depth_.size());
                    depth_.push_back(mesh.depth[column]);
                }
                column = place;
            }
            terms_.push_back(terms);
        }
    }
    next_depth_ = depth_;
}

void Smoother::pass()
{
    parallel_blocks(slice_start_.size() - 1, 2048, [&](std::size_t begin, std::size_t end) {
        const double* depth = depth_.data();
        for (std::size_t slice = begin; slice < end; ++slice) {
            const double* own = depth + slice * lanes;
            // Summing differences keeps a flat bed exactly flat, although the weights are only floats.
            std::array<double, lanes> change{};
            for (Index k = slice_start_[slice]; k < slice_start_[slice + 1]; ++k) {
                const Terms& terms = terms_[k];
#pragma GCC unroll 8
                for (Index lane = 0; lane < lanes; ++lane)
                    change[lane] += terms.weight[lane] * (depth[terms.column[lane]] - own[lane]);
            }
            for (Index lane = 0; lane < lanes; ++lane)
                next_depth_[slice * lanes + lane] = std::min(own[lane], own[lane] + change[lane]);
        }
    });
    depth_.swap(next_depth_);
}

void Smoother::write_to(Surface& surface) const
{
    for (std::size_t row = 0; row < vertices_.size(); ++row)
        surface.set_depth(vertices_[row], depth_[row]);
}

} // namespace leadline
