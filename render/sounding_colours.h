#pragma once

#include "core/chart/colours.h"
#include "core/live/catalogue.h"

namespace leadline::render {

enum class SoundingColouring { depth, source, line, time, uncertainty, coherence, status };

/// Whether any source has what it shows.
bool is_available(SoundingColouring colouring, const Catalogue& catalogue);

inline constexpr Colour accepted_colour = Colour::of(0x2e9e5b);
inline constexpr Colour rejected_colour = Colour::of(0xd92222);
inline constexpr Colour designated_colour = Colour::of(0xd61f9c);
inline constexpr Colour selected_colour = Colour::of(0xff8c1a);

/// Colours that are easy to tell apart. They repeat after ten.
Colour category_colour(std::size_t category);

/// Gives each sounding its colour. The catalogue and the statuses must outlive it.
class SoundingColours {
public:
    SoundingColours(SoundingColouring colouring, const Catalogue& catalogue, const Statuses& statuses,
                    const ColourScale& depths);

    SoundingColouring colouring() const { return colouring_; }
    Colour of(SoundingPlace place) const;
    /// For depth, uncertainty and coherence, and for time in hours since `start()`.
    const ColourScale& scale() const { return scale_; }
    double start() const { return start_; }

private:
    SoundingColouring colouring_;
    const Catalogue& catalogue_;
    const Statuses& statuses_;
    ColourScale scale_;
    double start_ = 0;
};

} // namespace leadline::render
