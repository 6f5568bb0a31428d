#pragma once

#include "ui/dialogs/read_options_dialog.h"

class QLineEdit;

namespace leadline::ui {

/// As the editor names a role.
class GaugeForm;

QString roleTitle(SourceRole role);
/// What becomes of a file that has the role, in a sentence.
QString roleHelp(SourceRole role);

/// Asks what one source is for, and how it is to be read.
class SourceDialog : public ReadOptionsDialog {
    Q_OBJECT

public:
    SourceDialog(QWidget* parent, const SourceFile& source, const Crs& surveyCrs, const QString& reason,
                 const std::string& focus);

    SourceFile source() const;

private:
    SourceFile source_;
    QComboBox* role_;
    QLineEdit* datum_;
    QLineEdit* date_;
    GaugeForm* gauge_;
};

} // namespace leadline::ui
