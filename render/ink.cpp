#include "render/ink.h"

#include "core/tin/rasterise.h"

namespace leadline::render {
namespace {

/// The part of a segment within a box.
std::optional<Segment> clipped(const Segment& segment, const Box& box)
{
    if (box.contains(segment.a) && box.contains(segment.b))
        return segment;
    if (!segment.bounds().overlaps(box))
        return std::nullopt;
    Range within{0, 1};
    for (const auto axis : {&Point::x, &Point::y}) {
        if (const double run = segment.b.*axis - segment.a.*axis; run != 0) {
            const double enters = (box.min.*axis - segment.a.*axis) / run;
            const double leaves = (box.max.*axis - segment.a.*axis) / run;
            within = {std::max(within.min, std::min(enters, leaves)), std::min(within.max, std::max(enters, leaves))};
        }
    }
    if (within.empty())
        return std::nullopt;
    return Segment{between(segment.a, segment.b, within.min), between(segment.a, segment.b, within.max)};
}

/// `share` is in 256ths.
Colour mixed(Colour from, Colour to, int share)
{
    const auto channel = [share](int a, int b) { return static_cast<std::uint8_t>(a + (b - a) * share / 256); };
    return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue)};
}

} // namespace

Colour blended(Colour from, Colour to, double share)
{
    return mixed(from, to, static_cast<int>(256 * share));
}

void Pen::line(std::span<const Point> points)
{
    for (std::size_t i = 1; i < points.size(); ++i)
        segment(picture_.viewport.to_pixel(points[i - 1]), picture_.viewport.to_pixel(points[i]));
}

void Pen::segment(Point from_pixel, Point to_pixel)
{
    const int width = picture_.viewport.width;
    const int height = picture_.viewport.height;
    const double reach = ink_.width / 2 + 0.5;
    const auto seen = clipped({from_pixel, to_pixel}, Box{{0, 0}, {double(width), double(height)}}.grown(reach));
    if (!seen)
        return;
    cover_.resize(picture_.pixels.size());
    const Point run = seen->b - seen->a;
    const double per_square = 1 / std::max(dot(run, run), 1e-12);
    const Box box = seen->bounds();
    const auto [top, bottom] = centres_between(box.min.y - reach, box.max.y + reach, height);
    // Each row is covered only round where the segment crosses it.
    const bool level = std::abs(run.y) < 1;
    const double lean = level ? 0 : run.x / run.y;
    const double half = level ? infinity : reach * std::sqrt(1 + lean * lean);
    for (int y = top; y < bottom; ++y) {
        const double middle = seen->a.x + (y + 0.5 - seen->a.y) * lean;
        const auto [left, right] = centres_between(std::max(box.min.x - reach, middle - half),
                                                   std::min(box.max.x + reach, middle + half), width);
        std::uint8_t* row = &cover_[static_cast<std::size_t>(y) * static_cast<std::size_t>(width)];
        for (int x = left; x < right; ++x) {
            const Point from_start = Point{x + 0.5, y + 0.5} - seen->a;
            const Point gap = from_start - run * std::clamp(dot(from_start, run) * per_square, 0.0, 1.0);
            if (const double square = dot(gap, gap); square < reach * reach)
                row[x] = std::max(row[x], static_cast<std::uint8_t>(255 * std::min(1.0, reach - std::sqrt(square))));
        }
    }
}

void Pen::lift()
{
    const int opacity = static_cast<int>(256 * ink_.opacity);
    for (std::size_t i = 0; i < cover_.size(); ++i)
        if (cover_[i] != 0)
            picture_.pixels[i] = mixed(picture_.pixels[i], ink_.colour, cover_[i] * opacity / 255);
    cover_.clear();
}

void draw_lines(Picture& picture, std::span<const Contour> lines, const Ink& ink)
{
    Pen pen(picture, ink);
    for (const Contour& line : lines)
        pen.line(line.points);
    pen.lift();
}

void draw_dot(Picture& picture, Point pixel, double radius, Colour colour, double opacity)
{
    const double reach = radius + 0.5;
    const auto [left, right] = centres_between(pixel.x - reach, pixel.x + reach, picture.viewport.width);
    const auto [top, bottom] = centres_between(pixel.y - reach, pixel.y + reach, picture.viewport.height);
    for (int y = top; y < bottom; ++y) {
        Colour* row = &picture.pixels[static_cast<std::size_t>(y) * static_cast<std::size_t>(picture.viewport.width)];
        for (int x = left; x < right; ++x)
            if (const double cover = reach - distance({x + 0.5, y + 0.5}, pixel); cover > 0)
                row[x] = blended(row[x], colour, opacity * std::min(1.0, cover));
    }
}

} // namespace leadline::render
