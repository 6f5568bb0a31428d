#include "ui/worker/view_feed.h"

#include "core/io/source_set.h"
#include "core/survey/soundings.h"
#include "leadline/errors.h"

namespace leadline::ui {

void ViewFeed::open(const ViewState& view)
{
    opening_ = view;
    survey_.reset();
}

void ViewFeed::begin()
{
    frame_wanted_at_.reset();
    views_rested_at_ = traced_at_ = Clock::now();
    next_frame_ = Clock::now() + frame_interval;
}

void ViewFeed::post_changes(Document& document, bool with_contours)
{
    // Should this fail halfway, the views have missed a change, and get the whole mesh next time.
    const bool built = std::exchange(survey_, nullptr) != document.shared_survey();
    if (built)
        post_mesh(document);
    if (levels_ != document.levels()) {
        const auto start = Clock::now();
        post_levels(document);
        if (built)
            whole_tracing_ = Clock::now() - start;
    }
    post_frame(document, with_contours);
    survey_ = document.shared_survey();
}

void ViewFeed::post_mesh(Document& document)
{
    const Survey& survey = document.survey();
    const SurveySummary summary = summarise(survey);
    const std::size_t soundings =
        survey.boundary.polygons.empty() ? summary.soundings : soundings_within_boundary(survey).size();
    document.start_streaming();
    live_.emplace(document.mesh());
    levels_.reset();
    post_(Built{std::make_shared<const Catalogue>(document.shared_survey(), document.source_set().survey), summary,
                soundings, document.mesh(), live_->chunks(), live_->relief(), opening_});
    opening_.reset();
}

void ViewFeed::post_levels(const Document& document)
{
    const std::vector<double>& levels = document.levels();
    live_->set_levels(levels);
    traced_ = false;
    // Just after it was built, the live surface is the original one, and its contours serve twice.
    if (document.history().position == 0 && !levels_) {
        post_(LevelsChosen{levels, std::make_shared<const LiveContours>(live_->contours())});
    } else {
        const Mesh original = document.original_mesh();
        LiveSurface traced(original);
        traced.set_levels(levels);
        post_(LevelsChosen{levels, std::make_shared<const LiveContours>(traced.contours())});
    }
    levels_ = levels;
}

bool ViewFeed::wants_frame() const
{
    if (!frame_wanted_at_ && unshown_frames_ == 0 && Clock::now() >= std::max(next_frame_, views_rested_at_.load()))
        frame_wanted_at_ = Clock::now();
    return frame_wanted_at_.has_value();
}

void ViewFeed::frame_shown()
{
    // Without a graphics card, drawing takes the cores from the step, so it gets only a seventh of the time.
    const auto now = Clock::now();
    views_rested_at_ = now + std::min<Clock::duration>(6 * (now - posted_at_.load()), 25 * frame_interval);
    --unshown_frames_;
}

void ViewFeed::post_frame(Document& document, bool with_contours)
{
    // On a large mesh frames and contours come less often, so that each takes at most a tenth of the step's time.
    const auto start = std::exchange(frame_wanted_at_, {}).value_or(Clock::now());
    Frame frame{document.take_changes(), {}, {}, {}};
    live_->note(frame.delta);
    frame.chunks = live_->chunks();
    const auto collected = Clock::now();
    traced_ = traced_ && frame.delta.empty();
    const double stale = live_->untraced_share();
    // The views must never be left with a large mesh and no relief to draw it from.
    with_contours = with_contours || collected - traced_at_ >= 9 * stale * whole_tracing_ ||
                    (document.mesh().triangle_count() > LiveSurface::most_drawn_triangles && !has_relief_);
    if (with_contours && !traced_) {
        try {
            frame.contours = std::make_shared<const LiveContours>(live_->contours());
        } catch (const UsageError&) { // more than can be drawn
            frame.contours = std::make_shared<const LiveContours>();
        }
        frame.relief = live_->relief();
        traced_ = true;
        has_relief_ = frame.relief != nullptr;
        traced_at_ = Clock::now();
        if (stale > 0.5)
            whole_tracing_ = (traced_at_ - collected) / stale;
    }
    next_frame_ = Clock::now() + std::max<Clock::duration>(frame_interval, 9 * (collected - start));
    if (frame.delta.empty() && !frame.contours)
        return;
    ++unshown_frames_;
    posted_at_ = Clock::now();
    post_(std::move(frame));
}

} // namespace leadline::ui
