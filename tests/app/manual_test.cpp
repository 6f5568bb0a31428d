#include "core/pipeline/step.h"
#include "leadline/compilation.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QDir>
#include <QRegularExpression>

using namespace leadline;
using namespace leadline::test;

namespace {

QStringList manualPages()
{
    QStringList pages{"README.md"};
    for (const QString& name : QDir(in_checkout("docs")).entryList({"*.md"}))
        pages << "docs/" + name;
    return pages;
}

QString textOf(const QString& page)
{
    QFile file(in_checkout(page));
    return file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void commandsWork_data()
    {
        QTest::addColumn<QString>("commands");
        static const QRegularExpression command("^(build/bin/)?(leadline .*)$", QRegularExpression::MultilineOption);
        for (const QString& page : manualPages()) {
            QString commands;
            for (const QRegularExpressionMatch& match : command.globalMatch(textOf(page)))
                commands += match.captured(2) + "\n";
            if (!commands.isEmpty())
                QTest::newRow(qPrintable(page)) << commands;
        }
    }

    void everyStepAndItsSettingsAreListed()
    {
        const QString page = textOf("docs/command-line.md");
        const QStringList rows = page.mid(page.indexOf("| step | settings")).split('\n');
        for (const StepType& type : step_types()) {
            const QString row = rows.filter(QRegularExpression(QString("^\\|[^|]*`%1`").arg(type.name))).value(0);
            QVERIFY2(!row.isEmpty(), type.name);
            for (const Parameter& parameter : type.parameters)
                QVERIFY2(row.contains(QString("`%1`").arg(parameter.name)),
                         qPrintable(row + " lacks " + parameter.name));
        }
    }

    void commandsWork()
    {
        QFETCH(QString, commands);
        const Workspace work;
        QCOMPARE(work.leadline("demo -o .").status, 0);
        // The lake's project, as the editor would have saved it.
        Compilation(std::vector<SourceFile>{{work.path("day_1.csv")},
                                            {work.path("day_2.csv")},
                                            {work.path("shore.geojson"), SourceRole::shoreline}})
            .save_project(work.path("lake.leadline"));
        const auto run = work.run("bash", {"-exc", "PATH=$(dirname \"$0\"):$PATH\n" + commands, program("leadline")});
        QVERIFY2(run.status == 0, qPrintable(run.err.right(1500)));
    }

    void linksLead()
    {
        static const QRegularExpression code("```.*?```", QRegularExpression::DotMatchesEverythingOption);
        static const QRegularExpression link(R"(\]\(([^)#]*)#?([^)]*)\))");
        for (const QString& page : manualPages()) {
            for (const QRegularExpressionMatch& match : link.globalMatch(textOf(page).remove(code))) {
                const QString target =
                    match.captured(1).isEmpty() ? page : QFileInfo(page).path() + "/" + match.captured(1);
                QVERIFY2(QFile::exists(in_checkout(target)), qPrintable(page + match.captured()));
                QVERIFY2(match.captured(2).isEmpty() || textOf(target).toLower().remove(',').replace(' ', '-').contains(
                                                            "#-" + match.captured(2) + "\n"),
                         qPrintable(page + match.captured()));
            }
        }
    }

    void theLibraryExampleIsTheOneThatIsBuilt()
    {
        for (const QString file : {"CMakeLists.txt", "main.cpp"})
            QVERIFY(textOf("docs/library.md").contains("\n" + textOf("examples/safe_contours/" + file) + "```"));
    }

    void theDemoSparesAFolderInUse()
    {
        const Workspace work;
        work.write("before.xyz", "mine");
        QCOMPARE(work.leadline("demo -o .").status, 2);
        QCOMPARE(work.read("before.xyz"), "mine");
    }
};

QTEST_GUILESS_MAIN(ManualTest)
#include "manual_test.moc"
