#pragma once

#include "core/io/read_options.h"
#include "core/survey/crs.h"

#include <QDialog>

class QBoxLayout;
class QCheckBox;
class QComboBox;
class QLabel;
class QScrollArea;

namespace leadline::ui {

class ImportPreview;

/// The import form: a preview of some files, and a field for each read option, with the evidence for what was assumed.
class ReadOptionsDialog : public QDialog {
    Q_OBJECT

public:
    /// One source has no boundary or weighting of its own.
    enum class Scope { wholeSurvey, oneSource };

    /// `reason` says why it is asked; the field of the option named `focus` gets the cursor. `surveyCrs` is that of a
    /// survey which the files are to join.
    ReadOptionsDialog(QWidget* parent, const Inputs& inputs, const QString& reason, const std::string& focus,
                      Scope scope = Scope::wholeSurvey, const Crs& surveyCrs = {});

    ReadOptions options() const;
    /// In place of "Open".
    void setAcceptTitle(const QString& title);

protected:
    /// Puts more fields above the reading.
    void addAbove(QLayout* fields);
    /// Shows or hides the preview and the fields of the reading.
    void showReading(bool shown);
    QComboBox* field(std::string ReadOptions::*value) const;

private:
    QLayout* addField(const ReadOption& option, const ReadOptions& options);
    QLayout* mainFields(const ReadOptions& options);
    QWidget* otherFields(const ReadOptions& options, Scope scope);
    void showEvidence();
    void fitContents();

    std::vector<std::filesystem::path> files_;
    QBoxLayout* column_;
    QScrollArea* reading_;
    ImportPreview* preview_;
    std::vector<QComboBox*> fields_; ///< in the order of read_option_table(); null where there is none
    QLabel* sign_;
    QLabel* unit_;
    QLabel* crs_;
    QLabel* notes_;
    QCheckBox* unweighted_;
};

} // namespace leadline::ui
