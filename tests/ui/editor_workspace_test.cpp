#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/drawer.h"
#include "ui/panels/elided_label.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolBar>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

/// The texts in a window that have less room than they need, and the panels that must be scrolled sideways.
QStringList clippedIn(const QWidget& window)
{
    QStringList clipped;
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible())
            continue;
        const auto* label = qobject_cast<const QLabel*>(widget);
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const QString text = widget->property("text").toString();
        bool fits = true;
        if (label != nullptr && label->wordWrap())
            fits = label->heightForWidth(label->width()) <= label->height();
        else if ((label != nullptr && dynamic_cast<const ElidedLabel*>(label) == nullptr) || button != nullptr)
            fits = text.isEmpty() || widget->sizeHint().width() <= widget->width();
        else if (const auto* area = qobject_cast<const QScrollArea*>(widget);
                 area != nullptr && area->horizontalScrollBar()->maximum() > 0)
            clipped << QString("%1 lacks %2 px")
                           .arg(area->widget()->metaObject()->className())
                           .arg(area->horizontalScrollBar()->maximum());
        if (!fits || widget->objectName() == "qt_toolbar_ext_button")
            clipped << text + widget->metaObject()->className();
    }
    return clipped;
}

} // namespace

class EditorWorkspaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->window.resize(1366, 720); // what a screen of 1366 x 768 leaves
        editor_->click("demo");
    }
    void cleanup() { editor_.reset(); }

    void aClickSwapsASmallViewWithTheLargeOne()
    {
        const auto width = [&](const char* view) { return editor_->view(view).width(); };
        const int large = width("chartView");
        QVERIFY(large > 2 * width("tinView") && width("tinView") == width("rasterView"));
        const Box survey = editor_->session().document().copy().summary().extent;
        QVERIFY(editor_->view("rasterView").viewport().box().contains(survey.min));
        editor_->clickAt("rasterView", survey.centre());
        QVERIFY(width("rasterView") == large && width("chartView") == width("tinView"));
        QVERIFY(editor_->session().soundings().places().empty());
        editor_->key(Qt::Key_4, Qt::ControlModifier);
        QVERIFY(std::abs(width("rasterView") - width("tinView")) <= 1 &&
                std::abs(width("chartView") - width("tinView")) <= 1);
    }

    void stagesBringTheirToolsForwardAndLockNothing()
    {
        const auto offered = [&](const QString& tool) {
            return std::ranges::count(editor_->find<QToolBar>("toolBar")->actions(), QVariant(tool), &QAction::data) ==
                   1;
        };
        const auto shows = [&](const char* name) { return editor_->find<QWidget>(name)->isVisible(); };
        QVERIFY(editor_->text("cleanStage").startsWith("Clean (") && !offered("slice") && !shows("run"));
        editor_->click("cleanStage");
        QVERIFY(offered("slice") && !offered("brush") && shows("sliceView") && shows("needles") && !shows("volume"));
        editor_->key(Qt::Key_B);
        QVERIFY(offered("brush") && editor_->text("run") == "Smooth" && shows("run"));
        editor_->click("chartStage");
        QVERIFY(!offered("brush") && editor_->text("run") == "Generalise" && !shows("sliceView") && !shows("plots"));
        editor_->chooseStep("Simplify");
        QCOMPARE(editor_->window.findChild<Drawer*>()->openPage(), "plots");
    }

    void noTextIsClippedOnASmallScreen()
    {
        QStringList clipped;
        const auto look = [&] {
            QTest::qWait(30); // for the layouts
            clipped << clippedIn(editor_->window);
        };
        for (const char* stage :
             {"dataStage", "cleanStage", "measureStage", "exportStage", "chartStage", "shapeStage"}) {
            editor_->click(stage);
            look();
        }
        const auto* steps = editor_->find<QComboBox>("steps");
        for (int i = 0; i < steps->count(); ++i) {
            editor_->chooseStep(steps->itemText(i));
            look();
        }
        for (const QAction* page : editor_->window.findChild<Drawer*>()->pageActions()) {
            editor_->openPage(qPrintable(page->data().toString()));
            look();
        }
        QCOMPARE(clipped.join(" | "), "");
        QCOMPARE(editor_->window.size(), QSize(1366, 720));
    }

    void theWindowFitsAFullHdScreenAtDoubleSize()
    {
        editor_->window.resize(960, 510);
        editor_->click("cleanStage");
        QCOMPARE(editor_->window.size(), QSize(960, 510));
        QVERIFY(editor_->find<QWidget>("badge")->isVisible() && editor_->text("badge").startsWith("SAFE"));
        QTest::qWait(30);
        QCOMPARE(clippedIn(editor_->window).join(" | "), "");
    }

    void aPictureFollowsAtOnceAndSharpensAfterwards()
    {
        View& chart = editor_->view("chartView");
        const QRect patch(chart.rect().center() - QPoint(60, 60), QSize(120, 120));
        const QImage before = chart.grab().toImage().copy(patch);
        const render::Viewport drawn = chart.drawing().viewport;
        editor_->dragPixels("chartView", {{20, 20}, {50, 40}});
        QCOMPARE(chart.drawing().viewport.extent.centre, drawn.extent.centre);
        QCOMPARE(chart.grab().toImage().copy(patch.translated(30, 20)), before);
        editor_->settle();
        QCOMPARE(chart.drawing().viewport.extent.centre, editor_->session().viewpoint().extent().centre);
    }

    void densifyingCostsTheContoursNoLabels()
    {
        // The pixels that the labels change.
        const auto labelled = [&] {
            const QImage with = editor_->view("chartView").drawing().image;
            editor_->click("labels");
            const QImage without = editor_->view("chartView").drawing().image;
            editor_->click("labels");
            int count = 0;
            for (int y = 0; y < with.height(); ++y)
                for (int x = 0; x < with.width(); ++x)
                    count += with.pixel(x, y) != without.pixel(x, y) ? 1 : 0;
            return count;
        };
        editor_->click("run");
        const int before = labelled();
        editor_->chooseStep("Densify");
        editor_->click("run");
        QVERIFY(before > 500 && labelled() > 0.85 * before);
    }

private:
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorWorkspaceTest)
#include "editor_workspace_test.moc"
