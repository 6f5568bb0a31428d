#pragma once

#include "core/base/progress.h"
#include "core/base/region.h"

#include <map>
#include <string>
#include <variant>

namespace leadline {

class Surface;
struct Step;

using Value = std::variant<bool, double, std::string, std::vector<double>, std::vector<Point>>;

/// Declares one setting of a step. The editor's form, the command-line flag and the recipe key all come from it.
struct Parameter {
    enum class Type {
        flag,
        integer,
        number,
        choice,
        levels, ///< a list of depths; left out, the chart's levels at the time that the step runs
        points,
    };

    const char* name;
    Type type;
    Value fallback;
    const char* title;
    const char* help;
    const char* unit = "";
    Range range{0, 1e12};
    const char* zero_means = nullptr; ///< where 0 stands for "automatic" or "no limit"
    std::vector<std::string> choices{};
};

/// Declares an operation on the surface. Each has a file in steps/ and a line in step_types().
struct StepType {
    const char* name;
    const char* title;
    const char* help;
    std::vector<Parameter> parameters;
    void (*run)(Surface&, const Step&, Progress&);
    /// The settings in a few words, for the history.
    std::string (*summary)(const Step&);

    /// Throws InputError if there is none of that name.
    const Parameter& parameter(std::string_view parameter_name) const;
};

const std::vector<StepType>& step_types();

/// Throws InputError if there is none of that name.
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

    /// Throws InputError for an unknown step or setting, or a value of the wrong type or out of range.
    void validate() const;
    /// Such as "Smooth: 10 passes, in a lasso".
    std::string description() const;
};

} // namespace leadline
