#pragma once

#include "core/io/read_options.h"

#include <QDialog>

class QCheckBox;
class QComboBox;

namespace leadline::ui {

/// Asks how to read a survey, with a field for each read option and a preview of the result.
class ReadOptionsDialog : public QDialog {
    Q_OBJECT

public:
    /// `reason` says why it is asked; the field of the option named `focus` gets the cursor.
    ReadOptionsDialog(QWidget* parent, const Inputs& inputs, const QString& reason, const std::string& focus);

    ReadOptions options() const;

private:
    std::vector<QComboBox*> fields_; ///< in the order of read_option_table()
    QCheckBox* unweighted_;
};

} // namespace leadline::ui
