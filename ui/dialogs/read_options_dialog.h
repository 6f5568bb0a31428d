#pragma once

#include "core/io/read_options.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;

namespace leadline::ui {

/// Asks how to read a survey, with a field for each read option and a preview of the result.
class ReadOptionsDialog : public QDialog {
    Q_OBJECT

public:
    /// One source has no boundary or weighting of its own.
    enum class Scope { wholeSurvey, oneSource };

    /// `reason` says why it is asked; the field of the option named `focus` gets the cursor.
    ReadOptionsDialog(QWidget* parent, const Inputs& inputs, const QString& reason, const std::string& focus,
                      Scope scope = Scope::wholeSurvey);

    ReadOptions options() const;

protected:
    /// The fields of the reading are its last rows.
    QFormLayout* form;
    /// Shows or hides those, and the preview.
    void showReading(bool shown);

private:
    QWidget* preview_;
    int readingRows_ = 0;
    std::vector<QComboBox*> fields_; ///< in the order of read_option_table(); null where there is none
    QCheckBox* unweighted_;
};

} // namespace leadline::ui
