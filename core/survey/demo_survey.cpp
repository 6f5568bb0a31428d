#include "core/survey/demo_survey.h"

#include "core/survey/soundings.h"

#include <random>

namespace leadline {
namespace {

constexpr Point south_west{500'000, 5'900'000};
constexpr double cell_size = 2;
constexpr Index columns = 300;
constexpr Index rows = 480;
constexpr std::array<Point, 2> shoals{{{411, 541}, {491, 599}}};

constexpr Point lake_centre = {520'000, 5'880'000};

/// From 0 to 1. The engine's output is fixed by the standard; that of the distributions is not.
struct Uniform {
    std::mt19937 engine;
    double operator()() { return double(engine()) / double(std::mt19937::max()); }
};

double bump(Point p, Point centre, double radius)
{
    return std::exp(-dot(p - centre, p - centre) / (radius * radius));
}

/// Rises smoothly from 0 to 1 as x passes zero.
double ramp(double x)
{
    return 0.5 + 0.5 * std::tanh(x);
}

double true_depth(Point p)
{
    const double coast = 15 + 22 * std::sin(p.y / 95) + 9 * std::sin(p.y / 37 + 1) + 0.05 * p.y;
    double depth = -2.2 + 11 * std::tanh((p.x - coast + 25) / 190) + 5.5 * ramp((p.x - 0.9 * p.y - 170) / 170);

    const double axis = 285 - 0.06 * p.y + 45 * std::sin(p.y / 150 + 0.4);
    const double in_channel = ramp((30 - std::abs(p.x - axis)) / 15);
    depth += in_channel * (18 - 0.002 * p.y - depth);

    const double phase = (0.45 * p.x + p.y) / 6.5 + 1.6 * std::sin(p.x / 42) + 0.9 * std::sin(p.y / 61);
    depth += 1.05 * bump(p, {465, 235}, 170) * (1 - in_channel) * std::sin(phase + 0.55 * std::sin(phase));

    depth -= 6.4 * bump(p, shoals[0], 40) + 6.0 * bump(p, shoals[1], 35);
    depth += 3.4 * bump(p, {510, 800}, 42) - 2.2 * bump(p, {420, 710}, 16);
    return depth + 0.16 * std::sin(p.x / 13 + 2 * std::sin(p.y / 29)) * std::sin(p.y / 17 + std::sin(p.x / 23));
}

} // namespace

Survey demo_survey()
{
    Source source;
    source.name = "demo";
    source.grid = Grid{columns, rows, {south_west.x, cell_size, 0, south_west.y + rows * cell_size, 0, -cell_size}};
    source.cell_diagonal = source.grid->cell_diagonal();

    Uniform uniform{std::mt19937(7)};
    for (std::size_t cell = 0; cell < source.grid->size(); ++cell) {
        const Point p = source.grid->centre(cell) - south_west;
        const double coherence = 0.93 + 0.03 * std::sin(p.x / 19) - 0.6 * bump(p, {150, 170}, 62);
        double noise = -1.5;
        for (int term = 0; term < 3; ++term)
            noise += uniform();
        double depth = true_depth(p) + 0.14 * noise / std::sqrt(coherence_weight(coherence));
        if (coherence < 0.6 && uniform() < 0.015)
            depth += uniform() < 0.5 ? -3 : 3;
        source.depth.push_back(depth < -1.2 && p.x < 80 ? no_value : double{static_cast<float>(depth)});
        source.coherence.push_back(static_cast<float>(coherence));
    }
    Survey survey;
    survey.sources.push_back(std::move(source));
    survey.crs = Crs::parse("EPSG:32631");
    return survey;
}

std::array<Point, 2> demo_shoals()
{
    return {south_west + shoals[0], south_west + shoals[1]};
}

Polygon demo_lake()
{
    Line shore;
    Line island;
    for (int i = 0; i <= 120; ++i) {
        const double angle = 3 * (i % 120) * degree;
        const double reach =
            1 + 0.13 * std::sin(3 * angle + 1) + 0.07 * std::sin(5 * angle) + 0.03 * std::sin(11 * angle);
        shore.push_back(lake_centre + Point{200 * std::cos(angle), 310 * std::sin(angle)} * reach);
        island.push_back(lake_centre + Point{55, 95} + Point{24 * std::cos(angle), -36 * std::sin(angle)} * reach);
    }
    return {{shore, island}};
}

Source demo_lake_log(int day)
{
    const Polygon lake = demo_lake();
    Uniform uniform{std::mt19937(unsigned(day))};
    Source log;
    for (int line = -19; line <= 19; ++line) {
        for (int ping = -190; ping <= 190; ++ping) {
            const double along = 2.0 * (line % 2 == 0 ? ping : -ping);
            const double across = 20 * line + 2.5 * std::sin(along / 31 + 2 * line);
            const Point p = day == 1 ? Point{along, across} : Point{across, along};
            const Point world = lake_centre + p;
            const double offshore =
                std::min(distance_to_line(lake.rings[0], world), 1.6 * distance_to_line(lake.rings[1], world));
            if (offshore < 5 || !ring_contains(lake.rings[0], world) || ring_contains(lake.rings[1], world))
                continue;
            const double basin =
                5.5 + 6 * bump(p, {-20, -110}, 105) + 2 * bump(p, {-60, 150}, 60) - 5 * bump(p, {60, -60}, 30);
            log.positions.push_back(world);
            log.depth.push_back(basin * std::tanh(offshore / 55) + 0.12 * (uniform() - 0.5));
        }
    }
    return log;
}

Source demo_berth(bool dredged)
{
    Uniform uniform{std::mt19937(dredged ? 2 : 1)};
    Source berth;
    for (int i = 0; i < 20'000; ++i) {
        const Point p{200 * uniform(), 300 * uniform()};
        const double silted = 4.5 + p.x / 60 + 0.5 * std::sin(p.y / 33 + p.x / 50) - 1.2 * bump(p, {90, 190}, 30);
        const double outside = std::max({0.0, std::abs(p.x - 100) - 35, std::abs(p.y - 150) - 90});
        // The dredger has missed two places, and dug too deep in a third.
        const double dug =
            9 - outside / 4 - 0.9 * bump(p, {84, 200}, 9) - 0.6 * bump(p, {122, 81}, 7) + 0.5 * bump(p, {108, 140}, 14);
        berth.positions.push_back(south_west + p);
        berth.depth.push_back((dredged ? std::max(silted, dug) : silted) + 0.1 * (uniform() - 0.5));
    }
    return berth;
}

Polygon demo_toe()
{
    Line toe;
    for (const Point corner : {Point{65, 60}, Point{135, 60}, Point{135, 240}, Point{65, 240}, Point{65, 60}})
        toe.push_back(south_west + corner);
    return {{toe}};
}

} // namespace leadline
