#include "core/io/chart/chart_file.h"
#include "core/store/project_file.h"
#include "core/store/recovery.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"
#include "ui/worker/workbench.h"

#include <QProcess>
#include <QThread>
#include <sys/resource.h>

#include <csignal>
#include <random>

using namespace leadline;
using namespace leadline::test;

namespace {

namespace fs = std::filesystem;
using leadline::ui::Event;
using leadline::ui::Workbench;

Step step_at(std::size_t turn)
{
    return turn % 3 == 1 ? Step{"add-vertex", {{"points", Line{utm + Point{20.0 + double(turn), 50}}}}}
                         : Step{"smooth", {{"passes", 20.0}}};
}

fs::path write_bed(const Workspace& work)
{
    QByteArray rows;
    for (const Point p : random_points(3000, 100, 1, utm))
        rows += QString("%1 %2 %3\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').arg(rolling(p)).toUtf8();
    return work.write("bed.xyz", rows);
}

} // namespace

class CrashTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// The test below runs this in a process of its own, as an editor's worker would work.
    void victim()
    {
        const fs::path folder = qgetenv("LEADLINE_VICTIM").toStdString();
        if (folder.empty())
            QSKIP("It runs only in a process that is to be killed");
        Workbench workbench([](const Event& /*event*/) {});
        workbench.keep_journal_in(folder / "journals");
        workbench.open({{{folder / "bed.xyz"}, {}}, {}, {}, {}, {}});
        const auto full_from = static_cast<std::size_t>(qEnvironmentVariableIntValue("LEADLINE_FULL_FROM"));
        for (std::size_t turn = 0; turn < 60; ++turn) {
            if (turn == full_from) {
                std::signal(SIGXFSZ, SIG_IGN);
                const rlimit room{rlim_t{64} << (turn % 11), RLIM_INFINITY};
                setrlimit(RLIMIT_FSIZE, &room);
            }
            const bool noted = workbench.run(step_at(turn)).find("would not survive") == std::string::npos;
            std::printf("%s %zu\n", noted ? "finished" : "warned", turn + 1);
            std::fflush(stdout);
            failure_of([&] {
                turn % 4 == 2   ? workbench.save_project(folder / "work.leadline", {})
                : turn % 4 == 1 ? workbench.export_chart(folder / "chart.gpkg", {})
                                : "";
            });
            workbench.settle();
        }
        std::raise(SIGKILL);
    }

    void aKillOrAFullDiskLosesNoFinishedStep_data()
    {
        QTest::addColumn<unsigned>("seed");
        QTest::addColumn<bool>("full");
        for (int seed = 0; seed < std::max(10, qEnvironmentVariableIntValue("LEADLINE_KILLS")); ++seed) {
            QTest::addRow("kill %d", seed) << static_cast<unsigned>(seed) << false;
            QTest::addRow("full disk %d", seed) << static_cast<unsigned>(seed) << true;
        }
    }

    void aKillOrAFullDiskLosesNoFinishedStep()
    {
        QFETCH(const unsigned, seed);
        QFETCH(const bool, full);
        std::mt19937 random(seed);
        const Workspace work;
        write_bed(work);
        const std::size_t turns = 1 + random() % 12;
        QProcess process;
        process.setEnvironment(QProcess::systemEnvironment()
                               << "LEADLINE_VICTIM=" + work.name("")
                               << QString("LEADLINE_FULL_FROM=%1").arg(full ? turns : 99));
        process.start(QCoreApplication::applicationFilePath(), {"victim"});
        QByteArray said;
        while (!said.contains(QString("ed %1\n").arg(turns + (full ? 4 : 0)).toUtf8()) && process.waitForReadyRead())
            said += process.readAll();
        QThread::usleep(random() % 40'000);
        process.kill();
        QVERIFY(process.waitForFinished());
        said += process.readAll();
        const std::size_t finished = said.mid(said.lastIndexOf("finished ") + 9, 2).trimmed().toUInt();
        QVERIFY2(finished >= turns, said);

        Workbench workbench([](const Event& /*event*/) {});
        if (fs::exists(work.path("work.leadline")))
            workbench.open_project(work.path("work.leadline"));
        for (const fs::path& journal : StepJournal::abandoned(work.path("journals")))
            workbench.recover(journal);
        const Document& recovered = workbench.document();
        QVERIFY(recovered.history().position >= finished);
        Document expected = Document::open(recovered.inputs());
        for (std::size_t turn = 0; turn < recovered.history().position; ++turn)
            expected.run(step_at(turn));
        QVERIFY(recovered.mesh() == expected.mesh());
        if (fs::exists(work.path("chart.gpkg")))
            QVERIFY(check_chart(read_chart(work.path("chart.gpkg")), expected.survey()).passed());
    }

    void twoEditorsCannotOverwriteEachOther()
    {
        const Workspace work;
        const fs::path project = work.path("shared.leadline");
        Workbench second([](const Event& /*event*/) {});
        {
            Workbench first([](const Event& /*event*/) {});
            first.keep_journal_in(work.path("journals"));
            first.open({{{write_bed(work)}, {}}, {}, {}, {}, {}});
            first.save_project(project, {});
            QVERIFY_HAS(second.open_project(project).c_str(), "Another editor");
            QVERIFY_HAS(failure_of([&] { second.save_project(project, {}); }), "open in another editor");
            first.run(step_at(0));
            QVERIFY(StepJournal::abandoned(work.path("journals")).empty());
            first.save_project(project, {});
        }
        QVERIFY_HAS(failure_of([&] { second.save_project(project, {}); }), "changed by another");
        second.save_project(work.path("own.leadline"), {});
        QCOMPARE(load_project(project).document.history().position, 1U);
    }

    void editedSourcesAreRecoveredWithoutTheirFiles()
    {
        const Workspace work;
        fs::create_directory(work.path("projects"));
        const fs::path bed = write_bed(work);
        {
            Workbench first([](const Event& /*event*/) {});
            first.keep_journal_in(work.path("journals"));
            first.open({{{bed, bed}, {}}, {}, {}, {}, {}});
            first.save_project(work.path("projects/bed.leadline"), {});
            first.change([](Document& document, Progress& progress) {
                document.set_sources({document.sources()[1]}, progress);
            });
            first.run(step_at(0));
            fs::copy(work.path("journals"), work.path("left"));
        }
        fs::remove(bed);
        Workbench second([](const Event& /*event*/) {});
        QCOMPARE(second.recover(StepJournal::abandoned(work.path("left")).at(0)), "Recovered 1 step");
        QCOMPARE(second.document().survey().sources.at(0).id, 2U);
    }

    void theKeptJournalIsRecovered()
    {
        const Workspace work;
        for (const char* file : {"pond.csv", "pond-v1.journal"})
            QVERIFY(QFile::copy(sample(file), work.name(file)));
        Workbench workbench([](const Event& /*event*/) {});
        QVERIFY(workbench.recover(work.path("pond-v1.journal"))
                    .starts_with("Recovered 1 step. The survey's files have changed"));
        QCOMPARE(workbench.redo(), "Redid Smooth: 7 passes");
    }
};

QTEST_GUILESS_MAIN(CrashTest)
#include "crash_test.moc"
