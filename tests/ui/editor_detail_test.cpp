#include "render/field.h"
#include "tests/support/surveys.h"
#include "tests/ui/editor_driver.h"

#include <set>

using namespace leadline;
using namespace leadline::render;
using namespace leadline::test;

class EditorDetailTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aCoarsePictureHidesNoNeedle_data()
    {
        QTest::addColumn<double>("pixel");
        for (const double pixel : {1.3, 2.0, 3.9, 4.0, 7.7, 40.0})
            QTest::addRow("%g m", pixel) << pixel;
    }

    void aCoarsePictureHidesNoNeedle()
    {
        QFETCH(const double, pixel);
        Source raster;
        const Grid grid = raster.grid.emplace(Grid{801, 603, {utm.x, 1, 0, utm.y, 0, -1}});
        raster.depth.assign(grid.size(), 10);
        const std::array<std::size_t, 3> needles{0, 801 * 300 + 417, grid.size() - 1};
        for (const std::size_t cell : needles)
            raster.depth[cell] = 2;
        raster.depth[needles[1] + 1] = no_value;
        const std::vector<float> values(raster.depth.begin(), raster.depth.end());
        std::vector<Point> points;
        for (std::size_t cell = 0; cell < grid.size(); ++cell)
            points.push_back(grid.centre(cell));

        Pyramids pyramids;
        Field field({{grid.at(400, 300), pixel}, static_cast<int>(900 / pixel), static_cast<int>(700 / pixel)});
        std::vector<float> ofCells = field.depth;
        std::vector<float> ofPoints = field.depth;
        sample_raster(raster, pyramids, field);
        sample_cells(grid, values, pyramids, Pick::least, field.viewport, ofCells);
        pyramids = {};
        sample_points(points, values, pyramids, Pick::least, field.viewport, ofPoints);

        for (const std::vector<float>* pixels : {&field.depth, &ofCells, &ofPoints}) {
            std::set<std::size_t> shown;
            for (int i = 0; i < std::ssize(*pixels); ++i) {
                if ((*pixels)[std::size_t(i)] != 2)
                    continue;
                const auto [row, column] = std::div(i, field.viewport.width);
                const Point seen = field.viewport.to_world({column + 0.5, row + 0.5});
                const auto* needle = std::ranges::find_if(
                    needles, [&](std::size_t cell) { return distance(seen, points[cell]) < 3 * pixel; });
                QVERIFY(needle != needles.end());
                shown.insert(*needle);
            }
            QCOMPARE(shown.size(), needles.size());
        }
    }
};

EDITOR_TEST_MAIN(EditorDetailTest)
#include "editor_detail_test.moc"
