#pragma once

#include "core/io/read_options.h"
#include "core/survey/survey.h"
#include "leadline/progress.h"

#include <map>
#include <memory>

namespace leadline {

struct BackgroundPicture;
struct Gauge;

/// Every source of a document as it was read, in the working CRS. It never changes: an edit of the sources makes
/// another, which takes over what need not be read again. So a project can be edited without its files.
struct SourceSet {
    Inputs inputs;
    std::vector<SourceFile> files;        ///< the same, each with its id
    std::shared_ptr<const Survey> survey; ///< the surveys that are not muted, within their boundary
    /// Comparisons, designs and muted surveys. A source that has been muted from the start is not read.
    std::map<SourceId, std::shared_ptr<const Source>> other_soundings{};
    /// Of the sources that hold no soundings. The rings of land and backgrounds may be open lines.
    std::map<SourceId, std::vector<Polygon>> outlines{};
    /// Of the backgrounds that are pictures.
    std::map<SourceId, std::shared_ptr<const BackgroundPicture>> pictures{};
    /// Of the sources with the role tide.
    std::map<SourceId, std::shared_ptr<const Gauge>> gauges{};

    /// Null if it has none, or has not been read.
    const Source* soundings_of(SourceId id) const;
    /// Whether it has the same file, read in the same way.
    bool has_read(const SourceFile& file) const;
};

/// Reads the inputs, but for what `earlier` has read already.
SourceSet read_sources(const Inputs& inputs, const SourceSet* earlier, Progress& progress);

/// The same where the surveys have been read.
SourceSet sources_around(const Inputs& inputs, std::shared_ptr<const Survey> survey, const SourceSet* earlier,
                         Progress& progress);

/// read_survey(), but for what `earlier` has read already.
Survey read_survey(const Inputs& inputs, const SourceSet* earlier, Progress& progress);

} // namespace leadline
