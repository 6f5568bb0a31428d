#pragma once

#include "ui/export_actions.h"
#include "ui/source_actions.h"

#include <QStringList>

class QMenu;

namespace leadline::ui {

/// Opening and saving, with the questions and complaints that go with them.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Session& session, QWidget& window);

    ExportActions& exports() { return exports_; }
    SourceActions& sources() { return sources_; }

    /// Opens a project, a recipe, or soundings and rasters as one survey.
    void open(const QStringList& names, const ReadOptions& options = {}, bool preview = false);
    /// Opens files that were dropped on the window. While a survey is open, it asks whether they are to join that.
    void drop(const QStringList& names);
    /// Asks about work that a crash has left. Returns whether some is being recovered.
    bool offerRecovery();
    void openSurvey(const Recipe& recipe);
    void chooseAndOpen();
    void openDemo();
    /// Reads the open surveys again with other options, and replays the steps on them.
    void changeReadOptions();
    void fillRecentMenu(QMenu& menu);

    void save();
    void saveAs();
    void applyRecipe();
    /// Asks for a file, and runs a step with it on the selection.
    void runWithFile(const StepType& type);

    /// Offers to save unsaved work. Returns whether the document may go.
    bool mayDiscard();

    /// With no one to answer dialogs, failures only go to the log.
    void setUnattended() { unattended_ = true; }

private:
    void addOrOpenAnew(const std::vector<std::filesystem::path>& paths);
    void openAsOneSurvey(const std::vector<SourceFile>& files, const ReadOptions& options, bool preview);
    void askOptionsAndOpen(Recipe recipe, const QString& reason, const std::string& option);
    void saveTo(const std::filesystem::path& path);
    void onEnded(const Ended& ended);

    Session& session_;
    QWidget& window_;
    ExportActions exports_;
    SourceActions sources_;
    std::optional<Recipe> opening_; ///< until it has opened, or has failed to
    QStringList openingNames_;
    bool unattended_ = false;
};

} // namespace leadline::ui
