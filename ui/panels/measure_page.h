#pragma once

#include "core/io/text/tables.h"
#include "core/pipeline/measured_surface.h"
#include "ui/model/display.h"
#include "ui/panels/page.h"

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QHBoxLayout;
class QLabel;
class QPushButton;

namespace leadline::ui {

class FileActions;

/// A page with a column of settings at its left, that measures the surface, perhaps against a second survey.
class MeasurePage : public Page {
    Q_OBJECT

public:
    MeasurePage(Session& session, FileActions& fileActions, const QString& title, const QString& help);

protected:
    QPushButton* addButton(const char* name, const QString& title, const std::function<void()>& action);
    /// Changing it measures again.
    QDoubleSpinBox* addMetres(const char* name, const QString& title, const QString& help,
                              const QString& zeroMeans = {});
    void addSecondSurvey();
    /// The choice between the bed and the chart surface, which surface() then gives.
    void addSurfaceChoice(const char* name);
    SurfaceChoice surface() const;
    /// Buttons that copy and save `tables`.
    void addCopyAndSave(const QString& suffix);
    void addResult(QWidget* widget);
    void showFailure(const QString& message);
    /// Colours the views by it.
    void showTheme(const std::string& name, Theme theme);

    FileActions& files;
    QFormLayout* form;
    QLabel* note;
    std::vector<Table> tables;

private:
    QHBoxLayout* results_;
    QComboBox* surface_ = nullptr;
};

} // namespace leadline::ui
