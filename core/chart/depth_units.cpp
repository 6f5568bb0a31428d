#include "core/chart/depth_units.h"

#include "core/chart/printed_depth.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace leadline {
namespace {

constexpr double foot = 0.3048;
constexpr std::array<std::string_view, feet_in_a_fathom> subscripts{"₀", "₁", "₂", "₃", "₄", "₅"};

} // namespace

const char* unit_key(DepthUnit units)
{
    return depth_unit_keys.at(static_cast<std::size_t>(units));
}

std::optional<DepthUnit> depth_unit_keyed(std::string_view key)
{
    for (const DepthUnit units : {DepthUnit::metres, DepthUnit::feet, DepthUnit::fathoms})
        if (key == unit_key(units) || key == unit_name(units) || key == unit_symbol(units))
            return units;
    return std::nullopt;
}

const char* unit_name(DepthUnit units)
{
    return std::array{"metres", "feet", "fathoms"}.at(static_cast<std::size_t>(units));
}

const char* unit_symbol(DepthUnit units)
{
    return std::array{"m", "ft", "fm"}.at(static_cast<std::size_t>(units));
}

double metres_in(DepthUnit units)
{
    return std::array{1.0, foot, feet_in_a_fathom * foot}.at(static_cast<std::size_t>(units));
}

double to_metres(double value, DepthUnit units)
{
    // Adding zero turns -0 into 0.
    return std::round(value * metres_in(units) * 1e9) / 1e9 + 0.0;
}

std::string level_label(double level, DepthUnit units)
{
    if (units == DepthUnit::metres)
        return fmt::format("{:g}", level + 0.0);
    // A level that was chosen in other units is no round number in these. It errs on the shoal side.
    constexpr double hair = 1e-6;
    return fmt::format("{:g}", std::floor(level / metres_in(units) * 100 + hair) / 100 + 0.0);
}

std::string figure_label(double printed, DepthUnit units)
{
    const Figures figures(printed, units);
    std::string label = (figures.dries ? "-" : "") + figures.metres;
    if (figures.decimetres.empty())
        return label;
    if (units == DepthUnit::fathoms)
        return label.append(subscripts.at(static_cast<std::size_t>(figures.decimetres.front() - '0')));
    return label + "." + figures.decimetres;
}

std::optional<double> depth_of_label(std::string_view label, DepthUnit units)
{
    double feet = 0;
    for (std::size_t i = 0; i < subscripts.size() && units == DepthUnit::fathoms; ++i) {
        if (label.ends_with(subscripts[i])) {
            label.remove_suffix(subscripts[i].size());
            feet = double(i);
            break;
        }
    }
    double value = 0;
    const char* const end = label.data() + label.size();
    if (const auto [last, error] = std::from_chars(label.data(), end, value);
        error != std::errc{} || last != end || !std::isfinite(value))
        return std::nullopt;
    return to_metres(value + std::copysign(feet / feet_in_a_fathom, value), units);
}

} // namespace leadline
