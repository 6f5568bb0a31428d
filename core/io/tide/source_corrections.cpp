#include "core/io/tide/source_corrections.h"

#include "core/io/source_set.h"
#include "core/io/text/text_number.h"
#include "core/io/tide/gauge_file.h"
#include "leadline/errors.h"

namespace leadline {

double draft_of(const SourceFile& file)
{
    constexpr double deepest_keel = 30; // metres
    const double metres = file.reading.draft.empty() ? 0 : parse_number(file.reading.draft, '.').value_or(no_value);
    if (!(std::abs(metres) <= deepest_keel))
        throw OptionNeeded("draft", "--draft takes the transducer's depth below the surface in metres, such as 0.35.");
    return metres;
}

Gauges read_gauges(std::span<const SourceFile> files, const SourceSet* earlier)
{
    Gauges gauges;
    for (const SourceFile& file : files)
        if (file.role == SourceRole::tide && !file.muted)
            gauges.push_back(earlier != nullptr && earlier->has_read(file)
                                 ? earlier->gauges.at(file.id)
                                 : std::make_shared<const Gauge>(read_gauge(file.path, file.reading)));
    return gauges;
}

std::size_t correct_survey(Survey& survey, std::span<const SourceFile> files, const Gauges& gauges)
{
    std::size_t covered = 0;
    for (std::size_t s = 0; s < survey.sources.size(); ++s)
        covered += correct_depths(survey.sources[s], draft_of(files[s]), gauges, survey.crs);
    return covered;
}

} // namespace leadline
