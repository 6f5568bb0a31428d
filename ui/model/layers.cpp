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
    pyramids_.clear();
    Q_EMIT displayChanged();
}

void Layers::dropTheme(const std::string& name)
{
    if (display_.colouring == name)
        display_.colouring = Display{}.colouring;
    pyramids_.clear();
    if (themes_.erase(name) > 0)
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
    pyramids_.clear();
    annotations_.clear();
    display_.colouring = Display{}.colouring;
    display_.maskBelow = 0;
    Q_EMIT displayChanged();
}

} // namespace leadline::ui
