#pragma once

#include "core/geometry/region.h"
#include "leadline/chart_settings.h"
#include "leadline/progress.h"
#include "leadline/sources.h"

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>

namespace leadline {

class Surface;
struct Step;
struct Survey;
struct Decisions;
struct SelectionOptions;

using Value = std::variant<bool, double, std::string, std::vector<double>, std::vector<Point>>;

/// What a step may take its settings from.
struct StepContext {
    const ChartSettings& settings;
    const std::vector<double>& levels;
    const std::vector<SourceFile>& sources;
    const Survey& survey;
};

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
    /// Its value where it is left out or automatic. While it has that value, it follows changes to the document.
    /// Levels need none.
    Value (*from_document)(const StepContext&) = nullptr;
    bool has_flag = true; ///< false if only the editor and recipes set it
    /// For a setting that came after release 0.1: the value that replays a step which was stored without it.
    std::optional<Value> formerly{};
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
    const ReadOptions& read_options; ///< of the first survey
    Decisions* decisions = nullptr;  ///< so far; null where no document keeps them
};

/// Where in the flow from sources to chart a step acts. Whenever they are made, corrections run first and decisions
/// next. The others run in the history's order.
enum class StepStage {
    correction, ///< of the soundings' depths
    decision,   ///< rejects, accepts or designates soundings
    bed,        ///< changes the best estimate of the seabed
    chart,      ///< only lifts the surface, or says what to print
};

/// What a step asks of a job in tiles.
struct TileNeeds {
    double passes = 1;      ///< on each tile: it reaches as far as this many passes of smoothing
    int rings = 0;          ///< once joined: of neighbours round each contour
    double scale = 0;       ///< once joined: it selects soundings for this scale
    bool whole_bed = false; ///< once joined: it needs the shape between the contours too...
    double error = 0;       ///< ...to within this many metres; 0 for a hundredth of the depth range
};

/// Declares an operation. Each is a file in steps/, which the build finds by its name; no other code lists them.
struct StepType {
    const char* name;
    const char* title;
    const char* help;
    std::vector<Parameter> parameters;
    void (*run)(Subject&, const Step&, Progress&);
    /// The settings in a few words, for the history.
    std::string (*summary)(const Step&);
    bool has_form = true; ///< false if the editor runs it from a tool, a panel or a menu

    StepStage stage = StepStage::bed;
    /// Its place in forms and menus, and among the steps that one command line gives.
    int order = 1000;
    /// Which commands have flags for it: all that make a surface, or contour alone.
    enum class Flags { none, cleaning, shaping } flags = Flags::none;
    /// Its entries in the editor's menu: one that runs it at once, and one that first asks for its "file".
    struct Menu {
        const char* at_once = nullptr;
        const char* with_file = nullptr;
        enum class File { table, outlines, soundings } file = File::table;
    } menu{};
    struct InTiles {
        bool each = false;   ///< it can run on each tile by itself, since it changes only depths and looks only nearby
        bool joined = false; ///< it can run on the skeleton that is joined from all tiles
        TileNeeds (*needs)(const Step&) = nullptr;
        /// Why it cannot run on a survey; empty if it can. One tile may lack what the whole survey has.
        std::string (*lack)(const Survey&) = nullptr;
        bool whole_region = false; ///< given only a lasso, it must see all of that at once
    } in_tiles{};

    /// What a correction does in place of `run`.
    void (*correct)(Survey&, const Step&) = nullptr;
    /// Its "points" stand for the soundings there, which the history then knows by their ids.
    bool names_soundings = false;
    /// It brings soundings of its own, which are in no source.
    bool adds_soundings = false;
    /// Set if it makes the chart one for a scale.
    SelectionOptions (*selection)(const Step&, const Box& extent) = nullptr;

    /// Throws UsageError if there is none of that name.
    const Parameter& parameter(std::string_view parameter_name) const;
};

/// By their `order`.
const std::vector<StepType>& step_types();

/// Throws UsageError if there is none of that name.
const StepType& step_type(std::string_view name);

/// A sounding that a step is about.
struct NamedSounding {
    SoundingId id;
    /// Where it lay. Should another be in its row now, as after the file was edited, this finds it again.
    std::optional<Point> position{};

    friend bool operator==(const NamedSounding&, const NamedSounding&) = default;
};

/// One operation with its settings. Those left out take their defaults.
struct Step {
    std::string name;
    std::map<std::string, Value, std::less<>> values{};
    Region region{};
    std::vector<NamedSounding> soundings{};
    bool muted = false;    ///< it stays in the history, but does not run
    std::string problem{}; ///< why a replay muted it

    friend bool operator==(const Step&, const Step&) = default;

    template <class T>
    const T& get(std::string_view parameter) const
    {
        const auto found = values.find(parameter);
        return std::get<T>(found != values.end() ? found->second : step_type(name).parameter(parameter).fallback);
    }

    const StepType& type() const { return step_type(name); }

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
