#include "core/io/vertical.h"

#include "core/base/text.h"
#include "core/io/stated_crs.h"
#include "core/io/text/text_number.h"
#include "core/survey/s44.h"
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

/// Whether positive values, in metres, lie as the elevations of an inland bed do: far from zero, and close together.
bool like_a_lake_bed(Range values)
{
    return !values.empty() && values.min > 40 && values.max - values.min < values.min / 4;
}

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
    source.doubt(Doubt::Kind::filler,
                 fmt::format("It declares no such value, but {} such as {:g} {} treated as nodata.",
                             counted(cleared, "value"), example, cleared == 1 ? "is" : "are"),
                 "If that is right, give --accept filler.");
    source.skipped_rows += source.grid ? 0 : cleared;
}

/// What the values say of their own sign.
struct Signs {
    std::size_t negative = 0;
    std::size_t positive = 0;
    Range below; ///< the negative values
    Range above;

    explicit Signs(const Source& source)
    {
        for (const double z : source.depth) {
            negative += z < 0;
            positive += z > 0;
            if (z != 0)
                (z < 0 ? below : above).add(z);
        }
    }

    bool mostly_negative() const { return negative > 0 && negative >= clear_majority * positive; }
    bool mostly_positive() const { return positive >= clear_majority * negative; }

    /// A bed that rises through the datum has values near zero. Rows of both conventions leave a gap there, and cover
    /// the same range on each side of it.
    bool mixed() const
    {
        constexpr std::size_t enough = 10;
        if (std::min(negative, positive) < std::max(enough, (negative + positive) / 20))
            return false;
        const double shared = std::min(above.max, -below.min) - std::max(above.min, -below.max);
        const double reach = std::max(above.max, -below.min);
        const double usual_step = (above.max - below.min) / double(std::min(negative, positive));
        const double gap = std::min(above.min, -below.max);
        return shared > 0 && gap > std::max(0.05 * reach, 3 * usual_step);
    }

    std::string counts() const
    {
        return fmt::format("{} positive and {} negative", counted(positive, "value is", "values are"),
                           with_commas(negative));
    }
};

constexpr const char* say_which = "Say which they are with --z depth or --z elevation.";

/// The sign that the file states, if it does.
std::pair<Sign, const char*> stated_sign(RawSource& raw, const Signs& signs)
{
    std::pair stated(raw.sign_by_format, "as the format defines");
    if (stated.first == Sign::unknown)
        stated = {raw.sign_by_crs, "as its CRS states"};
    if (stated.first == Sign::depth && signs.mostly_negative())
        raw.source.doubt(
            Doubt::Kind::sign,
            fmt::format("It states that its values are depths, but {}, so most of it dries.", signs.counts()),
            say_which);
    // A CRS for heights is often just what the software offered.
    if (raw.sign_by_format == Sign::unknown && stated.first == Sign::elevation && raw.sign_by_name == Sign::depth &&
        signs.mostly_positive()) {
        raw.source.doubt(Doubt::Kind::sign,
                         "Its values are read as depths, as they are named, but its CRS is for heights.", say_which);
        return {Sign::depth, "by its name"};
    }
    return stated;
}

std::pair<Sign, const char*> decide_sign(RawSource& raw, const ReadOptions& options, double unit)
{
    if (options.z == "depth" || options.z == "elevation")
        return {sign_named(options.z), "as told"};
    if (!options.z.empty())
        throw ReadError(fmt::format("--z must be depth or elevation, not \"{}\".", options.z));
    Source& source = raw.source;
    const Signs signs(source);
    if (const auto stated = stated_sign(raw, signs); stated.first != Sign::unknown)
        return stated;

    const bool mixed = signs.mixed();
    if (mixed && (raw.sign_by_name != Sign::unknown || signs.mostly_negative() || signs.mostly_positive()))
        source.doubt(
            Doubt::Kind::sign,
            fmt::format("{}, with none near zero, as if some rows held depths and others elevations.", signs.counts()),
            "Give all rows one sign, or confirm them with --z depth or --z elevation.");
    // This comes before the name, since columns called "depth" often hold negative elevations.
    if (signs.mostly_negative()) {
        if (raw.sign_by_name == Sign::depth && signs.positive > 0 && !mixed)
            source.doubt(Doubt::Kind::sign,
                         fmt::format("Its values are named as depths, but {}, so they are read as elevations. If they "
                                     "are depths, a bank that dries {:.2f} m is charted as water that deep.",
                                     signs.counts(), -signs.below.min * unit),
                         say_which);
        return {Sign::elevation, "since the values are mostly negative"};
    }
    if (raw.sign_by_name != Sign::unknown)
        return {raw.sign_by_name, "by its name"};
    if (raw.up_by_custom) {
        if (!signs.mostly_positive() || !options.water_level.empty() ||
            like_a_lake_bed({signs.above.min * unit, signs.above.max * unit}))
            return {Sign::elevation, "as is usual in its format"};
        source.doubt(Doubt::Kind::sign,
                     "Its values are read as depths, since they are mostly positive, but z points up in its format.",
                     "Give --z depth, or --z elevation with --water-level.");
    }
    if (!signs.mostly_positive())
        throw OptionNeeded("z", fmt::format("{}, so they could be depths or elevations. Say which with --z depth or "
                                            "--z elevation.",
                                            signs.counts()));
    if (!options.water_level.empty())
        throw OptionNeeded("z", "The values are mostly positive, like depths, but a water level applies to "
                                "elevations. Say which they are with --z depth or --z elevation.");
    raw.sign_guessed = true;
    return {Sign::depth, "since the values are mostly positive"};
}

