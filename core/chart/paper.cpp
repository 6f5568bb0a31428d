#include "core/chart/paper.h"

#include "core/base/round_number.h"
#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

double natural_scale(const Box& extent)
{
    return std::max(20.0, round_number_below(extent.diagonal() / 0.22));
}

void require_sensible_scale(double scale, const Box& extent)
{
    const double metres = extent.diagonal() / scale;
    if (!(scale >= 20) || metres < 0.01 || metres > 50)
        throw UsageError(fmt::format("A scale of 1:{:g} makes no sense here: the survey would be {:.3g} mm across on "
                                     "paper. Try {:.0f}, which stands for {}.",
                                     scale, 1000 * metres, natural_scale(extent), scale_text(natural_scale(extent))));
}

std::string scale_text(double scale)
{
    return "1:" + with_commas(static_cast<std::size_t>(std::llround(scale)));
}

} // namespace leadline
