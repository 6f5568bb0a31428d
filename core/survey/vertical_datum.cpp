#include "core/survey/vertical_datum.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <set>

namespace leadline {
namespace {

struct ChartDatum {
    int code;
    std::string_view name;
    std::string_view abbreviation{};
};

constexpr auto chart_datums = std::to_array<ChartDatum>({
    {1, "mean low water springs", "MLWS"},
    {2, "mean lower low water springs", "MLLWS"},
    {3, "mean sea level", "MSL"},
    {4, "lowest low water"},
    {5, "mean low water", "MLW"},
    {6, "lowest low water springs"},
    {7, "approximate mean low water springs"},
    {8, "Indian spring low water", "ISLW"},
    {9, "low water springs"},
    {10, "approximate lowest astronomical tide"},
    {11, "nearly lowest low water"},
    {12, "mean lower low water", "MLLW"},
    {13, "low water"},
    {14, "approximate mean low water"},
    {15, "approximate mean lower low water"},
    {16, "mean high water", "MHW"},
    {17, "mean high water springs", "MHWS"},
    {18, "high water"},
    {19, "approximate mean sea level"},
    {20, "high water springs"},
    {21, "mean higher high water", "MHHW"},
    {22, "equinoctial spring low water"},
    {23, "lowest astronomical tide", "LAT"},
    {local_datum_code, "local datum"},
    {25, "International Great Lakes Datum 1985", "IGLD85"},
    {26, "mean water level"},
    {27, "lower low water large tide", "LLWLT"},
    {28, "higher high water large tide", "HHWLT"},
    {29, "nearly highest high water"},
    {30, "highest astronomical tide", "HAT"},
});

std::string letters_and_digits(std::string_view text)
{
    std::string kept = lower_case(text);
    std::erase_if(kept, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return kept;
}

/// A vertical CRS is named after its datum, its direction and its unit: "NAVD88 height (ftUS)".
std::string_view without_axis(std::string_view name)
{
    const std::string lower = lower_case(name);
    return trimmed(name.substr(0, std::min(lower.find(" height"), lower.find(" depth"))));
}

} // namespace

std::string vertical_datum_name(int code)
{
    const auto* found = std::ranges::find(chart_datums, code, &ChartDatum::code);
    if (found == chart_datums.end())
        return {};
    return std::string(found->abbreviation.empty() ? found->name : found->abbreviation);
}

std::optional<int> vertical_datum_code(std::string_view name)
{
    const std::string wanted = letters_and_digits(without_axis(name));
    for (const ChartDatum& datum : chart_datums)
        if (!wanted.empty() &&
            (wanted == letters_and_digits(datum.name) || wanted == letters_and_digits(datum.abbreviation)))
            return datum.code;
    return std::nullopt;
}

std::string usual_datum_name(std::string_view name)
{
    if (const auto code = vertical_datum_code(name))
        return vertical_datum_name(*code);
    const std::string plain = letters_and_digits(without_axis(name));
    if (plain.starts_with("unknown") || plain == "unnamed" || plain == "undefined" || plain == "none")
        return {};
    if (plain == "northamericanverticaldatum1988" || plain == "navd88")
        return "NAVD88";
    return plain.find("ellipsoid") != std::string::npos ? "ellipsoid" : std::string(without_axis(name));
}

std::string datum_of(const Source& source, std::span<const SourceFile> files)
{
    const auto file = std::ranges::find(files, source.id, &SourceFile::id);
    return usual_datum_name(file == files.end() || file->datum.empty() ? source.datum : file->datum);
}

std::string shared_datum(const Survey& survey, std::span<const SourceFile> files)
{
    std::set<std::string> named;
    for (const Source& source : survey.sources)
        named.insert(datum_of(source, files));
    named.erase("");
    return named.size() == 1 ? *named.begin() : "";
}

} // namespace leadline
