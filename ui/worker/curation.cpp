#include "ui/worker/curation.h"

#include "core/measure/cost.h"
#include "core/pipeline/named_soundings.h"

namespace leadline::ui {

Verdicts verdicts_of(const Document& document)
{
    Verdicts verdicts{document.statuses(), {}, {}};
    // The history knows which have been decided, so the others need not be gone through.
    const History& history = document.history();
    for (const History::Entry& entry : std::span(history.entries).first(history.position))
        for (const Statuses::Change& change : entry.decided)
            if (const Status status = verdicts.statuses.of(change.place); status != Status::accepted)
                (is_rejected(status) ? verdicts.rejected : verdicts.designated).push_back(change.place);
    for (std::vector<SoundingPlace>* places : {&verdicts.rejected, &verdicts.designated}) {
        std::ranges::sort(*places);
        places->erase(std::unique(places->begin(), places->end()), places->end());
    }
    return verdicts;
}

std::vector<NamedSounding> names_of(const Catalogue& catalogue, std::span<const SoundingPlace> places)
{
    std::vector<NamedSounding> names(places.size());
    std::ranges::transform(places, names.begin(), [&](SoundingPlace place) {
        return NamedSounding{catalogue.source(place).id_of(place.index), catalogue.position(place)};
    });
    return names;
}

Ruling ruling_on(const Document& document, std::vector<NamedSounding> selected, Status status)
{
    const std::map<Status, const char*> steps{
        {Status::accepted, "restore"}, {Status::designated, "designate"}, {Status::rejected, "reject"}};
    Ruling ruling{{steps.at(status), {}, {}, std::move(selected)}};
    const Survey& survey = document.survey();
    std::vector<SoundingPlace> places = places_named_by(ruling.step, survey);
    const auto status_of = [&](SoundingPlace place) { return document.statuses().of(place); };
    if (places.size() > 1 && status == Status::rejected)
        ruling.spared =
            std::erase_if(places, [&](SoundingPlace place) { return status_of(place) == Status::designated; });
    if (places.size() > 1 && status == Status::designated) {
        std::erase_if(places, [&](SoundingPlace place) { return is_rejected(status_of(place)); });
        std::ranges::stable_sort(places, {},
                                 [&](SoundingPlace place) { return survey.sources[place.source].depth[place.index]; });
        places.resize(std::min<std::size_t>(places.size(), 1));
    }
    ruling.step.soundings.clear();
    for (const SoundingPlace place : places) {
        const Source& source = survey.sources[place.source];
        if (is_rejected(status) ? !is_rejected(status_of(place)) : status_of(place) != status)
            ruling.step.soundings.push_back({source.id_of(place.index), source.position(place.index)});
    }
    return ruling;
}

Earlier before_step(const Document& document, std::size_t place, Progress& progress)
{
    Document earlier = document;
    earlier.go_to(place, progress);
    LiveSurface traced(earlier.mesh());
    traced.set_levels(document.levels());
    progress.report("Comparing", 0.5);
    return {std::make_shared<const LiveContours>(traced.contours()),
            std::make_shared<const Raster>(lift_map(earlier.mesh(), document.mesh()))};
}

} // namespace leadline::ui
