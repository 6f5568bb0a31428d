#pragma once

#include "ui/session.h"

#include <QStringList>

class QMenu;

namespace leadline::ui {

/// Opening, saving and exporting, with the questions and complaints that go with them.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Session& session, QWidget& window);

    /// Opens a project, a recipe, or soundings and rasters as one survey.
    void open(const QStringList& names, const ReadOptions& options = {}, bool preview = false);
    /// Asks about work that a crash has left. Returns whether some is being recovered.
    bool offerRecovery();
    void openSurvey(const Recipe& recipe);
    void chooseAndOpen();
    void openDemo();
    /// Reads the open survey again with other options, and repeats the steps on it.
    void changeReadOptions();
    void fillRecentMenu(QMenu& menu);

    void save();
    void saveAs();
    void saveRecipe();
    void applyRecipe();
    void exportChart();
    /// Asks for a name, and exports whatever its extension picks, checked against the soundings.
    void exportChecked(const QString& title, const QString& filters, const QString& suffix);
    void exportTin();
    void exportErrors();
    void exportNeedles();
    void chooseSecondSurvey();
    /// Empty if the user cancels.
    std::filesystem::path askOpenName(const QString& title, const QString& filters);
    /// Asks for a file, and runs a step with it on the selection.
    void runWithFile(const std::string& step, const QString& title, const QString& filters);

    /// Asks for a name, and has the worker call `write` with it.
    void exportFile(const QString& title, const QString& filters, const QString& suffix,
                    const std::function<void(const Document&, const std::filesystem::path&)>& write);
    void chooseChartCrs();
    void chartInTiles();

    /// Offers to save unsaved work. Returns whether the document may go.
    bool mayDiscard();

    /// With no one to answer dialogs, failures only go to the log.
    void setUnattended() { unattended_ = true; }

private:
    QString askSaveName(const QString& title, const QString& filters, const QString& suffix);
    void askOptionsAndOpen(Recipe recipe, const QString& reason, const std::string& option);
    void saveTo(const std::filesystem::path& path);
    void writeChart(const std::filesystem::path& path, bool allowUnsafe);
    void onExported(const Exported& exported);
    void onEnded(const Ended& ended);

    Session& session_;
    QWidget& window_;
    std::optional<Recipe> opening_; ///< until it has opened, or has failed to
    QStringList openingNames_;
    std::filesystem::path lastChart_;
    std::string chartCrs_;
    bool unattended_ = false;
};

} // namespace leadline::ui
