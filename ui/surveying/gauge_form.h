#pragma once

#include "leadline/sources.h"

#include <QWidget>

class QLabel;
class QLineEdit;

namespace leadline::ui {

/// How a tide gauge's file is read, with what comes of that.
class GaugeForm : public QWidget {
    Q_OBJECT

public:
    /// The field of the option named `focus` gets the cursor.
    GaugeForm(const SourceFile& gauge, const std::string& focus);

    ReadOptions options() const;

private:
    void showEvent(QShowEvent* event) override;
    void tryReading();

    SourceFile gauge_;
    std::vector<std::pair<std::string ReadOptions::*, QLineEdit*>> fields_;
    QLabel* outcome_;
};

} // namespace leadline::ui
