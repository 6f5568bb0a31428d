#include "render/background.h"
#include "tests/support/judges.h"
#include "tests/support/picture_files.h"
#include "tests/support/survey_files.h"
#include "tests/ui/editor_driver.h"
#include "ui/dialogs/import_preview.h"
#include "ui/dialogs/read_options_dialog.h"
#include "ui/model/editor_terms.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QTableView>
#include <QTextDocumentFragment>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

void awaitPreview(QWidget& dialog)
{
    QTRY_VERIFY_WITH_TIMEOUT(!dialog.findChild<ImportPreview*>()->busy(), 30'000);
}

QString labelIn(QWidget& dialog, const char* name)
{
    awaitPreview(dialog);
    return QTextDocumentFragment::fromHtml(dialog.findChild<QLabel*>(name)->text()).toPlainText();
}

/// Opens the list with the mouse, and clicks the choice.
void pick(QWidget& dialog, const char* name, const QString& title)
{
    auto* box = dialog.findChild<QComboBox*>(name);
    QTest::mouseClick(box, Qt::LeftButton, {}, {box->width() - 8, box->height() / 2});
    QTest::qWait(QApplication::doubleClickInterval() + 50);
    QTest::mouseClick(box->view()->viewport(), Qt::LeftButton, {},
                      box->view()->visualRect(box->model()->index(box->findText(title), 0)).center());
    QCOMPARE(box->currentText(), title);
}

QString rolesIn(QWidget& dialog)
{
    awaitPreview(dialog);
    QStringList roles;
    while (const auto* box = dialog.findChild<QComboBox*>(QString("column%1").arg(roles.size() + 1)))
        roles << box->currentText();
    return roles.join('|');
}

} // namespace

class EditorImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("blunders");
        write_square(work_, "bed.csv", even_slope);
        write_square(work_, "east.csv", even_slope, {105, 0});
        work_.write("log.csv",
                    "Time,Lat,Lon,Depth (ft),Keel\n10:00:00,52.499,14.999,10,4\n10:00:01,52.501,14.999,20,5\n"
                    "10:00:02,52.501,15.001,30,9\n10:00:03,52.499,15.001,40,6\n");
    }
    void init() { editor_ = std::make_unique<EditorDriver>(); }
    void cleanup() { editor_.reset(); }

    void theFormShowsRolesEvidencePlaceAndDepths()
    {
        ReadOptionsDialog form(nullptr, {{work_.path("log.csv")}, {}}, "Why", {});
        form.show();
        QCOMPARE(rolesIn(form), "time|Y (north)|X (east)|Z|not used");
        QCOMPARE(form.findChild<QTableView*>("fileRows")->model()->index(2, 1).data(), "52.501");
        QCOMPARE(labelIn(form, "signEvidence"), "depth, by its name. The values run from 10.00 to 40.00.");
        QVERIFY_HAS(labelIn(form, "unitEvidence"), "ft, as stated");
        QVERIFY_HAS(labelIn(form, "crsEvidence"),
                    "EPSG:4326 (WGS 84), since it states none and its positions are degrees");
        QVERIFY_HAS(labelIn(form, "outcome"), "4 soundings lie at 52° 30.00′ N, 15° 00.00′ E");
        QVERIFY_HAS(labelIn(form, "outcome"), "3.05 to 12.19 m");

        pick(form, "column5", "Z");
        QCOMPARE(rolesIn(form), "time|Y (north)|X (east)|not used|Z");
        QCOMPARE(form.options().columns, "Lon,Lat,Keel");
        QVERIFY_HAS(labelIn(form, "unitEvidence"), "m, assumed");
        pick(form, "units", "fathom");
        QVERIFY_HAS(labelIn(form, "outcome"), "7.32 to 16.46 m");
        pick(form, "column2", "X (east)");
        QCOMPARE(form.options().columns, "Lat,Lon,Keel");
        QVERIFY_HAS(labelIn(form, "outcome"), "15° 00.00′ N, 52° 30.00′ E");
    }

    void theRowsOfAWorkbookAndOfALargeFileShowToo()
    {
        work_.run("ogr2ogr", {"log.xlsx", "log.csv"});
        ReadOptionsDialog book(nullptr, {{work_.path("log.xlsx")}, {}}, "Why", {});
        QCOMPARE(rolesIn(book), "time|Y (north)|X (east)|Z|not used");

        QByteArray rows;
        for (int i = 0; i < 1'200'000; ++i)
            rows += QByteArray::number(1000 + i % 1000) + ' ' + QByteArray::number(5000 + i / 1000) +
                    (i % 2 == 0 ? " -3\n" : " -9\n");
        ReadOptionsDialog large(nullptr, {{work_.write("large.xyz", rows)}, {}}, "Why", {});
        QCOMPARE(rolesIn(large), "X (east)|Y (north)|Z");
        QVERIFY(labelIn(large, "outcome").startsWith("A sample of") &&
                labelIn(large, "outcome").endsWith("3.00 to 9.00 m deep."));
    }

    void columnsThatAreOpenAreChosenOverTheRows()
    {
        work_.write("numbered.txt", "1 500 600 3.5\n2 510 600 4.5\n3 500 610 5.5\n4 510 610 6.5\n");
        editor_->answerWith([](QWidget& form) {
            [&] {
                QCOMPARE(rolesIn(form), "not used|not used|not used|not used");
                QVERIFY_HAS(labelIn(form, "outcome"), "Name x, y and z with “Columns”.");
                pick(form, "column2", "X (east)");
                QVERIFY_HAS(labelIn(form, "outcome"), "choose which columns");
                pick(form, "column3", "Y (north)");
                pick(form, "column4", "Z");
                QVERIFY_HAS(labelIn(form, "outcome"), "E 505, N 605");
            }();
            QTest::keyClick(&form, Qt::Key_Return);
        });
        editor_->drop({work_.name("numbered.txt")});
        QCOMPARE(document().surveySummary().depth.max, 6.5);
    }

    void doubtsShowBesideTheirFieldAndTheFormFitsASmallScreen()
    {
        ReadOptionsDialog form(nullptr, {{work_.path("lake.csv"), work_.path("drying85.csv")}, {}}, "Why", "layer");
        form.show();
        QVERIFY_HAS(labelIn(form, "notes"), "doubts about drying85.csv");
        pick(form, "previewFile", "drying85.csv");
        QVERIFY_HAS(labelIn(form, "signEvidence"), "dries 7.52 m");
        QTest::qWait(100);
        QVERIFY(form.width() <= 1366 && form.height() <= 728);
        const auto* page = form.findChild<QScrollArea*>();
        QVERIFY(page->horizontalScrollBar()->maximum() == 0 && page->verticalScrollBar()->maximum() == 0);
        pick(form, "z", "depth");
        QVERIFY(!labelIn(form, "signEvidence").contains("dries"));
    }

    void messagesNameControlsAndNoFlags()
    {
        QCOMPARE(inEditorTerms("Say which with --z depth or --z elevation."),
                 "Say which with “Z values: depth” or “Z values: elevation”.");
        QCOMPARE(inEditorTerms("a--z.csv: Give --boundary FILE, or give --accept stray-fix."),
                 "a--z.csv: Give “Boundary”, or accept the doubt.");
        QCOMPARE(inEditorTerms("--crs overrides it. Give --crs EPSG:4326 or --units mm."),
                 "“CRS” overrides it. Give “CRS: EPSG:4326” or “Z unit” mm.");
    }

    void droppedFilesJoinTheSurveyInTheRolesShown()
    {
        editor_->drop({work_.name("bed.csv")});
        editor_->click("run");
        write_outline(work_, "water.geojson", {-10, -10}, {220, 110});
        write_outline(work_, "pier.geojson", {0, 0}, {5, 20});
        write_quarters(
            work_, "air.png",
            QString::asprintf("-co WORLDFILE=YES -a_ullr %.0f %.0f %.0f %.0f", utm.x, utm.y + 99, utm.x + 99, utm.y));
        QStringList guessed;
        editor_->answerWith([&](QWidget& dialog) {
            for (const QComboBox* role : dialog.findChildren<QComboBox*>())
                guessed << role->currentText();
            pick(dialog, "role2", "boundary");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        editor_->drop({work_.name("east.csv"), work_.name("water.geojson"), work_.name("pier.geojson"),
                       work_.name("air.png"), work_.name("air.wld"), work_.name("bed.csv")});
        QCOMPARE(guessed.join('|'), "survey|shoreline|background|background|leave out");
        QCOMPARE(document().state().sources.size(), 5U);
        QCOMPARE(document().survey().boundary.kind, Boundary::Kind::polygon);
        QVERIFY(document().depthAt(utm + Point{150, 50}) && document().state().position == 1);
        QCOMPARE(bounds(document().state().backgrounds->lines.at(0)).max, (utm + Point{5, 20}));
        QVERIFY_HAS(editor_->text("message"), "air.png: CRS: unknown (plain metres), assumed");
        // Both show in plan, until they are switched off.
        const auto shownAt = [&](Point p) {
            return editor_->view("chartView")
                .drawing()
                .image.copy({editor_->pixelOf("chartView", utm + p) - QPoint(4, 4), QSize(9, 9)});
        };
        const QImage picture = shownAt({23, 77});
        const QImage outline = shownAt({5, 0});
        editor_->click("backgrounds");
        QVERIFY(shownAt({23, 77}) != picture && shownAt({5, 0}) != outline);
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(document().state().sources.size(), 1U);
    }

    void droppedFilesCanOpenAnewOrBeRefused()
    {
        editor_->drop({work_.name("bed.csv")});
        editor_->answerWithButton("Cancel");
        editor_->drop({work_.name("east.csv")});
        QCOMPARE(document().state().sources.size(), 1U);
        editor_->answerWithButton("Open as a New Survey");
        editor_->drop({work_.name("east.csv")});
        QVERIFY(document().survey().sources.size() == 1 && document().survey().sources[0].name == "east.csv");
    }

    void aPictureAmongTheFilesOpenedIsSaidToBeABackground()
    {
        write_quarters(work_, "photo.tif", "-a_srs EPSG:32633 -a_ullr 499900 5816800 500100 5816500");
        QString said;
        editor_->answerWith([&](QWidget& form) {
            for (const QLabel* label : form.findChildren<QLabel*>())
                said += label->text();
            QTest::keyClick(&form, Qt::Key_Return);
        });
        editor_->drop({work_.name("photo.tif"), work_.name("log.csv")});
        QVERIFY_HAS(said, "photo.tif will be shown as a background");
        QCOMPARE(document().state().sources.at(1).role, SourceRole::background);
        QVERIFY_HAS(editor_->text("message"), "photo.tif: CRS: EPSG:32633 (WGS 84 / UTM zone 33N), as stated");
    }

    void anAmbiguousFileAmongThoseAddedIsAskedAbout()
    {
        editor_->drop({work_.name("bed.csv")});
        work_.write(
            "mixed.xyz",
            QString::asprintf("%.0f %.0f 3\n%.0f %.0f -4\n", utm.x + 1, utm.y + 1, utm.x + 2, utm.y + 9).toLatin1());
        QString asked;
        editor_->answerWithButton("Add to This Survey");
        editor_->answerWith([&](QWidget& form) {
            asked = form.windowTitle();
            pick(form, "z", "depth");
            QTest::keyClick(&form, Qt::Key_Return);
        });
        editor_->drop({work_.name("east.csv"), work_.name("mixed.xyz")});
        QCOMPARE(asked, "mixed.xyz");
        QVERIFY(document().survey().sources.size() == 3 && document().surveySummary().depth.min == -4);
    }

    void theSourcesPanelWorksByMouse()
    {
        write_square(work_, "changing.csv", even_slope, {105, 0});
        editor_->drop({work_.name("bed.csv")});
        editor_->answerWithFile(work_.name("changing.csv"));
        editor_->answerWithButton("OK");
        editor_->click("addSource");
        const Point east = utm + Point{155, 50};
        QCOMPARE_NEAR(document().depthAt(east).value(), even_slope(east), 1e-6);

        write_square(work_, "changing.csv", [](Point) { return 8.0; }, {105, 0});
        editor_->clickRow("sources", 1);
        editor_->click("readAgain");
        QCOMPARE(document().depthAt(east), 8.0);
        editor_->clickRow("sources", 1, true);
        QVERIFY(!document().depthAt(east));

        editor_->answerWithButton("OK");
        editor_->clickRow("sources", 0, true);
        QVERIFY_HAS(editor_->lastQuestion, "at least one survey");
        QCOMPARE(editor_->find<QAbstractItemView>("sources")->model()->index(0, 0).data(Qt::CheckStateRole).toInt(),
                 int(Qt::Checked));
        editor_->clickRow("sources", 1);
        editor_->click("removeSource");
        QVERIFY(document().state().sources.size() == 1 && document().state().sources[0].path.filename() == "bed.csv");
    }

    void aTypedPositionCentresTheViewsAndShowsInTheReadout()
    {
        editor_->drop({work_.name("log.csv")});
        QStringList said;
        editor_->answerWith([&](QWidget& dialog) {
            auto* field = dialog.findChild<QLineEdit*>("position");
            for (const char* text : {"harbour", "53 N 15 E", "52 30.03 N 15 E"}) {
                QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
                QTest::keyClicks(field, text);
                said << dialog.findChild<QLabel*>("understood")->text();
                QTest::keyClick(field, Qt::Key_Return); // only the last one is taken
            }
        });
        editor_->key(Qt::Key_G);
        QVERIFY_HAS(said.at(0), "no position");
        QVERIFY_HAS(said.at(1), "55.5 km from the survey");
        QVERIFY_HAS(said.at(2), "Read as latitude and longitude");
        // From the meridian's arc: a minute of latitude is 1,854.6 m there.
        QVERIFY(distance(editor_->session().viewpoint().extent().centre,
                         {500'000, 0.9996 * (5'818'979.59 + 0.03 * 1854.6)}) < 0.05);
        QVERIFY_HAS(editor_->text("readout"), "E 500000.00");
        QVERIFY_HAS(editor_->text("readout"), "52° 30.0300′ N, 15° 00.0000′ E   depth");

        editor_->answerWithButton("Open as a New Survey");
        editor_->drop({work_.name("bed.csv")});
        editor_->session().viewpoint().setCursor(utm + Point{50, 50});
        QVERIFY(editor_->text("readout").contains("depth") && !editor_->text("readout").contains("°"));
    }

    void aBackgroundIsLaidInPlaceAndAveragedFromAfar()
    {
        // Stripes of red and half-clear black, a metre wide, over 0 to 64 m each way.
        BackgroundPicture::Level stripes{{64, 64, {0, 1, 0, 64, 0, -1}}, {}};
        for (int i = 0; i < 64 * 64; ++i)
            stripes.pixels.push_back(i % 2 == 0 ? BackgroundPicture::Pixel{200, 0, 0, 255}
                                                : BackgroundPicture::Pixel{0, 0, 0, 128});
        const BackgroundPicture background(stripes, {});
        const auto colourAt = [&](Point p, double metresPerPixel) {
            render::Picture picture{{{{20, 40}, metresPerPixel}, 200, 100}, std::vector(200 * 100, Colour{0, 0, 100})};
            render::lay_background(background, picture);
            const Point pixel = picture.viewport.to_pixel(p);
            return picture.pixels.at(std::size_t(pixel.y) * 200 + std::size_t(pixel.x)).hex();
        };
        QCOMPARE(colourAt({0.5, 63.5}, 1), "#c80000");
        QCOMPARE(colourAt({63.5, 0.5}, 1), "#000031");
        for (const Point outside : {Point{-0.5, 30}, {64.5, 30}, {30, -0.5}, {30, 64.5}})
            QCOMPARE(colourAt(outside, 1), "#000064");
        for (const double x : {10, 17, 24, 31})
            QCOMPARE(colourAt({x, 30}, 7), "#640019");
    }

private:
    const DocumentMirror& document() { return editor_->session().document(); }

    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorImportTest)
#include "editor_import_test.moc"
