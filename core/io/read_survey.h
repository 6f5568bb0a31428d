#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "core/survey/survey.h"
#include "leadline/progress.h"

#include <memory>

namespace leadline {

struct Gauge;

/// Reads text files and rasters into one survey, with depths in metres and positions in one metric CRS.
/// Each source lists what was assumed. Throws ReadError, naming the file, rather than guess.
Survey read_survey(const Inputs& inputs, Progress& progress = no_progress());

/// Reads another survey of the same place, with the options of the first as far as they apply, into its CRS.
Survey read_second_survey(Inputs inputs, const Crs& crs, Progress& progress = no_progress());

/// The sources that make the survey, in its order.
std::vector<SourceFile> surveys_of(const Inputs& inputs);

/// The metres to add to each one's depths.
std::vector<double> offsets_of(const Inputs& inputs);
void shift_depths(Source& source, double metres);

/// Reads a survey that is too large for memory a portion at a time. Sign and CRS are settled once, from a sample.
class PortionReader {
public:
    PortionReader(const Inputs& inputs, Progress& progress);

    /// Has the survey's CRS, boundary and assumptions, but few of its soundings.
    const Survey& sample() const { return sample_; }
    std::size_t size() const { return portions_.size(); }
    std::size_t file_of(std::size_t i) const { return portions_[i].first; }
    /// Scattered, and perhaps empty. Several threads may call it at once.
    Source read(std::size_t i, Progress& progress) const;

private:
    std::vector<SourceFile> files_;
    std::vector<std::shared_ptr<const Gauge>> gauges_;
    std::vector<RawSource> decided_;
    Survey sample_;
    std::vector<std::pair<std::size_t, Portion>> portions_;
};

} // namespace leadline
