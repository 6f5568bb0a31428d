#pragma once

#include "core/io/read_options.h"
#include "core/pipeline/step.h"
#include "core/survey/soundings.h"
#include "core/tin/mesh.h"
#include "leadline/errors.h"

// Between the positions that people point at, the ids that the history keeps, and the places in a survey's arrays.

namespace leadline {

class SoundingIndex;

/// Each sounding within `tolerance` of each position, with that position's place among them. In the survey's order.
/// Without an index of the survey, all its scattered soundings are looked at.
std::vector<std::pair<Index, SoundingPlace>> soundings_near(const Survey& survey, std::span<const Point> positions,
                                                            double tolerance, const SoundingIndex* indexed = nullptr);

/// The soundings that listed positions stand for, each only in its one of the `sources` if those are given. Throws
/// UsageError where there is none.
std::vector<SoundingPlace> places_at(const Survey& survey, std::span<const Point> positions,
                                     std::span<const Index> sources = {});

/// The step's "soundings", as far as they are in its region and their sources take part. Throws UsageError for one that
/// is neither in its row nor at its position.
std::vector<SoundingPlace> places_named_by(const Step& step, const Survey& survey);

/// Turns those of the step's "points" that stand for soundings of the survey into "soundings". Those are then still
/// meant when their file is read in another way. Vertices from `surveyed_vertices` on were added by steps.
void name_soundings(Step& step, const Survey& survey, const Mesh& mesh, Index surveyed_vertices);

/// Brings the step's "soundings" from one reading of a source to another of the same, unchanged file.
void carry_names_over(Step& step, const Source& from, const Source& to);

/// The highest id that a source of these has, or has had.
SourceId highest_id_of(const Inputs& inputs, std::span<const SourceFile> sources);
/// Soundings of a removed source are passed over. This throws UsageError for those of one that never was.
void require_known_sources(const Step& step, SourceId highest_id);

UsageError no_sounding_at(Point position);

} // namespace leadline
