#pragma once

#include "core/geometry/region.h"
#include "leadline/progress.h"

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>

namespace leadline {

class Surface;
struct Step;
struct Survey;
struct ReadOptions;

using Value = std::variant<bool, double, std::string, std::vector<double>, std::vector<Point>>;

/// Declares one setting of a step. The editor's form, the command-line flag and the recipe key all come from it.
struct Parameter {
    enum class Type {
        flag,
        integer,
        number,
        choice,
        numbers,
        levels, ///< a list of depths; left out, the chart's levels at the time that the step runs
        points,
        file, ///< a path, or empty
    };

    const char* name;
    Type type;
    Value fallback;
    const char* title;
    const char* help;
    const char* unit = "";
    Range range{0, 1e12};
    const char* zero_means = nullptr; ///< where the least value stands for "automatic" or "no limit"
    std::vector<std::string> choices{};
    /// The form shows it only while another setting has one of some values.
    struct Condition {
        const char* setting = nullptr;
        std::vector<std::string> values{};
    } shown_if{};
};

/// The setting "points", for a step that a tool gives its positions.
inline Parameter points_parameter(const char* help)
{
    return {.name = "points",
            .type = Parameter::Type::points,
            .fallback = std::vector<Point>{},
            .title = "Points",
            .help = help};
}

/// What a step works on.
struct Subject {
    Surface& surface;
    std::shared_ptr<const Survey> survey;
    const ReadOptions& read_options;
};

/// Declares an operation on the surface. Each has a file in steps/ and a line in step_types().
struct StepType {
    const char* name;
    const char* title;
    const char* help;
    std::vector<Parameter> parameters;
    void (*run)(Subject&, const Step&, Progress&);
    /// The settings in a few words, for the history.
    std::string (*summary)(const Step&);
    bool has_form = true; ///< false if the editor runs it from a tool, a panel or a menu

    /// Throws UsageError if there is none of that name.
    const Parameter& parameter(std::string_view parameter_name) const;
};

const std::vector<StepType>& step_types();

/// Throws UsageError if there is none of that name.
const StepType& step_type(std::string_view name);

/// One operation with its settings. Those left out take their defaults.
struct Step {
    std::string name;
    std::map<std::string, Value, std::less<>> values{};
    Region region{};

    friend bool operator==(const Step&, const Step&) = default;

    template <class T>
    const T& get(std::string_view parameter) const
    {
        const auto found = values.find(parameter);
        return std::get<T>(found != values.end() ? found->second : step_type(name).parameter(parameter).fallback);
    }

    /// The place of a choice among those that the setting offers, as an enumerator.
    template <class Enum>
    Enum choice(std::string_view parameter) const
    {
        const auto& choices = step_type(name).parameter(parameter).choices;
        return static_cast<Enum>(std::ranges::find(choices, get<std::string>(parameter)) - choices.begin());
    }
    std::size_t count(std::string_view parameter) const { return static_cast<std::size_t>(get<double>(parameter)); }
    /// The setting "points". Throws UsageError unless there are that many.
    const Line& points(std::size_t needed) const;
    /// Calls `visit` with each path that it names, which may change it.
    void each_file(const std::function<void(std::string&)>& visit);

    /// Throws UsageError for an unknown step or setting, or a value of the wrong type or out of range.
    void validate() const;
    /// Such as "Smooth: 10 passes, in a lasso".
    std::string description() const;
};

} // namespace leadline
