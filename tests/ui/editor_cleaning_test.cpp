#include "core/io/chart/chart_file.h"
#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/row_table.h"
#include "ui/soundings/side_view.h"

#include <QHeaderView>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

/// Sorts the lines by their spikes, and boxes the dot that the eye would go to: the one furthest from its neighbours.
SoundingPlace selectWorstEcho(EditorDriver& editor)
{
    QHeaderView* header = editor.find<RowTable>("lineList")->horizontalHeader();
    QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionViewportPosition(1) + 15, 8});
    editor.settle();
    const auto& plot = *editor.find<SideView>("lineView");
    const auto height = [&](std::size_t i) { return plot.pixelOf(plot.soundings()[i]).y(); };
    const auto jump = [&](std::size_t i) { return std::abs(2 * height(i) - height(i - 1) - height(i + 1)); };
    std::size_t worst = 1;
    for (std::size_t i = 1; i + 1 < plot.soundings().size(); ++i)
        worst = jump(i) > jump(worst) ? i : worst;
    const QPoint at = plot.pixelOf(plot.soundings()[worst]).toPoint();
    editor.dragPixels("lineView", {at - QPoint(6, 6), at + QPoint(6, 6)});
    editor.settle();
    return plot.soundings()[worst].place;
}

void changeSmoothing(EditorDriver& editor, int row, const QString& passes)
{
    editor.clickRow("history", row);
    editor.answerWith([passes](QWidget& dialog) {
        auto* field = dialog.findChild<QWidget*>("smooth.passes");
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, passes);
        QTest::keyClick(field, Qt::Key_Return);
    });
    editor.click("editStep");
}

} // namespace

class EditorCleaningTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void caputhIsCleanedExportedReopenedAndUndone()
    {
        SKIP_WITHOUT_SHARED();
        const Workspace work;
        auto editor = std::make_unique<EditorDriver>();
        const auto document = [&]() -> const DocumentMirror& { return editor->session().document(); };
        editor->drop(caputh_days());
        const Mesh surveyed = document().mesh();
        editor->click("run");

        editor->click("cleanStage");
        const SoundingPlace echo = selectWorstEcho(*editor);
        QVERIFY(editor->session().soundings().places() == std::vector{echo});
        const Point echoAt = document().catalogue().position(echo);
        const double bed = document().catalogue().depth({echo.source, echo.index + 1});
        QVERIFY(document().depthAt(echoAt).value() < bed - 2);
        editor->key(Qt::Key_R);
        QCOMPARE_NEAR(document().depthAt(echoAt).value(), bed, 0.5);

        editor->key(Qt::Key_I);
        editor->zoomTo("chartView", {363'480, 5'800'590}, 0.1);
        for (int click = 0; click < 3 && !editor->text("message").contains("least depth is"); ++click)
            editor->clickAt("chartView", {363'480, 5'800'590});
        const SoundingPlace shoal = editor->session().soundings().places().at(0);
        const Point shoalAt = document().catalogue().position(shoal);
        editor->key(Qt::Key_D);
        QCOMPARE(document().statusOf(shoal), Status::designated);

        Index muted = 0;
        while (muted == echo.source || muted == shoal.source)
            ++muted;
        editor->clickRow("sources", int(muted), true);
        QCOMPARE(document().survey().sources.size(), 4U);
        changeSmoothing(*editor, 3, "3");
        QCOMPARE(document().state().history(),
                 (std::vector<std::string>{"Reject: 1 sounding", "Designate: 1 sounding", "Smooth: 3 passes"}));

        editor->keyThenFile(Qt::Key_E, Qt::ControlModifier, work.name("chart.gpkg"));
        QVERIFY_HAS(editor->text("message"), "Exported chart.gpkg. SAFE");
        QVERIFY(distance(read_chart(work.path("chart.gpkg")).soundings.at(0).position, shoalAt) < 0.01);
        const Mesh cleaned = document().mesh();
        editor->keyThenFile(Qt::Key_S, Qt::ControlModifier, work.name("caputh.leadline"));

        editor.reset();
        editor = std::make_unique<EditorDriver>();
        editor->drop({work.name("caputh.leadline")});
        QVERIFY(document().mesh() == cleaned);
        QVERIFY(document().sharedVerdicts()->rejected.size() == 1 &&
                document().sharedVerdicts()->designated.size() == 1);
        for (int undone = 0; undone < 9 && !document().state().undo_title.empty(); ++undone)
            editor->key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(document().state().position, 0U);
        QCOMPARE(document().survey().sources.size(), 5U);
        QVERIFY(document().mesh() == surveyed);
    }

    void beringsLeastDepthIsFoundFromAfarAndSeenInASlice()
    {
        SKIP_WITHOUT_SHARED();
        EditorDriver editor;
        editor.drop({shared("data/bering/JD211.bag")});
        const Source& grid = editor.session().document().survey().sources.at(0);
        const auto least =
            std::ranges::min_element(grid.depth, {}, [](double z) { return std::isnan(z) ? infinity : z; });
        const Point top = grid.position(std::size_t(least - grid.depth.begin()));
        editor.key(Qt::Key_I);
        editor.clickAt("chartView", top, {4, -3});
        const SoundingPlace found = editor.session().soundings().places().at(0);
        QCOMPARE(grid.depth[found.index], *least);
        editor.click("cleanStage");
        QCOMPARE(std::ranges::count(editor.find<SideView>("sliceView")->soundings(), found, &SideView::Seen::place), 1);
    }
};

EDITOR_TEST_MAIN(EditorCleaningTest)
#include "editor_cleaning_test.moc"
