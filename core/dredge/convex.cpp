#include "core/dredge/convex.h"

namespace leadline {

namespace {

/// The area of the triangle of a shape's fan that ends at corner i.
double fan_area(std::span<const Point> shape, std::size_t i)
{
    return std::max(0.0, cross(shape[i - 1] - shape[0], shape[i] - shape[0]) / 2);
}

} // namespace

void clip(std::span<const Point> shape, const Linear& bound, Line& kept)
{
    kept.clear();
    if (shape.empty())
        return;
    Point last = shape.back();
    double before = bound.at(last);
    for (const Point p : shape) {
        const double now = bound.at(p);
        if (before * now < 0)
            kept.push_back(between(last, p, before / (before - now)));
        if (now >= 0)
            kept.push_back(p);
        last = p;
        before = now;
    }
}

Line clipped(Line shape, const Linear& bound)
{
    Range values;
    for (const Point p : shape)
        values.add(bound.at(p));
    const double slack = hair * length(bound.gradient);
    if (values.max <= slack)
        return {};
    if (values.min >= -slack)
        return shape;
    Line kept;
    clip(shape, bound, kept);
    return without_repeats(std::move(kept));
}

Line clipped(Line shape, std::span<const Linear> bounds)
{
    for (const Linear& bound : bounds)
        shape = clipped(std::move(shape), bound);
    return shape;
}

Line without_repeats(Line shape)
{
    const auto same = [](Point a, Point b) { return distance(a, b) < hair; };
    shape.erase(std::unique(shape.begin(), shape.end(), same), shape.end());
    while (shape.size() > 1 && same(shape.front(), shape.back()))
        shape.pop_back();
    return area_of_convex(shape) > hair * hair ? std::move(shape) : Line{};
}

std::vector<Linear> sides_of(std::span<const Point> shape)
{
    std::vector<Linear> sides(shape.size());
    for (std::size_t i = 0; i < shape.size(); ++i)
        sides[i] = Linear::left_of(shape[i], unit(shape[(i + 1) % shape.size()] - shape[i]));
    return sides;
}

Range stretch_within(const Segment& segment, std::span<const Linear> bounds)
{
    Range stretch{0, 1};
    for (const Linear& bound : bounds) {
        const double start = bound.at(segment.a) + hair;
        const double end = bound.at(segment.b) + hair;
        if (start < 0 && end < 0)
            return {};
        if (start < 0)
            stretch.min = std::max(stretch.min, start / (start - end));
        else if (end < 0)
            stretch.max = std::min(stretch.max, start / (start - end));
    }
    return stretch;
}

double area_of_convex(std::span<const Point> shape)
{
    double area = 0;
    for (std::size_t i = 2; i < shape.size(); ++i)
        area += fan_area(shape, i);
    return area;
}

double integral(std::span<const Point> shape, const Linear& plane)
{
    double sum = 0;
    for (std::size_t i = 2; i < shape.size(); ++i)
        sum += fan_area(shape, i) * plane.at((shape[0] + shape[i - 1] + shape[i]) * (1.0 / 3));
    return sum;
}

Below positive_part(std::span<const Point> shape, const Linear& plane)
{
    Below sum;
    for (std::size_t i = 2; i < shape.size(); ++i)
        sum.add(fan_area(shape, i), {plane.at(shape[0]), plane.at(shape[i - 1]), plane.at(shape[i])});
    return sum;
}

} // namespace leadline
