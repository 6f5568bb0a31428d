#pragma once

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
    std::string run(const Step& step);
    std::string preview(const Step& step);
    std::string go_to(std::size_t position);
    std::string undo();
    std::string redo();
    std::string set_levels(const LevelChoice& choice);
    std::string save_project(const std::filesystem::path& path, const ViewState& view);
    std::string export_chart(const std::filesystem::path& path, const ExportOptions& options);
    std::string export_tin(const std::filesystem::path& path);

    /// Throws InputError if none is open.
    Document& document();

    /// The worker calls these round each job.
    void begin(std::stop_token stop);
    void settle();
    /// Unlike the rest, this may be called from any thread.
    void frame_shown() { --unshown_frames_; }

private:
    using Clock = std::chrono::steady_clock;

    void report(std::string_view stage, double fraction) override;
    bool wants_frame() const override;
    void adopt(Document document, const ViewState& view, const std::filesystem::path& project);
    void announce_levels();
    void post_frame(bool with_contours);

    Post post_;
    std::optional<Document> document_;
    Contours contours_; ///< of the mesh as last posted; null if they are yet to be traced
    std::stop_token stop_;
    bool streaming_ = false;
    bool silent_ = false;
    std::atomic<int> unshown_frames_ = 0;
    Clock::time_point next_report_;
    Clock::time_point next_frame_;
    Clock::time_point next_tracing_;
};

} // namespace leadline::ui
