#pragma once

#include "core/store/recovery.h"
#include "core/tiles/tiled_survey.h"
#include "ui/worker/view_feed.h"

#include <stop_token>

namespace leadline::ui {

/// The document as a job sees it, on the worker's thread. Each operation posts its own events, and returns a few words
/// for the status bar.
class Workbench : private Progress {
public:
    using Post = ViewFeed::Post;
    using Change = std::function<void(Document&, Progress&)>;

    explicit Workbench(const Post& post) : post_(post), views_(post) {}

    /// Opens the recipe's inputs and follows its steps. If they cannot be read, the old document stays.
    std::string open(const Recipe& recipe);
    std::string open_project(const std::filesystem::path& path);
    /// Charts a survey without opening it.
    std::string chart_in_tiles(const Recipe& recipe, const TileOptions& options);
    /// From now on, unsaved work is noted in a journal in that folder.
    void keep_journal_in(const std::filesystem::path& folder) { journal_.emplace(StepJournal::new_path(folder)); }
    /// Opens the work in a journal that another editor has left, and takes its place.
    std::string recover(const std::filesystem::path& journal);

    /// Runs a step, and streams it to the views.
    std::string run(const Step& step);
    /// Makes one other change to the document, and says which steps no longer apply after it.
    std::string change(const Change& make);
    std::string follow(const Recipe& recipe);
    std::string go_to(std::size_t position);
    std::string undo();
    std::string redo();
    Previewed preview(const Step& step);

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
    void frame_shown() { views_.frame_shown(); }

private:
    void report(std::string_view stage, double fraction) override;
    bool wants_frame() const override { return streaming_ && views_.wants_frame(); }
    bool wants_errors() const override { return streaming_; }
    void report_errors(const ErrorPoint& point) override;
    void adopt(Document document, const ViewState& view);
    /// Triangulates the comparisons or designs, if they have changed.
    void update_second(Progress& progress);
    /// The survey is screened once, however often it is asked.
    std::vector<Finding> findings();
    /// Returns a warning if that fails.
    std::string update_journal();

    Post post_;
    ViewFeed views_;
    std::optional<Document> document_;
    std::optional<StepJournal> journal_;
    std::unique_ptr<ProjectClaim> claim_; ///< null until it is a project
    std::shared_ptr<const SecondSurvey> second_;
    std::vector<std::shared_ptr<const void>> second_from_; ///< the soundings and the boundary that it was built from
    Screening screening_;
    std::weak_ptr<const Survey> screened_;
    std::vector<ErrorPoint> curve_;
    std::stop_token stop_;
    bool streaming_ = false;
    bool silent_ = false;
    std::chrono::steady_clock::time_point next_report_;
};

} // namespace leadline::ui
