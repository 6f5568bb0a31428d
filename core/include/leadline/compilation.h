#pragma once

#include "leadline/chart_settings.h"
#include "leadline/doubt.h"
#include "leadline/errors.h"
#include "leadline/progress.h"
#include "leadline/sources.h"

#include <array>
#include <functional>
#include <memory>
#include <optional>

namespace leadline {

/// A chart in the making: its sources, what was decided about their soundings, the steps that shape the seabed, and its
/// settings. Depths are metres, positive down, and positions are metres in the working CRS.
///
/// Every change can be undone. One that throws an Error, or Cancelled from its Progress, has changed nothing. One
/// thread at a time may use it.
class Compilation {
public:
    /// Reads the sources, and triangulates the surveys among them.
    explicit Compilation(std::vector<SourceFile> sources, Progress& progress = no_progress());
    /// Opens a project, follows a recipe, or reads one survey.
    static Compilation open(const std::filesystem::path& path, Progress& progress = no_progress());
    Compilation(Compilation&& other) noexcept;
    Compilation& operator=(Compilation&& other) noexcept;
    ~Compilation();

    /// Each with its id.
    const std::vector<SourceFile>& sources() const;
    /// Adds, removes, mutes or re-reads sources, and replays the steps.
    void set_sources(std::vector<SourceFile> sources, Progress& progress = no_progress());
    /// Such as "EPSG:25833"; empty for plain metres on no particular datum.
    std::string working_crs() const;

    const ChartSettings& settings() const;
    /// Replays the steps that depend on the scale or the levels.
    void set_settings(const ChartSettings& settings, Progress& progress = no_progress());

    struct Sounding {
        SoundingId id;
        double x;
        double y;
        double depth; ///< after corrections
        Status status;
        double time;           ///< seconds, since 1970 if its file gives dates; NaN if it gives none
        std::string_view line; ///< of the survey; may be empty
    };
    /// Those of the surveys that are not muted, rejected ones too.
    void for_each_sounding(const std::function<void(const Sounding&)>& visit) const;

    /// What may have been misread, and what screening finds among the soundings. A chart that passes its check is safe
    /// only if none of these is founded. A source's `reading.accept` settles those that have been looked into.
    std::vector<Doubt> doubts(Progress& progress = no_progress()) const;

    // A step is written as in a recipe: {"step": "smooth", "passes": 20}, or {"step": "reject", "soundings": [[1,
    // 57]]}.

    /// Those that lead to the present surface, in the order in which they run. One that no longer applied in a replay
    /// is "muted", and has a "problem".
    std::vector<std::string> steps() const;
    /// Corrections and decisions go before the first step on the surface. Returns false if it changed nothing.
    bool run(std::string_view step, Progress& progress = no_progress());
    /// Places count from 0. Give "muted": true to mute a step.
    void change_step(std::size_t place, std::string_view step, Progress& progress = no_progress());
    void move_step(std::size_t from, std::size_t to, Progress& progress = no_progress());
    void delete_step(std::size_t place, Progress& progress = no_progress());
    /// Does what `leadline chart` does, as one change: sets blunders aside, fills in the settings that are left open,
    /// and generalises.
    void make_chart(Progress& progress = no_progress());
    void undo(Progress& progress = no_progress());
    void redo(Progress& progress = no_progress());

    using Position = std::array<double, 2>;
    enum class Seabed {
        bed,  ///< the best estimate: the history without the steps that only lift
        chart ///< what is charted
    };
    /// Nothing where the surface does not reach.
    std::vector<std::optional<double>> depths_at(const std::vector<Position>& positions, Seabed seabed,
                                                 Progress& progress = no_progress()) const;

    /// One unbroken line, with shoal water on its right.
    struct ContourLine {
        double level;
        std::vector<Position> points;
    };
    std::vector<ContourLine> contours() const;

    struct Check {
        bool written;                ///< only a chart that is safe and sound is
        std::size_t soundings;       ///< that it was checked against
        std::size_t unsafe;          ///< those at which it shows more water than was measured
        std::string verdict;         ///< one sentence that names every kind of fault
        std::vector<Doubt> doubts{}; ///< about this output alone, besides those of doubts()
    };
    /// Writes a chart, sheet, report or surface, as the ending says, and checks it as written against every sounding.
    Check export_chart(const std::filesystem::path& path, Progress& progress = no_progress()) const;
    /// A project holds everything, and opens without the sources' files.
    void save_project(const std::filesystem::path& path, Progress& progress = no_progress()) const;
    void save_recipe(const std::filesystem::path& path) const;

private:
    struct State;
    explicit Compilation(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

} // namespace leadline