bool same_length(std::string_view one, std::string_view other)
{
    // The two kinds of foot differ by less than any sounder can tell.
    return std::abs(metres_per(one).value_or(0) / metres_per(other).value_or(1) - 1) < 1e-3;
}

bool positions_are_in_feet(const RawSource& raw, const ReadOptions& options)
{
    const Crs crs = raw.crs.known() ? raw.crs : Crs::parse(options.crs);
    const double metres = crs.known() && !crs.geographic() ? crs.metres_per_unit() : raw.metres_per_xy;
    return std::abs(metres / 0.3048 - 1) < 0.01;
}

std::pair<std::string, const char*> decide_unit(RawSource& raw, const ReadOptions& options)
{
    Source& source = raw.source;
    const auto confirm = [](std::string_view one, std::string_view other) {
        const auto typed = [](std::string_view unit) { return same_length(unit, "ft") ? "ft" : unit; };
        return fmt::format("Give --units {} or --units {}.", typed(one), typed(other));
    };
    if (!options.units.empty())
        return {options.units, "as told"};
    if (!raw.unit.empty()) {
        if (metres_per(raw.unit) && metres_per(raw.unit_by_crs) && !same_length(raw.unit, raw.unit_by_crs))
            source.doubt(Doubt::Kind::unit,
                         fmt::format("Its values are read in {}, as it states, but its vertical CRS is in {}.",
                                     raw.unit, raw.unit_by_crs),
                         confirm(raw.unit, raw.unit_by_crs));
        return {raw.unit, "as stated"};
    }
    if (!raw.unit_by_crs.empty())
        return {raw.unit_by_crs, "as its CRS states"};
    if (metres_per(raw.unit_hint)) {
        if (!same_length(raw.unit_hint, "m"))
            source.doubt(
                Doubt::Kind::unit,
                fmt::format("Its values are read in {}, which only {} suggests.", raw.unit_hint, raw.unit_hint_in),
                confirm(raw.unit_hint, "m"));
        return {raw.unit_hint, "as it suggests"};
    }
    if (!raw.unit_hint.empty())
        source.doubt(Doubt::Kind::unit,
                     fmt::format("Its values are read as metres, but {} has \"{}\", which is no known unit.",
                                 raw.unit_hint_in, raw.unit_hint),
                     confirm("ft", "m"));
    else if (positions_are_in_feet(raw, options))
        source.doubt(Doubt::Kind::unit,
                     "Its values are read as metres, but its positions are in feet. If the values are feet too, the "
                     "chart shows over three times the water that there is.",
                     confirm("ft", "m"));
    return {"m", "assumed"};
}

} // namespace

Sign sign_named(std::string_view name)
{
    const std::string lower = lower_case(name);
    const auto has_any = [&](std::initializer_list<const char*> words) {
        return std::ranges::any_of(words, [&](const char* word) { return lower.find(word) != std::string::npos; });
    };
    if (has_any({"depth", "tiefe", "diepte", "profond", "profund", "dybde", "djup", "syvyys", "łębokoś", "glebokosc",
                 "hloubka", "derinlik", "лубина", "水深"}))
        return Sign::depth;
    return has_any({"elev", "height", "altitude", "höhe", "hoehe", "hoogte"}) ? Sign::elevation : Sign::unknown;
}

