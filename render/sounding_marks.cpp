#include "render/sounding_marks.h"

namespace leadline::render {
namespace {

constexpr Colour black_ink = Colour::of(0x10161c);
constexpr Colour white_ink = Colour::of(0xffffff);

// The sides of the cells that each get one dot, in points.
constexpr double touching = 3;
constexpr double scattered = 12;

/// How many small cells hold a sounding, in the large cells of a sample of some soundings.
double usual_fill(const Catalogue& catalogue, const Statuses& statuses, std::span<const SoundingPlace> places,
                  double pixel)
{
    constexpr std::size_t enough = 100;
    const double side = scattered * pixel;
    double sampled = 0;
    double found = 0;
    for (std::size_t i = 0; i < places.size(); i += places.size() / enough + 1, ++sampled) {
        const Point p = catalogue.position(places[i]);
        const Point corner{std::floor(p.x / side) * side, std::floor(p.y / side) * side};
        const Box cell{corner, corner + Point{side, side}};
        for (const SoundingPlace place : catalogue.tree().thinned(cell, touching * pixel, statuses))
            found += cell.contains(catalogue.position(place)) ? 1 : 0;
    }
    return found / std::max(sampled, 1.0);
}

void draw_crosses(Picture& picture, std::span<const Point> pixels, double ratio)
{
    // A crowd of crosses would be a blot, so they shrink.
    const bool crowd = pixels.size() > 1500;
    const double arm = (crowd ? 1.5 : 3.2) * ratio;
    for (const Ink& ink :
         {Ink{white_ink, (crowd ? 1.6 : 3.2) * ratio, 0.8}, Ink{rejected_colour, (crowd ? 1 : 1.5) * ratio}}) {
        Pen pen(picture, ink);
        for (const Point p : pixels) {
            pen.segment(p - Point{arm, arm}, p + Point{arm, arm});
            pen.segment(p - Point{arm, -arm}, p + Point{arm, -arm});
        }
        pen.lift();
    }
}

} // namespace

SoundingMarks dots_within(const Catalogue& catalogue, const Statuses& statuses, const Box& box, double pixel,
                          bool may_cover)
{
    // Tracks fill some 4 to 8 of the small cells in a large one that they pass through, and a swath fills all 16.
    constexpr double filled = 10;
    constexpr double apart = 2;

    std::vector<SoundingPlace> few = catalogue.tree().thinned(box, scattered * pixel, statuses);
    const double fill = usual_fill(catalogue, statuses, few, pixel);
    // The few are faint, or they would be taken for the rings of rocks.
    if (fill > filled && !may_cover)
        return {.dots = std::move(few), .radius = 1.1, .opacity = 0.5};
    SoundingMarks marks{.dots = catalogue.tree().thinned(box, touching * pixel, statuses), .radius = 2.6};
    if (fill > apart)
        marks.radius = fill > filled ? 2.2 : 1.4;
    return marks;
}

void draw_marks(Picture& picture, const SoundingMarks& marks, const SoundingColours& colours, const MarkStyle& style,
                const std::function<std::optional<Point>(SoundingPlace)>& pixel_of)
{
    const double ratio = style.pixel_ratio;
    const auto each = [&](std::span<const SoundingPlace> places, const auto& draw) {
        for (const SoundingPlace place : places)
            if (const auto pixel = pixel_of(place))
                draw(place, *pixel);
    };
    const bool rimmed = marks.radius > 2.5;
    each(marks.dots, [&](SoundingPlace place, Point pixel) {
        if (rimmed)
            draw_dot(picture, pixel, (marks.radius + 0.7) * ratio, black_ink, 0.6 * style.opacity);
        draw_dot(picture, pixel, marks.radius * ratio, blended(colours.of(place), black_ink, rimmed ? 0 : style.darker),
                 style.opacity * marks.opacity);
    });

    // A few selected soundings get a halo that is seen at a glance.
    const double halo = (marks.selected.size() <= 20 ? 5.5 : std::max(marks.radius, 1.8) + 0.6) * ratio;
    each(marks.selected, [&](SoundingPlace, Point pixel) { draw_dot(picture, pixel, halo + ratio, black_ink); });
    each(marks.selected, [&](SoundingPlace, Point pixel) { draw_dot(picture, pixel, halo, selected_colour); });
    each(marks.selected, [&](SoundingPlace, Point pixel) { draw_dot(picture, pixel, 0.3 * halo, black_ink, 0.7); });

    Line crosses;
    each(marks.rejected, [&](SoundingPlace, Point pixel) { crosses.push_back(pixel); });
    draw_crosses(picture, crosses, ratio);
    each(marks.designated, [&](SoundingPlace, Point pixel) {
        draw_dot(picture, pixel, 4.6 * ratio, designated_colour);
        draw_dot(picture, pixel, 3 * ratio, white_ink);
        draw_dot(picture, pixel, 1.7 * ratio, designated_colour);
    });
}

void draw_tracks(Picture& picture, const Catalogue& catalogue, const Ink& ink)
{
    const Box box = picture.viewport.box();
    const double pixel = picture.viewport.extent.metres_per_pixel;
    const auto shows = [&](const Track& track) {
        // The rows of a swath run from beam to beam, not along its line.
        return track.bounds.overlaps(box) && catalogue.survey().sources[track.source].beam.empty();
    };
    const Box& extent = catalogue.tree().extent();
    double sailed = 0;
    for (const Track& track : catalogue.tracks())
        sailed += track.length;
    constexpr double closest = 5; // pixels between lines, on average
    if (extent.width() * extent.height() < sailed * closest * pixel)
        return;

    Pen pen(picture, ink);
    for (const Track& track : catalogue.tracks()) {
        if (!shows(track) || track.length == 0)
            continue;
        const Line& positions = catalogue.survey().sources[track.source].positions;
        const auto stride = Index(std::clamp(2 * pixel * track.size() / track.length, 1.0, double(track.size())));
        for (Index i = track.first; i + 1 < track.end; i += stride)
            pen.line(std::array{positions[i], positions[std::min(i + stride, track.end - 1)]});
    }
    pen.lift();
}

} // namespace leadline::render
