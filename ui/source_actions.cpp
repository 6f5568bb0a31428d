#include "ui/source_actions.h"

#include "core/io/role_guess.h"
#include "core/io/source_set.h"
#include "core/pipeline/survey_options.h"
#include "core/survey/background_picture.h"
#include "core/survey/doubt_kinds.h"
#include "ui/dialogs/add_files_dialog.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/source_dialog.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"
#include "ui/words.h"

#include <QFileDialog>
#include <fmt/format.h>

namespace leadline::ui {

namespace {

QString whatIsAsked()
{
    return SourceActions::tr("Say what the file is for, and check how it is read.");
}

/// What was assumed about a source that was read without a preview, or of which there is none.
std::string assumedAbout(const SourceSet& set, const SourceFile& file)
{
    std::vector<std::string> notes;
    if (const auto picture = set.pictures.find(file.id); picture != set.pictures.end()) {
        notes = picture->second->notes;
    } else if (const Source* read = set.soundings_of(file.id)) {
        std::ranges::transform(read->doubts, std::back_inserter(notes), &Doubt::message);
        notes.insert(notes.end(), read->assumptions.begin(), read->assumptions.end());
    }
    return notes.empty() ? "" : fmt::format("{}: {}", file.path.filename().string(), fmt::join(notes, "; "));
}

} // namespace

SourceActions::SourceActions(Session& session, QWidget& window) : session_(session), window_(window)
{
    // A picture that is opened with a survey has had no preview.
    connect(&session.document(), &DocumentMirror::opened, this, [this] {
        const auto gather = [](Workbench& workbench) {
            const SourceSet& set = workbench.document().source_set();
            QStringList notes;
            for (const SourceFile& file : set.files)
                if (set.pictures.contains(file.id))
                    notes << toQt(valid_utf8(assumedAbout(set, file)));
            return notes.join(". ");
        };
        session_.jobs().inquire("pictureNotes", gather, [this](const QString& notes) {
            if (!notes.isEmpty())
                Q_EMIT session_.remarked(notes);
        });
    });
}

void SourceActions::change(const Edit& edit)
{
    session_.jobs().change([edit](Document& document, Progress& progress) {
        std::vector<SourceFile> sources = document.sources();
        edit(sources);
        document.set_sources(std::move(sources), progress);
    });
}

void SourceActions::ask(std::vector<SourceFile> files, std::size_t place, const QString& reason,
                        const std::string& focus)
{
    SourceDialog dialog(&window_, files[place], session_.document().survey().crs, reason, focus);
    if (dialog.exec() != QDialog::Accepted)
        return;
    files[place] = dialog.source();
    put(files);
}

void SourceActions::put(const std::vector<SourceFile>& files)
{
    retry_ = [this, files](const QString& message, const std::string& option) {
        const auto named = std::ranges::find_if(files, [&](const SourceFile& file) {
            const QString name = fromPath(file.path.filename()) + ":";
            return message.startsWith(name) || message.contains("/" + name);
        });
        ask(files, named == files.end() ? 0 : std::size_t(named - files.begin()), message, option);
    };
    session_.jobs().submit([files](Workbench& workbench) {
        std::vector<SourceFile> sources = workbench.document().sources();
        const std::size_t before = sources.size();
        QStringList remarks;
        for (const SourceFile& file : files) {
            for (SourceFile& other : sources) {
                if (ends_the_chart(file) && ends_the_chart(other) && (file.id == 0 || other.id != file.id)) {
                    other.muted = true;
                    remarks << tr("%1 is muted, since a survey has only one shoreline or boundary")
                                   .arg(fromPath(other.path.filename()));
                }
            }
            if (const auto known = std::ranges::find(sources, file.id, &SourceFile::id);
                file.id != 0 && known != sources.end())
                *known = file;
            else
                sources.push_back(file);
        }
        remarks.prepend(toQt(workbench.change(
            [&](Document& document, Progress& progress) { document.set_sources(sources, progress); })));
        for (const SourceFile& file : std::span(workbench.document().sources()).subspan(before))
            remarks << toQt(valid_utf8(assumedAbout(workbench.document().source_set(), file)));
        remarks.removeAll(QString());
        return remarks.join(". ").toStdString();
    });
}

void SourceActions::add(const SourceFile& file)
{
    ask({file}, 0, whatIsAsked(), {});
}

void SourceActions::chooseAndAdd()
{
    const QStringList filters{tr("All files (*)"), openFilter(tr("Surveys"), {Content::soundings}),
                              openFilter(tr("Outlines"), {Content::outlines}),
                              openFilter(tr("Pictures"), {Content::picture})};
    std::vector<std::filesystem::path> paths;
    for (const QString& name :
         QFileDialog::getOpenFileNames(&window_, tr("Add Sources"), lastFolder(), filters.join(";;")))
        paths.push_back(toPath(name));
    if (paths.size() == 1)
        add(guess_roles(paths, session_.document().state().sources).front().file);
    else if (!paths.empty())
        offerToAdd(paths, false);
}

std::vector<SourceFile> SourceActions::offerToAdd(const std::vector<std::filesystem::path>& paths, bool mayOpenAnew)
{
    AddFilesDialog dialog(&window_, paths, session_.document().state().sources, session_.document().survey().crs,
                          mayOpenAnew);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    if (dialog.opensAnew())
        return dialog.files();
    put(dialog.files());
    return {};
}

void SourceActions::chooseComparison()
{
    std::vector<SourceFile> added;
    for (const QString& name : QFileDialog::getOpenFileNames(&window_, tr("Open a Second Survey"), lastFolder()))
        added.push_back({toPath(name), SourceRole::comparison});
    if (added.empty())
        return;
    if (added.size() == 1)
        retry_ = std::bind_front(&SourceActions::ask, this, added, std::size_t{0});
    session_.jobs().submit([added](Workbench& workbench) {
        std::vector<SourceFile> sources = workbench.document().sources();
        for (SourceFile& file : sources)
            file.muted = file.muted || file.role == SourceRole::comparison;
        sources.insert(sources.end(), added.begin(), added.end());
        workbench.change([&](Document& document, Progress& progress) { document.set_sources(sources, progress); });
        // It was read without a question, so what was assumed is said at once.
        return valid_utf8(assumedAbout(workbench.document().source_set(), workbench.document().sources().back()));
    });
}

void SourceActions::edit(SourceId id)
{
    edit(id, whatIsAsked(), {});
}

void SourceActions::edit(SourceId id, const QString& reason, const std::string& focus)
{
    const std::vector<SourceFile>& sources = session_.document().state().sources;
    if (const auto source = std::ranges::find(sources, id, &SourceFile::id); source != sources.end())
        ask({*source}, 0, reason, focus);
}

void SourceActions::accept(const Doubt& doubt, bool accepted)
{
    change([doubt, accepted](std::vector<SourceFile>& sources) {
        for (SourceFile& file : sources) {
            if (doubt.source != 0 ? doubt.source != file.id : file.role != SourceRole::survey)
                continue;
            std::vector<std::string_view> names;
            for (const Doubt::Kind kind : doubt_kinds_in(file.reading.accept))
                if (kind != doubt.kind)
                    names.push_back(Doubt{kind, {}, {}}.name());
            if (accepted)
                names.push_back(doubt.name());
            file.reading.accept = fmt::format("{}", fmt::join(names, ","));
        }
    });
}

void SourceActions::mute(SourceId id, bool muted)
{
    change([id, muted](std::vector<SourceFile>& sources) {
        for (SourceFile& file : sources)
            if (file.id == id)
                file.muted = muted;
    });
}

void SourceActions::remove(SourceId id)
{
    change([id](std::vector<SourceFile>& sources) {
        std::erase_if(sources, [&](const SourceFile& file) { return file.id == id; });
    });
}

void SourceActions::readAgain(SourceId id)
{
    session_.jobs().change([id](Document& document, Progress& progress) { document.read_again(id, progress); });
}

void SourceActions::askSurveyOptions(const ReadOptions& options, const QString& reason, const std::string& focus)
{
    ReadOptionsDialog dialog(&window_, {session_.document().state().surveys.files, options}, reason, focus);
    dialog.setAcceptTitle(tr("&Apply"));
    dialog.setWindowTitle(tr("Survey Options"));
    if (dialog.exec() != QDialog::Accepted)
        return;
    retry_ = std::bind_front(&SourceActions::askSurveyOptions, this, dialog.options());
    session_.jobs().change([answer = dialog.options()](Document& document, Progress& progress) {
        set_survey_options(document, answer, progress);
    });
}

} // namespace leadline::ui