std::optional<double> metres_per(std::string_view unit)
{
    const std::string lower = lower_case(trimmed(unit));
    const auto is_any = [&](std::initializer_list<const char*> names) { return std::ranges::count(names, lower) > 0; };
    if (is_any({"m", "metre", "metres", "meter", "meters", "metro", "metros", "metri", "mètre", "mètres", "mtr", "м"}))
        return 1;
    if (is_any({"ft", "foot", "feet", "international foot", "international_foot", "international_feet", "intft", "pied",
                "pieds", "pies", "piedi", "fuss", "fuß", "voet"}))
        return 0.3048;
    if (is_any({"us survey foot", "us survey feet", "ftus", "usft", "us-ft", "foot_us", "us_survey_foot",
                "us_survey_feet", "ft_us", "survey_feet", "survey_foot", "sft"}))
        return 1200.0 / 3937;
    if (is_any({"fathom", "fathoms", "fm", "fms", "fath", "faden", "brasses"}))
        return 1.8288;
    if (is_any({"dm", "decimetre", "decimetres", "decimeter", "decimeters"}))
        return 0.1;
    if (is_any({"cm", "centimetre", "centimetres", "centimeter", "centimeters", "см"}))
        return 0.01;
    if (is_any({"mm", "millimetre", "millimetres", "millimeter", "millimeters"}))
        return 0.001;
    if (is_any({"inch", "inches"}))
        return 0.0254;
    if (is_any({"yd", "yard", "yards"}))
        return 0.9144;
    return is_any({"km", "kilometre", "kilometres", "kilometer", "kilometers"}) ? std::optional(1000.0) : std::nullopt;
}

bool convert_to_depths(RawSource& raw, const ReadOptions& options)
{
    Source& source = raw.source;
    const auto water_level = options.water_level.empty() ? 0.0 : parse_number(options.water_level, '.');
    if (!water_level || !(std::abs(*water_level) < beyond_any_ocean))
        throw ReadError(fmt::format("--water-level must be an elevation in metres, not \"{}\".", options.water_level));
    if (raw.unit_by_crs.empty())
        note_vertical_crs(raw, options.crs);
    const auto [unit_name, unit_reason] = decide_unit(raw, options);
    const double unit = metres_per(unit_name).value_or(0);
    if (unit == 0)
        throw OptionNeeded("units",
                           fmt::format("The unit \"{}\" is not known. Give --units m, ft or fathom.", unit_name));
    raw.unit = unit_name;
    source.assumptions.push_back(fmt::format("unit: {}, {}", unit_name, unit_reason));
    clear_undeclared_nodata(source, unit);
    const auto [sign, reason] = decide_sign(raw, options, unit);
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
        sigma *= static_cast<float>(raw.uncertainty_95 ? unit / at_95_percent : unit);
    source.uncertainty_was_95 = raw.uncertainty_95 && !source.uncertainty.empty();
    if (source.uncertainty_was_95)
        source.assumptions.emplace_back("uncertainty: at 95 %");
    if (!source.datum.empty())
        source.assumptions.push_back("datum: " + source.datum);
    const auto columns =
        std::ranges::find_if(source.assumptions, [](auto& text) { return text.starts_with("columns:"); });
    if (depth.empty() && columns != source.assumptions.end())
        throw OptionNeeded("columns",
                           fmt::format("It holds no soundings: every z is nodata, or beyond any depth. It took "
                                       "{}. Choose others with --columns X,Y,Z.",
                                       *columns));
    if (depth.empty())
        throw ReadError("It holds no soundings: every value is nodata.");
    return sign == Sign::elevation && options.water_level.empty() && depth.max < 0;
}

void doubt_depths_of_a_lake(Source& source, const Box& extent)
{
    Range depth;
    for (const double z : source.depth)
        depth.add(z);
    // A survey of water that deep would be wider: one swath alone spans several times the depth.
    constexpr double least_width_per_depth = 20;
    if (like_a_lake_bed(depth) && extent.diagonal() < least_width_per_depth * depth.min)
        source.doubt(
            Doubt::Kind::sign,
            fmt::format("Its values are read as depths, but a survey {} m across is seldom all {:.0f} to {:.0f} m "
                        "deep. They may be the elevations of an inland bed.",
                        rounded_with_commas(std::max(extent.width(), extent.height())), depth.min, depth.max),
            "Give --z elevation with --water-level, or --z depth.");
}

} // namespace leadline
