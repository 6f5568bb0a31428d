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

    // The engine's output is fixed by the standard; that of the distributions is not.
    std::mt19937 engine(7);
    const auto uniform = [&] { return double(engine()) / double(std::mt19937::max()); };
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

} // namespace leadline
