#include "ui/source_actions.h"

#include "core/io/source_set.h"
#include "core/pipeline/survey_options.h"
#include "core/survey/doubt_kinds.h"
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
    return SourceActions::tr("Say what the file is for. What you leave empty of its reading is worked out from it.");
}

} // namespace

void SourceActions::change(const Edit& edit)
{
    session_.jobs().change([edit](Document& document, Progress& progress) {
        std::vector<SourceFile> sources = document.sources();
        edit(sources);
        document.set_sources(std::move(sources), progress);
    });
}

void SourceActions::ask(const SourceFile& source, const QString& reason, const std::string& focus)
{
    SourceDialog dialog(&window_, source, reason, focus);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const SourceFile answer = dialog.source();
    retry_ = std::bind_front(&SourceActions::ask, this, answer);
    change([answer](std::vector<SourceFile>& sources) {
        if (const auto known = std::ranges::find(sources, answer.id, &SourceFile::id); known != sources.end())
            *known = answer;
        else
            sources.push_back(answer);
    });
}

void SourceActions::chooseAndAdd()
{
    const std::filesystem::path path = askOpenName(
        window_, tr("Add a Source"), openFilter(tr("Surveys and outlines"), {Content::soundings, Content::outlines}));
    if (path.empty())
        return;
    const bool bounded = !session_.document().survey().boundary.polygons.empty();
    const SourceRole outline = bounded ? SourceRole::background : SourceRole::shoreline;
    ask({path, content_of(path) == Content::outlines ? outline : SourceRole::survey}, whatIsAsked(), {});
}

void SourceActions::chooseComparison()
{
    std::vector<SourceFile> added;
    for (const QString& name : QFileDialog::getOpenFileNames(&window_, tr("Open a Second Survey"), lastFolder()))
        added.push_back({toPath(name), SourceRole::comparison});
    if (added.empty())
        return;
    if (added.size() == 1)
        retry_ = std::bind_front(&SourceActions::ask, this, added.front());
    session_.jobs().submit([added](Workbench& workbench) {
        std::vector<SourceFile> sources = workbench.document().sources();
        for (SourceFile& file : sources)
            file.muted = file.muted || file.role == SourceRole::comparison;
        sources.insert(sources.end(), added.begin(), added.end());
        workbench.change([&](Document& document, Progress& progress) { document.set_sources(sources, progress); });
        // It was read without a question, so what was assumed is said at once.
        const Source& read = *workbench.document().source_set().soundings_of(workbench.document().sources().back().id);
        std::string doubts;
        for (const Doubt& doubt : read.doubts)
            doubts += doubt.message + " ";
        return valid_utf8(fmt::format("{}: {}{}", read.name, doubts, fmt::join(read.assumptions, "; ")));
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
        ask(SourceFile(*source), reason, focus);
}

void SourceActions::accept(const Doubt& doubt, bool accepted)
{
    change([doubt, accepted](std::vector<SourceFile>& sources) {
        for (SourceFile& file : sources) {
            if (file.role != SourceRole::survey || (doubt.source != 0 && doubt.source != file.id))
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
    if (dialog.exec() != QDialog::Accepted)
        return;
    retry_ = std::bind_front(&SourceActions::askSurveyOptions, this, dialog.options());
    session_.jobs().change([answer = dialog.options()](Document& document, Progress& progress) {
        set_survey_options(document, answer, progress);
    });
}

} // namespace leadline::ui
