#include "ui/model/sounding_selection.h"

#include "ui/model/document_mirror.h"

namespace leadline::ui {

SoundingSelection::SoundingSelection(const DocumentMirror& document)
{
    connect(&document, &DocumentMirror::opened, this, [this] { choose({}); });
    connect(&document, &DocumentMirror::surveyChanged, this,
            [this, &document] { carryOver(document.sharedCatalogue()); });
}

void SoundingSelection::choose(Places places, Qt::KeyboardModifiers modifiers)
{
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    Places chosen;
    if (modifiers.testFlag(Qt::ControlModifier))
        std::ranges::set_difference(*places_, places, std::back_inserter(chosen));
    else if (modifiers.testFlag(Qt::ShiftModifier))
        std::ranges::set_union(*places_, places, std::back_inserter(chosen));
    else
        chosen = std::move(places);
    if (chosen == *places_)
        return;
    places_ = std::make_shared<const Places>(std::move(chosen));
    Q_EMIT changed();
}

void SoundingSelection::carryOver(const std::shared_ptr<const Catalogue>& catalogue)
{
    const std::shared_ptr<const Catalogue> before = std::exchange(catalogue_, catalogue);
    Places carried;
    for (const SoundingPlace place : *places_) {
        const SoundingId id = before->source(place).id_of(place.index);
        if (const auto source = catalogue->survey().place_of(id.source))
            if (const auto index = catalogue->survey().sources[*source].sounding_at(id.row))
                carried.push_back({Index(*source), Index(*index)});
    }
    choose(std::move(carried));
}

} // namespace leadline::ui
