#include "ui/file_actions.h"

#include "core/io/demo_file.h"
#include "core/io/role_guess.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/read_options_dialog.h"
#include "ui/log.h"
#include "ui/model/document_mirror.h"
#include "ui/model/editor_terms.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/words.h"

#include <QDateTime>
#include <QFileDialog>
#include <QLocale>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace leadline::ui {
namespace {

namespace fs = std::filesystem;

constexpr int recentCount = 8;

void rememberRecent(const QStringList& names)
{
    QSettings settings;
    QVariantList recent = settings.value("recent").toList();
    recent.removeIf([&](const QVariant& entry) { return entry.toStringList() == names; });
    recent.prepend(names);
    settings.setValue("recent", recent.first(std::min<qsizetype>(recent.size(), recentCount)));
    settings.setValue("folder", QFileInfo(names.front()).path());
}

std::vector<fs::path> absolutePaths(const QStringList& names)
{
    std::vector<fs::path> paths;
    for (const QString& name : names)
        paths.push_back(fs::absolute(toPath(name)));
    return paths;
}

bool isSurvey(const SourceFile& file)
{
    return file.role == SourceRole::survey;
}

fs::path journalFolder()
{
    return stateFolder() / "journals";
}

} // namespace

FileActions::FileActions(Session& session, QWidget& window)
    : session_(session), window_(window), exports_(session, window), sources_(session, window)
{
    session.jobs().submit([folder = journalFolder()](Workbench& workbench) {
        workbench.keep_journal_in(folder);
        return std::string();
    });

    connect(&session.jobs(), &JobQueue::ended, this, &FileActions::onEnded);
    connect(&session.document(), &DocumentMirror::opened, this, [this] {
        opening_.reset();

        if (!openingNames_.isEmpty())
            rememberRecent(std::exchange(openingNames_, {}));
    });
}

void FileActions::open(const QStringList& names, const ReadOptions& options, bool preview)
{
    if (names.isEmpty())
        return;
    const std::vector<fs::path> paths = absolutePaths(names);
    std::vector<SourceFile> files;
    for (const RoleGuess& guess : guess_roles(paths, {}))
        files.push_back(guess.file);
    // Outlines and pictures make no survey by themselves.
    if (session_.document().isOpen() && std::ranges::none_of(files, isSurvey)) {
        addOrOpenAnew(paths);
        return;
    }
    if (!mayDiscard())
        return;
    openingNames_.clear();
    for (const SourceFile& file : files)
        openingNames_ << fromPath(file.path);

    const fs::path first = files.front().path;
    if (content_of(first) == Content::project)
        session_.jobs().submit([first](Workbench& workbench) { return workbench.open_project(first); });
    else if (content_of(first) == Content::recipe)
        session_.jobs().submit([first](Workbench& workbench) { return workbench.open(read_recipe(first)); });
    else
        openAsOneSurvey(files, options, preview);
}

void FileActions::drop(const QStringList& names)
{
    const std::vector<fs::path> paths = absolutePaths(names);
    const auto isWork = [](const fs::path& path) {
        const Content content = content_of(path);
        return content == Content::project || content == Content::recipe;
    };
    if (!session_.document().isOpen() || paths.empty() || isWork(paths.front()))
        open(names);
    else
        addOrOpenAnew(paths);
}

void FileActions::addOrOpenAnew(const std::vector<fs::path>& paths)
{
    const std::vector<SourceFile> anew = sources_.offerToAdd(paths, true);
    if (anew.empty() || !mayDiscard())
        return;
    openingNames_.clear();
    for (const SourceFile& file : anew)
        openingNames_ << fromPath(file.path);
    openAsOneSurvey(anew, {}, false);
}

