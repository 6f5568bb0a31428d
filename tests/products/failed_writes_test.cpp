#include "core/io/format.h"
#include "core/io/grid/spline_file.h"
#include "core/products/export.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <sys/resource.h>

#include <csignal>

using namespace leadline;
using namespace leadline::test;

namespace {

/// While it lives no file can grow past a size, as on a full disk.
class FileSizeLimit {
public:
    explicit FileSizeLimit(rlim_t bytes) : old_handler_(std::signal(SIGXFSZ, SIG_IGN))
    {
        getrlimit(RLIMIT_FSIZE, &old_limit_);
        const rlimit limit{bytes, old_limit_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    FileSizeLimit(const FileSizeLimit&) = delete;
    FileSizeLimit& operator=(const FileSizeLimit&) = delete;
    ~FileSizeLimit()
    {
        setrlimit(RLIMIT_FSIZE, &old_limit_);
        std::signal(SIGXFSZ, old_handler_);
    }

private:
    void (*old_handler_)(int);
    rlimit old_limit_{};
};

} // namespace

class FailedWritesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        Survey survey = survey_of(grid_points(60, 60, 2, utm), rolling);
        survey.crs = Crs::parse("32631");
        document_.emplace(document_of(survey));
        document_->run({"generalise", {{"scale", 1000.0}}});
    }

    void aFullDiskIsAWriteErrorAndKeepsTheOldFile_data()
    {
        QTest::addColumn<QString>("file");
        for (const Content content :
             {Content::chart, Content::sheet, Content::report, Content::surface, Content::tin}) {
            for (const Format* format : formats_writing(content)) {
                const std::string file = (content == Content::tin ? "tin" : "out") + format->endings.front();
                QTest::newRow(file.c_str()) << QString::fromStdString(file);
            }
        }
    }
    void aFullDiskIsAWriteErrorAndKeepsTheOldFile()
    {
        QFETCH(const QString, file);
        const Workspace whole;
        write(whole.path(file));
        const auto size = rlim_t(whole.read(file).size());

        const Workspace work;
        work.write(file, "old");
        // The last bytes are written on closing, where a library is most likely to miss the failure.
        for (const rlim_t limit : {rlim_t{0}, size / 10, size / 2, size * 9 / 10, size - 40}) {
            QString outcome = "no error";
            try {
                const FileSizeLimit full(limit);
                write(work.path(file));
            } catch (const WriteError& error) {
                outcome = QString("WriteError: ") + error.what();
            } catch (const std::exception& error) {
                outcome = error.what();
            }
            QVERIFY2(outcome.startsWith("WriteError: ") && outcome.contains(file.left(3)),
                     qPrintable(QString("%1 of %2 bytes: %3").arg(limit).arg(size).arg(outcome)));
            QCOMPARE(work.files(), QStringList{file});
            QCOMPARE(work.read(file), "old");
        }
    }

    void aMissingFolderIsAWriteError_data() { aFullDiskIsAWriteErrorAndKeepsTheOldFile_data(); }
    void aMissingFolderIsAWriteError()
    {
        QFETCH(const QString, file);
        const Workspace work;
        QVERIFY_THROWS_EXCEPTION(WriteError, write(work.path("absent/" + file)));
        QVERIFY(work.files().isEmpty());
    }

    void aWrongEndingIsAUsageErrorThatListsTheRightOnes()
    {
        const Workspace work;
        const auto path = work.path("out.doc");
        const std::vector<std::pair<std::function<void()>, const char*>> exports{
            {[&] { export_chart(*document_, path); }, ".pdf or .svg for a sheet"},
            {[&] { export_tin(document_->mesh(), {}, path, {}); }, "must be .ply, "},
            {[&] { export_errors(document_->mesh(), document_->survey(), path, {}); }, "must be .tif or .tiff."},
            {[&] { export_spline({}, path, {}); }, "must be .lrs, .tif or .tiff."}};
        for (const auto& [action, endings] : exports) {
            QVERIFY_THROWS_EXCEPTION(UsageError, action());
            QVERIFY_HAS(failure_of(action), endings);
        }
        QVERIFY(work.files().isEmpty());
    }

private:
    void write(const std::filesystem::path& path) const
    {
        if (path.stem() == "tin")
            export_tin(document_->mesh(), document_->survey().crs, path, {});
        else
            export_chart(*document_, path);
    }

    std::optional<Document> document_;
};

QTEST_GUILESS_MAIN(FailedWritesTest)
#include "failed_writes_test.moc"
