#include "ui/drawing/backgrounds.h"

#include "render/background.h"
#include "render/ink.h"

namespace leadline::ui {

void drawBackgrounds(const Scene& scene, const render::Field& field, double through, double pixelRatio,
                     render::Picture& picture)
{
    if (!scene.display.backgrounds)
        return;
    const Backgrounds& backgrounds = *scene.backgrounds;
    if (!backgrounds.pictures.empty()) {
        render::Picture covered = picture;
        for (const auto& background : backgrounds.pictures)
            render::lay_background(*background, covered);
        for (std::size_t i = 0; i < picture.pixels.size(); ++i)
            picture.pixels[i] =
                render::blended(picture.pixels[i], covered.pixels[i], std::isnan(field.depth[i]) ? 1 : through);
    }
    for (const auto& [lines, colour] : {std::pair(&backgrounds.lines, 0x68727dU), {&backgrounds.land, 0x8a6d2fU}}) {
        render::Pen pen(picture, {Colour::of(colour), 1.6 * pixelRatio});
        for (const Line& line : *lines)
            pen.line(line);
        pen.lift();
    }
}

} // namespace leadline::ui
