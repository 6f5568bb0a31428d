#include "ui/model/document_mirror.h"

#include "core/tin/locate.h"

namespace leadline::ui {

std::optional<double> DocumentMirror::depthAt(Point p) const
{
    return isOpen() ? depth_at(mesh(), p, locateHint_) : std::nullopt;
}

std::optional<double> DocumentMirror::contourNear(Point p, double reach) const
{
    std::optional<double> nearest;
    if (!contours_)
        return nearest;
    for (const auto& chunk : *contours_) {
        if (!chunk->bounds.grown(reach).contains(p))
            continue;
        for (const auto& [level, points] : chunk->stretches) {
            if (const double gap = distance_to_line(points, p); gap < reach) {
                reach = gap;
                nearest = level;
            }
        }
    }
    return nearest;
}

void DocumentMirror::receive(Event& event)
{
    if (auto* settled = std::get_if<Settled>(&event)) {
        state_ = std::move(*settled);
        unchecked_ = false;
        Q_EMIT stateChanged();
    } else if (auto* built = std::get_if<Built>(&event)) {
        rebuild(*built);
        Q_EMIT surfaceChanged();
    } else if (auto* chosen = std::get_if<LevelsChosen>(&event)) {
        levels_ = std::move(chosen->levels);
        originalContours_ = std::move(chosen->original);
        Q_EMIT surfaceChanged();
    } else if (auto* frame = std::get_if<Frame>(&event)) {
        copy_.apply(frame->delta, std::move(frame->chunks));
        unchecked_ = unchecked_ || !frame->delta.empty();
        if (frame->contours) {
            contours_ = std::move(frame->contours);
            copy_.set_relief(std::move(frame->relief));
        }
        Q_EMIT surfaceChanged();
    }
}

void DocumentMirror::rebuild(Built& event)
{
    catalogue_ = std::move(event.catalogue);
    surveySummary_ = event.summary;
    soundingCount_ = event.soundings;
    copy_.reset(std::move(event.mesh), std::move(event.chunks));
    copy_.set_relief(std::move(event.relief));
    depthScale_ = depth_scale(copy_.usual_depths());
    locateHint_ = 0;
    unchecked_ = true;
    levels_.clear();
    contours_ = originalContours_ = nullptr;
    printed_.clear();
    state_.fit = {}; // it names vertices of the old mesh
    state_.verdicts = std::make_shared<const Verdicts>();
    if (event.opened) {
        state_ = {};
        Q_EMIT opened(*event.opened);
    }
    Q_EMIT surveyChanged();
}

void DocumentMirror::setPrinted(std::vector<PrintedSounding> printed)
{
    if (printed == printed_)
        return;
    printed_ = std::move(printed);
    Q_EMIT surfaceChanged();
}

} // namespace leadline::ui
