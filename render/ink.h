#pragma once

#include "core/chart/chart.h"
#include "render/picture.h"

// Smooth lines and dots on a Picture. Sizes and pixels are the picture's own.

namespace leadline::render {

struct Ink {
    Colour colour;
    double width = 1;
    double opacity = 1;
};

/// Lines of one ink. They show once it is lifted, and where they overlap they are no darker. Their ends are round, so
/// a ring smaller than a pixel, which may mark a rock, still leaves a dot.
class Pen {
public:
    Pen(Picture& picture, const Ink& ink) : picture_(picture), ink_(ink) {}

    /// Through positions on the ground.
    void line(std::span<const Point> points);
    void segment(Point from_pixel, Point to_pixel);
    void lift();

private:
    Picture& picture_;
    Ink ink_;
    std::vector<std::uint8_t> cover_; ///< of each pixel; empty until something is drawn
};

void draw_lines(Picture& picture, std::span<const Contour> lines, const Ink& ink);
void draw_dot(Picture& picture, Point pixel, double radius, Colour colour, double opacity = 1);

Colour blended(Colour from, Colour to, double share);

} // namespace leadline::render
