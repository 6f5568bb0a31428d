// A volume against a design, beside a plain one.

#include "core/dredge/dredging.h"
#include "core/pipeline/document.h"
#include "tests/bench/stopwatch.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_dredge(const std::vector<std::filesystem::path>& files)
{
    const Document document = Document::open({{files.at(0)}, {}});
    const Mesh& bed = document.mesh();
    const MeshSummary summary = summarise(bed);
    // The hardest case: the works cover nearly all of the survey, and the level runs through the bed.
    const double level = (summary.depth.min + summary.depth.max) / 2;
    const auto design_with = [&](int corners, double waviness) {
        DesignBrief brief{{{}, level, 3, 0.5}};
        brief.design.toe.resize(1);
        for (int i = 0; i < corners; ++i) {
            const double angle = 360 * degree * (i + 0.5) / corners + 0.03;
            const Point way{std::cos(angle), std::sin(angle)};
            const double radius = 0.45 * summary.extent.width() / std::max(std::abs(way.x), std::abs(way.y));
            const Point p = summary.extent.centre() + way * (radius * (1 - waviness * (1 + std::sin(9 * angle))));
            brief.design.toe[0].push_back({p.x, p.y});
        }
        return brief;
    };
    const auto quantities_of = [&](const DesignBrief& brief) {
        return [&] { measure_quantities(lay_out_design(brief, std::array{&bed}), bed, nullptr); };
    };
    constexpr std::size_t runs = 15;
    const DesignBrief square = design_with(4, 0);
    Comparison table;
    table.add("a plain volume against a level", seconds_for([&] { measure_volume({&bed}, {{}, level}); }, runs));
    table.add("a toe of 4 corners, by area and station", seconds_for(quantities_of(square), runs));
    table.add("a concave toe of 60 corners, likewise", seconds_for(quantities_of(design_with(60, 0.04)), runs));
    table.add("the first, with high spots and open edges",
              seconds_for([&] { measure_dredging(square, {&bed}, {}); }, runs));
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_dredge);
}
