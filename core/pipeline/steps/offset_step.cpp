#include "core/base/text.h"
#include "core/pipeline/named_soundings.h"

#include <fmt/format.h>

#include <ranges>

namespace leadline {

namespace {

void correct_rows(Survey& survey, std::span<const double> rows, std::span<const double> metres)
{
    if (rows.size() != 3 * metres.size())
        throw UsageError(
            "The step offset needs a source, a first row and a last in \"rows\" for each of its \"metres\".");
    for (Source& source : survey.sources) {
        Range added;
        std::size_t shifted = 0;
        const auto places = std::views::iota(std::size_t{0}, source.depth.size());
        const auto row_of = [&](std::size_t i) { return double(source.rows.row_of(i)); };
        for (std::size_t k = 0; k < metres.size(); ++k) {
            if (rows[3 * k] != source.id)
                continue;
            for (auto i = std::ranges::lower_bound(places, rows[3 * k + 1], {}, row_of);
                 i != places.end() && row_of(*i) <= rows[3 * k + 2]; ++i, ++shifted)
                source.depth[*i] += metres[k];
            added.add(metres[k]);
        }
        if (shifted > 0)
            source.assumptions.push_back(fmt::format("corrected: {:+g}{} m added to {}", added.min,
                                                     added.span() > 0 ? fmt::format(" to {:+g}", added.max) : "",
                                                     counted(shifted, "depth")));
    }
}

void correct_offset(Survey& survey, const Step& step)
{
    const auto& metres = step.get<std::vector<double>>("metres");
    if (const auto& rows = step.get<std::vector<double>>("rows"); !rows.empty())
        return correct_rows(survey, rows, metres);
    const auto& ids = step.get<std::vector<double>>("sources");
    if (metres.size() != 1 && (metres.empty() || metres.size() != ids.size()))
        throw UsageError("The step offset needs one number in \"metres\", or one for each of its \"sources\".");
    std::vector<SoundingPlace> named = places_named_by(step, survey);
    std::ranges::copy(places_at(survey, step.get<Line>("points")), std::back_inserter(named));
    std::ranges::sort(named);
    named.erase(std::unique(named.begin(), named.end()), named.end());
    const bool names_any = !step.soundings.empty() || !step.get<Line>("points").empty();

    for (Index s = 0; s < survey.sources.size(); ++s) {
        Source& source = survey.sources[s];
        const auto id = std::ranges::find(ids, double(source.id));
        if (!ids.empty() && id == ids.end())
            continue;
        const double shift = metres.size() == 1 ? metres.front() : metres[std::size_t(id - ids.begin())];
        std::size_t shifted = 0;
        const auto add_shift = [&](std::size_t i) {
            if (step.region.contains(source.position(i))) {
                source.depth[i] += shift;
                ++shifted;
            }
        };
        if (!names_any)
            source.for_each(add_shift);
        for (const SoundingPlace place : std::ranges::equal_range(named, s, {}, &SoundingPlace::source))
            add_shift(place.index);
        if (shifted > 0 && shift != 0)
            source.assumptions.push_back(
                fmt::format("corrected: {:+g} m added to {}", shift, counted(shifted, "depth")));
    }
}

std::string offset_summary(const Step& step)
{
    constexpr std::size_t most_listed = 5;
    if (const auto& metres = step.get<std::vector<double>>("metres"); metres.size() > most_listed)
        return fmt::format("{} from {:+g} to {:+g} m", with_commas(metres.size()), std::ranges::min(metres),
                           std::ranges::max(metres));
    std::string text = fmt::format("{:+g} m", fmt::join(step.get<std::vector<double>>("metres"), ", "));
    if (!step.soundings.empty())
        text += ", " + counted(step.soundings.size(), "sounding");
    return text;
}

} // namespace

StepType offset_step()
{
    return {
        .name = "offset",
        .title = "Offset",
        .help = "Adds to the depths of some sources or soundings, as for a draft or a water level. Positive is deeper.",
        .parameters = {{.name = "metres",
                        .type = Parameter::Type::numbers,
                        .fallback = std::vector<double>{},
                        .title = "Add",
                        .help = "One number, or one for each source",
                        .unit = "m"},
                       {.name = "sources",
                        .type = Parameter::Type::numbers,
                        .fallback = std::vector<double>{},
                        .title = "To sources",
                        .help = "Their ids; by default all"},
                       {.name = "rows",
                        .type = Parameter::Type::numbers,
                        .fallback = std::vector<double>{},
                        .title = "To rows",
                        .help = "In place of sources: an id, a first row and a last for each number to add"},
                       points_parameter("The soundings' positions; by default all")},
        .run = [](Subject&, const Step&, Progress&) { throw UsageError("A correction runs only in a Document."); },
        .summary = offset_summary,
        .has_form = false,
        .stage = StepStage::correction,
        .order = 0,
        .correct = correct_offset,
        .names_soundings = true,
    };
}

} // namespace leadline
