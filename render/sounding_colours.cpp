#include "render/sounding_colours.h"

namespace leadline::render {
namespace {

constexpr double hour = 3600;

/// The span of a column, from a sample and both ends of each source, without the share `spared` of highest values.
template <class T>
Range usual_range(const Survey& survey, std::vector<T> Source::*column, double spared)
{
    constexpr std::size_t enough = 2000;
    std::vector<double> sample;
    for (const Source& source : survey.sources) {
        const std::vector<T>& values = source.*column;
        for (std::size_t i = 0; i < values.size(); i += (values.size() / enough) | 1U)
            sample.push_back(values[i]);
        if (!values.empty())
            sample.push_back(values.back());
    }
    std::erase_if(sample, [](double value) { return std::isnan(value); });
    if (sample.empty())
        return {0, 1};
    std::ranges::sort(sample);
    return {sample.front(), sample[static_cast<std::size_t>((1 - spared) * double(sample.size() - 1))]};
}

} // namespace

bool is_available(SoundingColouring colouring, const Catalogue& catalogue)
{
    const auto any_has = [&](auto column) {
        return std::ranges::any_of(catalogue.survey().sources,
                                   [&](const Source& source) { return !(source.*column).empty(); });
    };
    switch (colouring) {
    case SoundingColouring::line:
        return !catalogue.tracks().empty();
    case SoundingColouring::time:
        return any_has(&Source::time);
    case SoundingColouring::uncertainty:
        return any_has(&Source::uncertainty);
    case SoundingColouring::coherence:
        return any_has(&Source::coherence);
    default:
        return true;
    }
}

Colour category_colour(std::size_t category)
{
    // No red, magenta or bright orange, which mark rejected, designated and selected soundings.
    constexpr std::array<std::uint32_t, 10> colours{0x1667c9, 0xc79a00, 0x13985a, 0x7d3fc0, 0x21bcd6,
                                                    0x8a5a2b, 0x94c11f, 0x1b2a5c, 0xc58fd6, 0x0b5d5a};
    return Colour::of(colours.at(category % colours.size()));
}

SoundingColours::SoundingColours(SoundingColouring colouring, const Catalogue& catalogue, const Statuses& statuses,
                                 const ColourScale& depths)
    : colouring_(colouring), catalogue_(catalogue), statuses_(statuses), scale_(depths)
{
    if (colouring == SoundingColouring::time) {
        const Range times = usual_range(catalogue.survey(), &Source::time, 0);
        start_ = times.min;
        scale_ = amount_scale({0, times.span() / hour});
    } else if (colouring == SoundingColouring::uncertainty) {
        scale_ = amount_scale(usual_range(catalogue.survey(), &Source::uncertainty, 0.002));
    } else if (colouring == SoundingColouring::coherence) {
        scale_ = amount_scale({0, 1});
    }
}

Colour SoundingColours::of(SoundingPlace place) const
{
    const auto on_scale = [this](double value) { return std::isnan(value) ? plain_bed : scale_.at(value); };
    switch (colouring_) {
    case SoundingColouring::depth:
        return on_scale(catalogue_.depth(place));
    case SoundingColouring::source:
        return category_colour(catalogue_.source(place).id - 1);
    case SoundingColouring::line: {
        const auto track = track_of(catalogue_.tracks(), place);
        return track ? category_colour(*track) : plain_bed;
    }
    case SoundingColouring::time:
        return on_scale((catalogue_.value(&Source::time, place) - start_) / hour);
    case SoundingColouring::uncertainty:
        return on_scale(catalogue_.value(&Source::uncertainty, place));
    case SoundingColouring::coherence:
        return on_scale(catalogue_.value(&Source::coherence, place));
    case SoundingColouring::status:
        break;
    }
    if (is_rejected(statuses_.of(place)))
        return rejected_colour;
    return statuses_.of(place) == Status::designated ? designated_colour : accepted_colour;
}

} // namespace leadline::render
