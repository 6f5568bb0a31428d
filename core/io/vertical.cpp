#include "core/io/vertical.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "leadline/errors.h"

#include <fmt/core.h>

#include <utility>

namespace leadline {
namespace {

/// In metres; the deepest trench has about 11,000.
constexpr double beyond_any_ocean = 12'000;
/// 999 or 9999 is a real depth if others reach this share of it.
constexpr double near_nodata = 0.8;
/// One sign must outnumber the other by this much to decide. A survey with its shore has some of both.
constexpr std::size_t clear_majority = 4;

bool looks_like_nodata(double magnitude)
{
    return (magnitude >= 999 && magnitude < 1000) || (magnitude >= 9999 && magnitude < 10'000);
}

/// Clears impossible values, and 999 or 9999 where no real value comes near them.
void clear_undeclared_nodata(Source& source, double unit)
{
    double largest_real = 0;
    bool suspect = false;
    for (const double z : source.depth) {
        if (std::abs(z) * unit > beyond_any_ocean || looks_like_nodata(std::abs(z)))
            suspect = true;
        else
            largest_real = std::max(largest_real, std::abs(z));
    }
    if (!suspect)
        return;
    std::size_t cleared = 0;
    double example = 0;
    for (double& z : source.depth) {
        if (std::abs(z) * unit > beyond_any_ocean ||
            (looks_like_nodata(std::abs(z)) && near_nodata * std::abs(z) > largest_real)) {
            example = std::exchange(z, no_value);
            ++cleared;
        }
    }
    if (cleared == 0)
        return;
    source.warnings.push_back(fmt::format("treated {} such as {:g} as nodata", counted(cleared, "value"), example));
    source.skipped_rows += source.grid ? 0 : cleared;
}

std::pair<Sign, const char*> decide_sign(const RawSource& raw, const ReadOptions& options)
{
    if (options.z == "depth" || options.z == "elevation")
        return {sign_named(options.z), "as told"};
    if (!options.z.empty())
        throw ReadError(fmt::format("--z must be depth or elevation, not \"{}\".", options.z));
    if (raw.sign_by_format != Sign::unknown)
        return {raw.sign_by_format, "as the format defines"};

    std::size_t negative = 0;
    std::size_t positive = 0;
    for (const double z : raw.source.depth) {
        negative += z < 0;
        positive += z > 0;
    }
    // This comes before the name, since columns called "depth" often hold negative elevations.
    if (negative > 0 && negative >= clear_majority * positive)
        return {Sign::elevation, "since the values are mostly negative"};
    if (raw.sign_by_name != Sign::unknown)
        return {raw.sign_by_name, "by its name"};
    if (positive < clear_majority * negative)
        throw OptionNeeded("z", fmt::format("{} values are positive and {} negative, so they could be depths or "
                                            "elevations. Say which with --z depth or --z elevation.",
                                            with_commas(positive), with_commas(negative)));
    if (!options.water_level.empty())
        throw OptionNeeded("z", "The values are mostly positive, like depths, but a water level applies to "
                                "elevations. Say which they are with --z depth or --z elevation.");
    return {Sign::depth, "since the values are mostly positive"};
}

double decide_unit(RawSource& raw, const ReadOptions& options)
{
    std::string name = "m";
    const char* reason = "assumed";
    if (!options.units.empty()) {
        name = options.units;
        reason = "as told";
    } else if (!raw.unit.empty()) {
        name = raw.unit;
        reason = "as stated";
    }
    const auto unit = metres_per(name);
    if (!unit)
        throw OptionNeeded("units", fmt::format("The unit \"{}\" is not known. Give --units m, ft or fathom.", name));
    raw.source.assumptions.push_back(fmt::format("unit: {}, {}", name, reason));
    return *unit;
}

} // namespace

Sign sign_named(std::string_view name)
{
    const std::string lower = lower_case(name);
    const auto has_any = [&](std::initializer_list<const char*> words) {
        return std::ranges::any_of(words, [&](const char* word) { return lower.find(word) != std::string::npos; });
    };
    if (has_any({"depth", "tiefe", "diepte", "profond", "profund", "dybde", "djup"}))
        return Sign::depth;
    return has_any({"elev", "height", "altitude", "höhe", "hoehe", "hoogte"}) ? Sign::elevation : Sign::unknown;
}

std::optional<double> metres_per(std::string_view unit)
{
    const std::string lower = lower_case(trimmed(unit));
    const auto is_any = [&](std::initializer_list<const char*> names) { return std::ranges::count(names, lower) > 0; };
    if (is_any({"m", "metre", "metres", "meter", "meters"}))
        return 1;
    if (is_any({"ft", "foot", "feet"}))
        return 0.3048;
    if (is_any({"us survey foot", "us survey feet", "ftus", "usft", "us-ft", "foot_us"}))
        return 1200.0 / 3937;
    if (is_any({"fathom", "fathoms", "fm", "fath"}))
        return 1.8288;
    if (is_any({"dm"}))
        return 0.1;
    if (is_any({"cm", "centimetre", "centimetres", "centimeter", "centimeters"}))
        return 0.01;
    return is_any({"mm"}) ? std::optional(0.001) : std::nullopt;
}

bool convert_to_depths(RawSource& raw, const ReadOptions& options)
{
    Source& source = raw.source;
    const auto water_level = options.water_level.empty() ? 0.0 : parse_number(options.water_level, '.');
    if (!water_level || !(std::abs(*water_level) < beyond_any_ocean))
        throw ReadError(fmt::format("--water-level must be an elevation in metres, not \"{}\".", options.water_level));
    const double unit = decide_unit(raw, options);
    clear_undeclared_nodata(source, unit);
    const auto [sign, reason] = decide_sign(raw, options);
    raw.sign_by_format = sign;
    source.assumptions.push_back(fmt::format("z: {}, {}", sign == Sign::depth ? "depth" : "elevation", reason));
    if (!options.water_level.empty() && sign == Sign::depth)
        source.warnings.emplace_back("the water level is not applied to depths");
    else if (!options.water_level.empty())
        source.assumptions.push_back(fmt::format("water level: {} m", *water_level));

    Range depth;
    for (double& z : source.depth) {
        z = sign == Sign::depth ? z * unit + 0.0 : *water_level - z * unit; // adding 0 turns -0 into 0
        depth.add(z);
    }
    for (float& sigma : source.uncertainty)
        sigma *= static_cast<float>(unit);
    if (depth.empty())
        throw ReadError("It holds no soundings: every value is nodata.");
    return sign == Sign::elevation && options.water_level.empty() && depth.max < 0;
}

} // namespace leadline
