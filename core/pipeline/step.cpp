#include "core/pipeline/step.h"

#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

/// The build writes this from the names of the files in steps/.
std::vector<StepType> declared_steps();

namespace {

template <class Named>
const Named& find_named(const std::vector<Named>& all, std::string_view name, std::string_view complaint)
{
    std::vector<std::string_view> names;
    for (const Named& candidate : all) {
        if (candidate.name == name)
            return candidate;
        names.emplace_back(candidate.name);
    }
    throw UsageError(fmt::format("{} \"{}\". There are: {}.", complaint, name, fmt::join(names, ", ")));
}

bool all_finite(std::span<const Point> points)
{
    return std::ranges::all_of(points, [](Point p) { return std::abs(p.x) + std::abs(p.y) < 1e12; });
}

/// What the value should have been; empty if it is fine.
std::string expectation(const Parameter& parameter, const Value& value)
{
    const auto unless = [](bool fine, const std::string& text) { return fine ? std::string() : text; };
    switch (parameter.type) {
    case Parameter::Type::flag:
        return unless(std::holds_alternative<bool>(value), "true or false");
    case Parameter::Type::integer:
    case Parameter::Type::number: {
        const bool whole = parameter.type == Parameter::Type::integer;
        const auto* number = std::get_if<double>(&value);
        return unless(number != nullptr && *number >= parameter.range.min && *number <= parameter.range.max &&
                          (!whole || *number == std::floor(*number)),
                      fmt::format("a {}number from {:g} to {:g}", whole ? "whole " : "", parameter.range.min,
                                  parameter.range.max));
    }
    case Parameter::Type::choice: {
        const auto* text = std::get_if<std::string>(&value);
        return unless(text != nullptr && std::ranges::count(parameter.choices, *text) > 0,
                      fmt::format("one of {}", fmt::join(parameter.choices, ", ")));
    }
    case Parameter::Type::file:
        return unless(std::holds_alternative<std::string>(value), "the name of a file");
    case Parameter::Type::numbers:
    case Parameter::Type::levels: {
        const auto* depths = std::get_if<std::vector<double>>(&value);
        return unless(depths != nullptr &&
                          std::ranges::all_of(*depths, [](double depth) { return std::abs(depth) < 1e5; }),
                      "a list of depths");
    }
    case Parameter::Type::points: {
        const auto* points = std::get_if<std::vector<Point>>(&value);
        return unless(points != nullptr && all_finite(*points), "a list of [x, y] positions");
    }
    }
    return {};
}

} // namespace

const std::vector<StepType>& step_types()
{
    static const std::vector<StepType> types = [] {
        std::vector<StepType> all = declared_steps();
        std::ranges::stable_sort(all, {}, &StepType::order);
        return all;
    }();
    return types;
}

const StepType& step_type(std::string_view name)
{
    return find_named(step_types(), name, "There is no step");
}

const Parameter& StepType::parameter(std::string_view parameter_name) const
{
    return find_named(parameters, parameter_name, fmt::format("The step {} has no setting", name));
}

const Line& Step::points(std::size_t needed) const
{
    const Line& given = get<Line>("points");
    if (given.size() != needed)
        throw UsageError(fmt::format("The step {} takes {} in \"points\".", name,
                                     needed == 1 ? "one position" : fmt::format("{} positions", needed)));
    return given;
}

void Step::each_file(const std::function<void(std::string&)>& visit)
{
    for (auto& [key, value] : values)
        if (step_type(name).parameter(key).type == Parameter::Type::file && !std::get<std::string>(value).empty())
            visit(std::get<std::string>(value));
}

void Step::validate() const
{
    const StepType& type = this->type();
    for (const auto& [key, value] : values)
        if (const std::string expected = expectation(type.parameter(key), value); !expected.empty())
            throw UsageError(fmt::format("The setting {} of {} must be {}.", key, name, expected));
    if ((!region.outline.empty() && region.outline.size() < 3) || (!region.stroke.empty() && !(region.radius > 0)) ||
        !all_finite(region.outline) || !all_finite(region.stroke))
        throw UsageError("A region needs an outline of at least three points, or a stroke with a radius above 0.");
    if (!soundings.empty() && !type.names_soundings)
        throw UsageError(fmt::format("The step {} takes no \"soundings\".", name));
}

std::string Step::description() const
{
    const StepType& type = this->type();
    std::string text = type.title;
    if (const std::string summary = type.summary(*this); !summary.empty())
        text += ": " + summary;
    if (!region.everywhere())
        text += region.outline.empty() ? ", brushed" : ", in a lasso";
    return text;
}

} // namespace leadline
