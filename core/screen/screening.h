#pragma once

#include "core/screen/suspect.h"
#include "core/tin/mesh.h"
#include "leadline/progress.h"

namespace leadline {

/// What a quick look at all soundings finds. It holds for as long as the survey does, whatever is decided.
struct Screening {
    std::vector<Suspect> suspects;                             ///< within the boundary
    std::vector<double> offsets;                               ///< for each source, as find_offsets() gives them
    std::vector<Box> empty_waters;                             ///< the polygons of a shoreline that hold no sounding
    std::vector<std::pair<std::size_t, double>> distant_files; ///< their places, and their distances from the first
};

Screening screen(const Survey& survey, Progress& progress = no_progress());

/// The same for a survey of which only a `sample` is in memory, and whose suspects were found portion by portion.
Screening screen_sample(const Survey& sample, std::vector<Suspect> suspects);

/// A portion counts its rows from its own start, so these have none.
std::vector<Suspect> find_suspects_in_portion(const Source& portion);
/// Gives the sample of a file the doubts about reading one of its portions, unless it has many already.
void add_doubts_of_portion(Source& sample, std::span<const Doubt> doubts);

/// Less the suspects at some listed positions.
Screening without(Screening screening, std::span<const Point> positions);

/// A doubt, with what it takes to show it and to settle it.
struct Finding {
    enum class Standing {
        open,
        accepted, ///< the user has looked into its kind
        slight,   ///< it is only remarked on
    };

    Doubt doubt;
    std::string file{}; ///< the name of the doubt's source, if it has one
    Standing standing = Standing::open;
    std::vector<Suspect> suspects{}; ///< that it is about, the worst first
    std::vector<double> offsets{};   ///< that would settle it, for each source

    bool is_open() const { return standing == Standing::open; }
};

/// Every doubt about a survey that was read from some files: those of reading, and then those of screening.
/// The `screening` must have lost the suspects that have been decided. The `surface` may be null.
std::vector<Finding> findings_about(const Survey& survey, std::span<const SourceFile> files, const Screening& screening,
                                    const Mesh* surface);
/// The same from the surface's dry_share_of(), where that is known.
std::vector<Finding> findings_about(const Survey& survey, std::span<const SourceFile> files, const Screening& screening,
                                    double dry_share);

/// The doubt, if there is one, about combining or comparing sources that name different vertical datums.
std::optional<Doubt> doubt_about_datums(std::span<const Source> sources, std::span<const SourceFile> files);

std::vector<Doubt> open_doubts(std::span<const Finding> findings);

/// Such as "2 doubts remain (unit, spikes)".
std::string remaining(std::span<const Doubt> doubts);

} // namespace leadline
