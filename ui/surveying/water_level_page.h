#pragma once

#include "ui/panels/measure_page.h"

class QLineEdit;

namespace leadline::ui {

class Plot;

/// The draft, and the tide over the survey's time.
class WaterLevelPage : public MeasurePage {
    Q_OBJECT

public:
    WaterLevelPage(Session& session, FileActions& fileActions);

private:
    void refresh() override;
    void leave() override;
    /// A field for a reading option of all surveys.
    void addOption(std::string ReadOptions::*value, const QString& placeholder);
    void addGauge();

    std::vector<std::pair<std::string ReadOptions::*, QLineEdit*>> fields_;
    Plot* plot_;
};

} // namespace leadline::ui
