#pragma once

#include "ui/worker/events.h"

#include <atomic>
#include <chrono>

namespace leadline::ui {

/// Keeps the views' copy of a document's mesh and contours up to date, at a pace that leaves a running step most of
/// the time.
class ViewFeed {
public:
    using Post = std::function<void(Event)>;
    static constexpr std::chrono::milliseconds frame_interval{33};

    explicit ViewFeed(Post post) : post_(std::move(post)) {}

    /// Call when another document has taken the place of the last.
    void open(const ViewState& view);
    /// Call at the start of each job.
    void begin();
    /// Whether the views are ready for a frame of a running step.
    bool wants_frame() const;
    /// Posts all that has changed. While a step runs, contours come only when there is time for them.
    void post_changes(Document& document, bool with_contours);
    /// Unlike the rest, this may be called from any thread.
    void frame_shown();

    /// As of the last changes that were posted.
    LiveSurface& live() { return live_.value(); }

private:
    using Clock = std::chrono::steady_clock;

    void post_mesh(Document& document);
    void post_levels(const Document& document);
    void post_frame(Document& document, bool with_contours);

    Post post_;
    std::optional<ViewState> opening_;
    std::shared_ptr<const Survey> survey_;      ///< whose mesh the views have; null if they need it whole
    std::optional<std::vector<double>> levels_; ///< that they have
    std::optional<LiveSurface> live_;
    bool traced_ = false; ///< whether they have its contours
    bool has_relief_ = false;

    std::atomic<int> unshown_frames_ = 0;
    std::atomic<Clock::time_point> posted_at_;
    std::atomic<Clock::time_point> views_rested_at_;
    Clock::time_point next_frame_;
    Clock::time_point traced_at_;
    std::chrono::duration<double> whole_tracing_{}; ///< what all contours and the relief took last time
    mutable std::optional<Clock::time_point> frame_wanted_at_;
};

} // namespace leadline::ui
