#include "ui/model/layers.h"

namespace leadline::ui {

void Layers::setDisplay(const Display& display)
{
    display_ = display;
    Q_EMIT displayChanged();
}

void Layers::setTheme(const std::string& name, Theme theme)
{
    themes_[name] = std::move(theme);
    pyramids_ = std::make_shared<render::Pyramids>();
    Q_EMIT displayChanged();
}

void Layers::dropTheme(const std::string& name)
{
    if (display_.colouring == name)
        display_.colouring = Display{}.colouring;
    pyramids_ = std::make_shared<render::Pyramids>();
    if (themes_.erase(name) > 0)
        Q_EMIT displayChanged();
}

void Layers::setComparison(BeforeStep comparison)
{
    comparison_ = std::move(comparison);
    Q_EMIT displayChanged();
}

void Layers::annotate(const std::string& name, Annotation annotation)
{
    annotations_[name] = std::move(annotation);
    Q_EMIT annotationsChanged();
}

void Layers::forgetSurvey()
{
    themes_.clear();
    pyramids_ = std::make_shared<render::Pyramids>();
    annotations_.clear();
    comparison_ = {};
    display_.colouring = Display{}.colouring;
    display_.maskBelow = 0;
    Q_EMIT displayChanged();
}

} // namespace leadline::ui
