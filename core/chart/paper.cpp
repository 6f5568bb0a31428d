#include "core/chart/paper.h"

#include "core/base/round_number.h"
#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

/// The largest scale that there is, 1:20. A hundredth of a millimetre on its paper is still a few times
/// `same_position`.
constexpr double largest_scale = 20;

} // namespace

double natural_scale(const Box& extent)
{
    // In metres of paper. The scale is rounded to a larger one, which leaves the diagonal at up to 0.55; A3's is 0.51.
    constexpr double least_diagonal = 0.22;
    return std::max(largest_scale, round_number_below(extent.diagonal() / least_diagonal));
}

void require_sensible_scale(double scale, const Box& extent)
{
    const double metres = extent.diagonal() / scale;
    // In metres of paper. A survey beyond these is a speck or a hall's floor, and the scale most likely mistyped.
    constexpr double smallest_sheet = 0.01;
    constexpr double largest_sheet = 50;
    if (!(scale >= largest_scale) || metres < smallest_sheet || metres > largest_sheet)
        throw UsageError(fmt::format("A scale of 1:{:g} makes no sense here: the survey would be {:.3g} mm across on "
                                     "paper. Try {:.0f}, which stands for {}.",
                                     scale, 1000 * metres, natural_scale(extent), scale_text(natural_scale(extent))));
}

std::string scale_text(double scale)
{
    return "1:" + with_commas(static_cast<std::size_t>(std::llround(scale)));
}

} // namespace leadline
