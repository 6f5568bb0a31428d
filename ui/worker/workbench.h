#pragma once

#include "core/store/recovery.h"
#include "core/tiles/tiled_survey.h"
#include "ui/worker/events.h"

#include <atomic>
#include <chrono>
#include <stop_token>

namespace leadline::ui {

/// The document as a job sees it, on the worker's thread. Each operation posts its own events, and returns a few words
/// for the status bar.
class Workbench : private Progress {
public:
    using Post = std::function<void(Event)>;

    explicit Workbench(Post post) : post_(std::move(post)) {}

    /// Opens the recipe's inputs and follows its steps. If they cannot be read, the old document stays.
    std::string open(const Recipe& recipe);
    std::string open_project(const std::filesystem::path& path);
    std::string follow(const Recipe& recipe);
    /// Adds metres to each file's depths, and repeats the steps. The files are not read again.
    std::string shift_surveys(const std::vector<double>& metres);
    /// Charts a survey without opening it.
    std::string chart_in_tiles(const Recipe& recipe, const TileOptions& options);
    /// From now on, unsaved steps are noted in a journal in that folder.
    void keep_journal_in(const std::filesystem::path& folder) { journal_.emplace(StepJournal::new_path(folder)); }
    /// Opens the work in a journal that another editor has left, and takes its place.
    std::string recover(const std::filesystem::path& journal);
    std::string run(const Step& step);
    Previewed preview(const Step& step);
    std::string go_to(std::size_t position);
    std::string undo();
    std::string redo();
    std::string set_levels(const LevelChoice& choice);
    std::string save_project(const std::filesystem::path& path, const ViewState& view);
    std::string export_chart(const std::filesystem::path& path, const ExportOptions& options);
    /// Runs `write`, which exports something to a path.
    std::string export_file(const std::filesystem::path& path, const std::function<void(const Document&)>& write);
    void answer(std::function<void()> deliver) { post_(Answered{std::move(deliver)}); }
    Progress& progress() { return *this; }

    /// Throws UsageError if none is open.
    Document& document();

    /// The worker calls these round each job.
    void begin(std::stop_token stop, bool silent);
    void settle();
    /// Unlike the rest, this may be called from any thread.
    void frame_shown();

private:
    using Clock = std::chrono::steady_clock;

    void report(std::string_view stage, double fraction) override;
    bool wants_frame() const override;
    bool wants_errors() const override { return streaming_; }
    void report_errors(const ErrorPoint& point) override;
    void adopt(Document document, const ViewState& view, const std::filesystem::path& project);
    void announce_levels();
    /// Returns a warning if that fails.
    std::string update_journal();
    void post_frame(bool with_contours);

    Post post_;
    std::optional<Document> document_;
    std::optional<StepJournal> journal_;
    std::unique_ptr<ProjectClaim> claim_; ///< null until it is a project
    bool shifted_ = false;                ///< whether it differs from its files by more than its steps
    std::optional<LiveSurface> live_;     ///< as of the last Frame
    bool traced_ = false;                 ///< whether the views have its contours
    bool has_relief_ = false;
    std::vector<ErrorPoint> curve_;
    std::stop_token stop_;
    bool streaming_ = false;
    bool silent_ = false;
    std::atomic<int> unshown_frames_ = 0;
    std::atomic<Clock::time_point> posted_at_;
    std::atomic<Clock::time_point> views_rested_at_;
    Clock::time_point next_report_;
    Clock::time_point next_frame_;
    Clock::time_point traced_at_;
    std::chrono::duration<double> whole_tracing_{}; ///< what all contours and the relief took last time
    mutable std::optional<Clock::time_point> frame_wanted_at_;
};

} // namespace leadline::ui
