#include "core/simplify/cell_scan.h"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simplify/cell_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace leadline::HWY_NAMESPACE { // NOLINT(readability-identifier-naming)

namespace simd = hwy::HWY_NAMESPACE;

/// The innermost loop of simplifying a raster. Each lane keeps its own best cell, and they are compared at the end. The
/// template arguments take the tests for weights and for errors out of the loop.
template <bool weighted, bool with_errors>
HWY_INLINE void scan(const CellValues& values, const CellTriangle& triangle, const Window& window,
                     const Scoring& scoring, Score& score)
{
    const simd::CappedTag<double, 8> tag;
    const simd::Rebind<float, decltype(tag)> float_tag;
    const auto all = [&](auto value) HWY_ATTR { return simd::Set(tag, double(value)); };
    const auto lanes = static_cast<std::int64_t>(simd::Lanes(tag));
    const std::int64_t last_start = std::ssize(values.depth) - lanes;
    const auto lane = simd::Iota(tag, 0);
    const auto tolerance = all(scoring.tolerance);
    const auto slope = all(triangle.gradient.x);
    auto best = all(-1);
    auto best_cell = all(0);
    auto worst = all(0);
    auto squares = all(0);
    auto weighted_squares = all(0);

    // The rows lie far apart in memory. Asking for several at once overlaps the waits for them.
    constexpr std::int64_t rows_at_once = 32;
    std::array<std::array<std::int64_t, 2>, rows_at_once> spans;
    const auto fetch = [&](std::int64_t row) HWY_ATTR {
        const auto [left, right] = triangle.span(row);
        const auto [first, last] = spans[static_cast<std::size_t>(row % rows_at_once)] = {
            row * values.columns + std::max(left, window.left), row * values.columns + std::min(right, window.right)};
        if (first > last)
            return;
        __builtin_prefetch(values.depth.data() + first);
        __builtin_prefetch(values.depth.data() + (first + last) / 2);
        __builtin_prefetch(values.depth.data() + last);
        if constexpr (weighted) {
            __builtin_prefetch(values.weight.data() + first);
            __builtin_prefetch(values.weight.data() + last);
        }
    };
    for (std::int64_t row = window.top; row <= std::min(window.bottom, window.top + rows_at_once - 1); ++row)
        fetch(row);

    for (std::int64_t row = window.top; row <= window.bottom; ++row) {
        const auto [first, last] = spans[static_cast<std::size_t>(row % rows_at_once)];
        if (row + rows_at_once <= window.bottom)
            fetch(row + rows_at_once);
        const auto base = all(triangle.depth_at(triangle.origin.column, row));
        const auto origin = all(row * values.columns + triangle.origin.column);
        for (std::int64_t next = first; next <= last; next += lanes) {
            // The last vector starts early rather than read beyond the raster. Cells outside the row's span are masked,
            // and so are empty ones, since NaN fails the comparison with zero.
            const std::int64_t start = std::min(next, last_start);
            const auto cell = simd::Add(all(start), lane);
            const auto plane = simd::Add(base, simd::Mul(slope, simd::Sub(cell, origin)));
            const auto difference = simd::Abs(simd::Sub(plane, simd::LoadU(tag, values.depth.data() + start)));
            const auto counts = simd::And(simd::And(simd::Ge(cell, all(next)), simd::Le(cell, all(last))),
                                          simd::Ge(difference, all(0)));
            const auto error = simd::IfThenElseZero(counts, difference);
            const auto square = simd::Mul(error, error);
            auto weighted_square = square;
            auto priority = square;
            if constexpr (weighted) {
                const auto weight = simd::PromoteTo(tag, simd::LoadU(float_tag, values.weight.data() + start));
                weighted_square = simd::Mul(square, weight);
                if (scoring.weighting != Weighting::none)
                    priority =
                        scoring.weighting == Weighting::sigma ? weighted_square : simd::Mul(weighted_square, weight);
            }
            const auto better = simd::And(simd::Gt(error, tolerance), simd::Gt(priority, best));
            best = simd::IfThenElse(better, priority, best);
            best_cell = simd::IfThenElse(better, cell, best_cell);
            if constexpr (with_errors) {
                worst = simd::Max(worst, error);
                squares = simd::Add(squares, square);
                weighted_squares = simd::Add(weighted_squares, weighted_square);
            }
        }
    }

    const auto highest = simd::MaxOfLanes(tag, best);
    const double priority = simd::GetLane(highest);
    // Of equal cells the lowest wins, so that the width of the vectors does not matter.
    const auto cell = static_cast<Index>(
        simd::GetLane(simd::MinOfLanes(tag, simd::IfThenElse(simd::Eq(best, highest), best_cell, all(no_index)))));
    if (priority > score.priority || (priority == score.priority && cell < score.sample)) {
        score.priority = priority;
        score.sample = cell;
    }
    if constexpr (with_errors) {
        score.max_error = std::max(score.max_error, simd::GetLane(simd::MaxOfLanes(tag, worst)));
        score.squares += simd::GetLane(simd::SumOfLanes(tag, squares));
        score.weighted_squares += simd::GetLane(simd::SumOfLanes(tag, weighted_squares));
    }
}

void scan_for_target(const CellValues& values, const CellTriangle& triangle, const Window& window,
                     const Scoring& scoring, Score& score)
{
    const bool weighted = !values.weight.empty() && (scoring.needs_errors || scoring.weighting != Weighting::none);
    if (weighted && scoring.needs_errors)
        scan<true, true>(values, triangle, window, scoring, score);
    else if (weighted)
        scan<true, false>(values, triangle, window, scoring, score);
    else if (scoring.needs_errors)
        scan<false, true>(values, triangle, window, scoring, score);
    else
        scan<false, false>(values, triangle, window, scoring, score);
}

} // namespace leadline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace leadline {

HWY_EXPORT(scan_for_target);

void scan_cells(const CellValues& values, const CellTriangle& triangle, const Window& window, const Scoring& scoring,
                Score& score)
{
    if (window.top <= window.bottom)
        HWY_DYNAMIC_DISPATCH(scan_for_target)(values, triangle, window, scoring, score);
}

} // namespace leadline
#endif
