#include "core/pipeline/levelling_offsets.h"

namespace leadline {

std::optional<Step> levelling_step(const Levelling& levelling, const Survey& survey)
{
    std::vector<double> metres;
    std::vector<double> rows;
    for (std::size_t t = 0; t < levelling.tracks.size(); ++t) {
        const Track& track = levelling.tracks[t];
        const Source& source = survey.sources[track.source];
        const double offset = levelling.groups[levelling.group_of[t]].offset;
        if (offset == 0)
            continue;
        const double last = source.rows.row_of(track.end - 1);
        if (t > 0 && levelling.tracks[t - 1].source == track.source &&
            levelling.group_of[t - 1] == levelling.group_of[t]) {
            rows.back() = last;
        } else {
            metres.push_back(offset);
            rows.insert(rows.end(), {double(source.id), double(source.rows.row_of(track.first)), last});
        }
    }
    if (metres.empty())
        return std::nullopt;
    return Step{"offset", {{"metres", metres}, {"rows", rows}}};
}

} // namespace leadline
