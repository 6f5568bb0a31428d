#include "tests/support/survey_files.h"

#include "core/store/recipe.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::test {

double even_slope(Point p)
{
    return 4 + 0.03 * (p.x - utm.x);
}

std::filesystem::path write_square(const Workspace& work, const QString& name, const Seabed& depth, Point offset,
                                   const Seabed& coherence)
{
    std::string rows = coherence ? "easting,northing,depth,coherence\n" : "easting,northing,depth\n";
    for (const Point p : grid_points(21, 21, 5, utm + offset))
        rows += fmt::format("{},{},{}{}\n", p.x, p.y, depth(p), coherence ? fmt::format(",{}", coherence(p)) : "");
    return work.write(name, QByteArray::fromStdString(rows));
}

std::filesystem::path write_outline(const Workspace& work, const QString& name, Point low, Point high)
{
    std::vector<std::string> corners;
    for (const Point p : rectangle(utm + low, utm + high))
        corners.push_back(fmt::format("[{}, {}]", p.x, p.y));
    return work.write(name, QByteArray::fromStdString(fmt::format(R"({{"type": "Polygon", "coordinates": [[{}]]}})",
                                                                  fmt::join(corners, ", "))));
}

Document fresh_run(const Document& document, const Workspace& work)
{
    write_recipe(work.path("fresh.json"), recipe_of(document));
    const Recipe recipe = read_recipe(work.path("fresh.json"));
    Document fresh = Document::open(recipe.inputs);
    follow_recipe(fresh, recipe);
    return fresh;
}

std::vector<std::string> step_names(const Document& document)
{
    std::vector<std::string> names;
    for (const Step& step : document.plan().steps)
        names.push_back(step.name);
    return names;
}

void CancelAt::report(std::string_view /*stage*/, double /*fraction*/)
{
    if (left_-- == 0)
        throw Cancelled();
}

} // namespace leadline::test
