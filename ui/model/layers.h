#pragma once

#include "render/pyramids.h"
#include "ui/model/display.h"

#include <QObject>

namespace leadline::ui {

/// What the views draw, and what the panels have added to that.
class Layers : public QObject {
    Q_OBJECT

public:
    const Display& display() const { return display_; }
    void setDisplay(const Display& display);

    const std::map<std::string, Theme>& themes() const { return themes_; }
    void setTheme(const std::string& name, Theme theme);
    void dropTheme(const std::string& name);
    /// Of the survey and the themes. Only the drawing thread looks into them.
    const std::shared_ptr<render::Pyramids>& pyramids() const { return pyramids_; }

    const BeforeStep& comparison() const { return comparison_; }
    void setComparison(BeforeStep comparison);

    const std::map<std::string, Annotation>& annotations() const { return annotations_; }
    void annotate(const std::string& name, Annotation annotation);

    /// Drops all that was worked out from the soundings.
    void forgetSurvey();

Q_SIGNALS:
    void displayChanged();
    void annotationsChanged();

private:
    Display display_;
    std::map<std::string, Theme> themes_;
    std::shared_ptr<render::Pyramids> pyramids_ = std::make_shared<render::Pyramids>();
    BeforeStep comparison_;
    std::map<std::string, Annotation> annotations_;
};

} // namespace leadline::ui