void FileActions::openAsOneSurvey(const std::vector<SourceFile>& files, const ReadOptions& options, bool preview)
{
    Recipe recipe;
    recipe.inputs.options = options;
    const bool hasSurvey = std::ranges::any_of(files, isSurvey);
    QStringList guessed;
    std::string focus;
    for (const SourceFile& file : files) {
        const QString name = fromPath(file.path.filename());
        if (!hasSurvey || file == SourceFile{file.path}) {
            recipe.inputs.files.push_back(file.path); // without a survey, the reader says what is wrong with it
        } else if (file.role == SourceRole::shoreline && recipe.inputs.options.shoreline.empty()) {
            recipe.inputs.options.shoreline = file.path.string();
            guessed << tr("%1 will be the shoreline, at depth 0. If it only limits the chart, move it to Boundary.")
                           .arg(name);
            focus = "shoreline";
        } else {
            recipe.inputs.sources.push_back(file);
            if (file.role == SourceRole::background)
                guessed << tr("%1 will be shown as a background.").arg(name);
            else if (file.role == SourceRole::tide)
                guessed << tr("%1 will be the tide gauge, whose water levels are taken off the depths.").arg(name);
        }
    }
    if (!guessed.isEmpty() && !unattended_ && !recipe.inputs.files.empty())
        askOptionsAndOpen(recipe, guessed.join(' '), focus);
    else if (preview)
        askOptionsAndOpen(recipe, tr("Check how the files are read. Nothing is loaded until you press Open."), {});
    else
        openSurvey(recipe);
}

void FileActions::openSurvey(const Recipe& recipe)
{
    opening_ = recipe;
    session_.jobs().submit([recipe](Workbench& workbench) { return workbench.open(recipe); });
}

void FileActions::chooseAndOpen()
{
    const QStringList filters{tr("All files (*)"), openFilter(tr("Soundings"), {Content::soundings}),
                              openFilter(tr("Rasters"), {Content::surface}), openFilter(tr("TINs"), {Content::tin}),
                              openFilter(tr("Projects and recipes"), {Content::project, Content::recipe})};
    open(QFileDialog::getOpenFileNames(&window_, tr("Open"), lastFolder(), filters.join(";;")), {}, true);
}

bool FileActions::offerRecovery()
{
    for (const fs::path& journal : StepJournal::abandoned(journalFolder())) {
        QString what = tr("an unknown survey");
        try {
            const UnsavedWork work = StepJournal::read(journal);
            what = tr("%1, with %n step(s)", nullptr, static_cast<int>(work.position))
                       .arg(fromPath((work.project.empty() ? sources_of(work.recipe.inputs).front().path : work.project)
                                         .filename()));
        } catch (const Error&) { // recovering it will say why
        }
        QMessageBox box(
            QMessageBox::Question, tr("Recover Unsaved Work"),
            tr("Leadline ended with unsaved work on %1, at %2.")
                .arg(what, QLocale().toString(QFileInfo(fromPath(journal)).lastModified(), QLocale::ShortFormat)),
            QMessageBox::Discard, &window_);
        QPushButton* recover = box.addButton(tr("&Recover"), QMessageBox::AcceptRole);
        box.setEscapeButton(box.addButton(tr("&Later"), QMessageBox::RejectRole));
        box.setDefaultButton(recover);
        if (ask(box) == QMessageBox::Discard)
            StepJournal::discard(journal);
        if (box.clickedButton() != recover)
            continue;
        session_.jobs().submit([journal](Workbench& workbench) { return workbench.recover(journal); });
        return true;
    }
    return false;
}

void FileActions::openDemo()
{
    if (!mayDiscard())
        return;
    openingNames_.clear();
    // It goes to a file, so that a recipe can name it.
    const fs::path path = stateFolder() / "demo.tif";
    session_.jobs().submit([path](Workbench& workbench) {
        fs::create_directories(path.parent_path());
        write_demo_survey(path);
        Recipe recipe;
        recipe.inputs.files = {path};
        workbench.open(recipe);
        return tr("This is an invented survey. In the Shape stage try Smooth, or merge the twin shoals with the Steer "
                  "tool.")
            .toStdString();
    });
}

void FileActions::changeReadOptions()
{
    sources_.askSurveyOptions(session_.document().state().surveys.options,
                              tr("What you change here holds for every survey, and the steps are replayed."), {});
}

void FileActions::askOptionsAndOpen(Recipe recipe, const QString& reason, const std::string& option)
{
    ReadOptionsDialog dialog(&window_, recipe.inputs, reason, option);
    if (dialog.exec() != QDialog::Accepted)
        return;
    recipe.inputs.options = dialog.options();
    openSurvey(recipe);
}

