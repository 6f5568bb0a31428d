#pragma once

#include "core/io/role_guess.h"
#include "core/survey/crs.h"

#include <QDialog>

class QComboBox;
class QGridLayout;
class QPushButton;

namespace leadline::ui {

/// Lists files with the roles that they are guessed to have, and asks whether they are to join the open survey.
class AddFilesDialog : public QDialog {
    Q_OBJECT

public:
    AddFilesDialog(QWidget* parent, const std::vector<std::filesystem::path>& paths, std::vector<SourceFile> present,
                   Crs surveyCrs, bool mayOpenAnew);

    /// Whether they are to make a new survey instead.
    bool opensAnew() const { return opensAnew_; }
    /// Those that are not left out. For a new survey, the roles that the user has not changed are guessed afresh.
    std::vector<SourceFile> files() const { return filesFor(opensAnew_); }

private:
    struct Row {
        SourceFile file;
        QComboBox* role;
        int guessed;
    };

    std::vector<SourceFile> filesFor(bool newSurvey) const;
    void addRow(QGridLayout& grid, const RoleGuess& guess);
    void askReading(std::size_t row);

    std::vector<SourceFile> present_;
    Crs surveyCrs_;
    std::vector<RoleGuess> onTheirOwn_;
    std::vector<Row> rows_;
    QPushButton* add_;
    QPushButton* anew_;
    bool opensAnew_ = false;
};

} // namespace leadline::ui
