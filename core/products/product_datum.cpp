#include "core/products/product_datum.h"

#include "core/base/text.h"
#include "core/survey/vertical_datum.h"

#include <fmt/format.h>

namespace leadline {

std::string depth_datum_of(const Document& document)
{
    const auto [water_level, datum] = heights_of(document);
    if (water_level == 0 || !document.settings().datum.empty())
        return valid_utf8(document.datum());
    if (datum.empty())
        return fmt::format("a water level of {} m", water_level);
    return fmt::format("the water level, {} m {} {}", std::abs(water_level), water_level > 0 ? "above" : "below",
                       datum);
}

Heights heights_of(const Survey& survey, std::span<const SourceFile> files, const std::string& named)
{
    return {survey.water_level,
            valid_utf8(survey.water_level == 0 && !named.empty() ? named : shared_datum(survey, files))};
}

Heights heights_of(const Document& document)
{
    return heights_of(document.survey(), document.sources(), document.settings().datum);
}

} // namespace leadline