void FileActions::fillRecentMenu(QMenu& menu)
{
    menu.clear();
    for (const QVariant& entry : QSettings().value("recent").toList()) {
        const QStringList names = entry.toStringList();
        const QString first = QFileInfo(names.value(0)).fileName().replace("&", "&&");
        menu.addAction(names.size() > 1 ? tr("%1 and %2 more").arg(first).arg(names.size() - 1) : first, this,
                       [this, names] { open(names); })
            ->setStatusTip(names.join(", "));
    }
    if (menu.isEmpty())
        menu.addAction(tr("None yet"))->setEnabled(false);
}

void FileActions::save()
{
    if (session_.document().state().project.empty())
        saveAs();
    else
        saveTo(session_.document().state().project);
}

void FileActions::saveAs()
{
    QString name = askSaveName(window_, session_, tr("Save Project"), saveFilters(Content::project), "leadline");
    if (name.isEmpty())
        return;
    if (format_writing(toPath(name), Content::project) == nullptr) // a dot in the name keeps the dialog from adding it
        name += project_extension;
    rememberRecent({name});
    saveTo(toPath(name));
}

void FileActions::saveTo(const fs::path& path)
{
    session_.jobs().submit(
        [path, view = session_.viewState()](Workbench& workbench) { return workbench.save_project(path, view); });
}

void FileActions::applyRecipe()
{
    const fs::path path = toPath(QFileDialog::getOpenFileName(&window_, tr("Apply Recipe"), lastFolder(),
                                                              openFilter(tr("Recipes"), {Content::recipe})));
    if (!path.empty())
        session_.jobs().submit([path](Workbench& workbench) { return workbench.follow(read_recipe(path)); });
}

void FileActions::runWithFile(const StepType& type)
{
    const std::array filters{saveFilters(Content::table), openFilter(tr("Vector files"), {Content::outlines}),
                             openFilter(tr("Surveys"), {Content::soundings})};
    const QString title = declared(type.menu.with_file).remove('&').remove("…");
    const fs::path path = askOpenName(window_, title, filters.at(static_cast<std::size_t>(type.menu.file)));
    if (path.empty())
        return;
    Step step{type.name, {{"file", path.string()}}};
    // A list or outlines say where by themselves. Another survey is limited by the lasso, and has a unit of its own.
    if (type.menu.file == StepType::Menu::File::soundings) {
        step.region = session_.selection().region();
        step.values["units"] = std::string("own");
    }
    session_.jobs().run(step);
}

bool FileActions::mayDiscard()
{
    if (unattended_ ||
        !(session_.document().state().modified || (session_.jobs().busy() && session_.document().unchecked())))
        return true;
    QMessageBox box(QMessageBox::Question, tr("Unsaved Work"),
                    tr("Save the project first? Otherwise its steps are lost."),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    const int answer = ask(box);
    if (answer != QMessageBox::Save)
        return answer == QMessageBox::Discard;
    save();
    session_.jobs().waitUntilIdle();
    return !session_.document().state().modified;
}

void FileActions::onEnded(const Ended& ended)
{
    const std::optional<Recipe> failedToOpen = session_.jobs().busy() ? std::nullopt : std::exchange(opening_, {});
    const SourceActions::Retry retry = session_.jobs().busy() ? nullptr : sources_.takeRetry();
    if (ended.outcome != Ended::Outcome::failed || unattended_)
        return;
    const bool optionsMayHelp = failedToOpen && !failedToOpen->inputs.files.empty() &&
                                (!ended.option_needed.empty() || failedToOpen->inputs.options != ReadOptions{});
    if (optionsMayHelp) {
        askOptionsAndOpen(*failedToOpen, inEditorTerms(ended.message), ended.option_needed);
    } else if (retry && !ended.option_needed.empty()) {
        retry(inEditorTerms(ended.message), ended.option_needed);
    } else {
        QMessageBox box(QMessageBox::Warning, tr("Leadline"), inEditorTerms(ended.message), QMessageBox::Ok, &window_);
        if (!failedToOpen && namesReadOption(ended.message))
            box.setInformativeText(tr("That field is in File > Survey Options."));
        ask(box);
    }
}

} // namespace leadline::ui
