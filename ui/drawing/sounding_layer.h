#pragma once

#include "render/sounding_marks.h"
#include "ui/drawing/scene.h"

class QPainter;

namespace leadline::ui {

QString titleOf(render::SoundingColouring colouring);

/// The soundings of one drawing.
class SoundingLayer {
public:
    /// `pixel` is a point of the screen, in metres.
    SoundingLayer(const Scene& scene, const Box& seen, double pixel);

    /// Whether the dots' colours show something else than depth. The seabed is then better left grey.
    static bool wantsGreyBed(const Display& display);

    void draw(render::Picture& picture, const render::MarkStyle& style,
              const std::function<std::optional<Point>(SoundingPlace)>& pixelOf) const;
    /// With the tracks.
    void drawInPlan(render::Picture& picture, const render::MarkStyle& style) const;
    /// Writes the depths beside the dots, once there is room: the shoalest first, and clear of what is `taken`, which
    /// it adds to.
    void paintFigures(QPainter& painter, const render::Viewport& viewport, std::vector<Box>& taken) const;
    Legend legend() const;

private:
    const Scene& scene_;
    render::SoundingColours colours_;
    render::SoundingMarks marks_;
};

} // namespace leadline::ui
