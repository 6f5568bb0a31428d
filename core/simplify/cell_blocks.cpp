#include "core/simplify/cell_blocks.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

namespace leadline {

CellBlocks::CellBlocks(const CellValues& values) : values_(values), across_((values.columns + side - 1) / side)
{
    LEADLINE_ASSERT(values.depth.size() % static_cast<std::size_t>(values.columns) == 0);
    const std::int64_t rows = std::ssize(values.depth) / values.columns;
    blocks_.resize(static_cast<std::size_t>(across_ * ((rows + side - 1) / side)));
    parallel_blocks(blocks_.size(), 512, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const std::int64_t left = static_cast<std::int64_t>(i) % across_ * side;
            const std::int64_t top = static_cast<std::int64_t>(i) / across_ * side;
            blocks_[i] =
                measure({left, std::min(left + side, values.columns) - 1, top, std::min(top + side, rows) - 1});
        }
    });
}

CellBlocks::Block CellBlocks::measure(const Window& window) const
{
    const auto cell = [&](std::int64_t column, std::int64_t row) {
        return static_cast<std::size_t>(row * values_.columns + column);
    };
    const auto depth = [&](std::int64_t column, std::int64_t row) { return values_.depth[cell(column, row)]; };
    const auto [left, right, top, bottom] = window;
    Block block;
    // Any gradient gives true bounds; a good one gives tight ones.
    const double falling = depth(right, bottom) - depth(left, top);
    const double rising = depth(right, top) - depth(left, bottom);
    if (const Point gradient{(falling + rising) / double(2 * (right - left)),
                             (falling - rising) / double(2 * (bottom - top))};
        std::isfinite(gradient.x + gradient.y))
        block.gradient = gradient;

    // One range for each column keeps the additions independent of each other.
    std::array<Range, side> offsets;
    std::array<float, side> weights{};
    const auto width = static_cast<std::size_t>(right - left + 1);
    for (std::int64_t row = top; row <= bottom; ++row) {
        const double drop = block.gradient.y * double(row - top);
        for (std::size_t i = 0; i < width; ++i)
            offsets[i].add(values_.depth[cell(left, row) + i] - drop);
        for (std::size_t i = 0; i < width && !values_.weight.empty(); ++i)
            weights[i] = std::max(weights[i], values_.weight[cell(left, row) + i]);
    }
    for (std::size_t i = 0; i < width; ++i) {
        block.offset.min = std::min(block.offset.min, offsets[i].min - block.gradient.x * double(i));
        block.offset.max = std::max(block.offset.max, offsets[i].max - block.gradient.x * double(i));
    }
    block.weight = values_.weight.empty() ? 1 : std::ranges::max(weights);
    return block;
}

Score CellBlocks::search(const CellTriangle& triangle, const Scoring& scoring) const
{
    // Branch and bound. The triangle's plane and a block's two planes bound the error of every cell in the block, so a
    // block whose bound is below the best rank so far needs no scan. The bounds are raised a little, lest rounding skip
    // the block that a whole scan would have chosen from.
    constexpr double error_slack = 1e-10;
    constexpr double rank_slack = 1e-9;
    struct Candidate {
        double priority; ///< that no cell of the window exceeds
        Window window;
    };
    thread_local std::vector<Candidate> reused;
    std::vector<Candidate>& candidates = reused;
    candidates.clear();

    for (std::int64_t band = triangle.window.top / side; band <= triangle.window.bottom / side; ++band) {
        const std::int64_t top = std::max(band * side, triangle.window.top);
        const std::int64_t bottom = std::min(band * side + side - 1, triangle.window.bottom);
        std::int64_t first = triangle.window.right;
        std::int64_t last = triangle.window.left;
        for (std::int64_t row = top; row <= bottom; ++row) {
            const auto [left, right] = triangle.span(row);
            first = std::min(first, left);
            last = std::max(last, right);
        }
        for (std::int64_t column = first / side; column <= last / side; ++column) {
            const Block& block = blocks_[static_cast<std::size_t>(band * across_ + column)];
            const Window window{std::max(column * side, first), std::min(column * side + side - 1, last), top, bottom};
            const Point tilt = triangle.gradient - block.gradient;
            const double at_centre = triangle.depth_at(column * side, band * side) +
                                     dot(tilt, {double(window.left + window.right) / 2 - double(column * side),
                                                double(top + bottom) / 2 - double(band * side)});
            const double swing =
                (std::abs(tilt.x) * double(window.right - window.left) + std::abs(tilt.y) * double(bottom - top)) / 2;
            const double error =
                std::max(at_centre - block.offset.min, block.offset.max - at_centre) + swing + error_slack;
            if (error > scoring.tolerance)
                candidates.push_back({scoring.factor(block.weight) * error * error * (1 + rank_slack), window});
        }
    }

    Score score;
    if (candidates.empty())
        return score;
    // The most promising block goes first, and usually rules out most of the others.
    std::iter_swap(candidates.begin(), std::ranges::max_element(candidates, {}, &Candidate::priority));
    for (const auto& [priority, window] : candidates)
        if (priority >= score.priority)
            scan_cells(values_, triangle, window, scoring, score);
    return score;
}

} // namespace leadline
