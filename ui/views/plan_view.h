#pragma once

#include "render/picture_layer.h"
#include "ui/model/document_mirror.h"
#include "ui/views/view.h"

namespace leadline::ui {

/// A view from above, with a picture of the seabed.
class PlanView : public View {
    Q_OBJECT

public:
    std::optional<QPointF> toScreen(Point p) const override;
    Point toWorld(QPointF pixel) const override;

protected:
    PlanView(Session& session, int samples);

    /// An empty field with one sample for each device pixel.
    render::Field blankField() const;
    void showPicture(const render::Picture& picture) { picture_.show(picture, session().document().copy().origin()); }

private:
    void placeCamera() override;

    render::PictureLayer picture_;
};

} // namespace leadline::ui
