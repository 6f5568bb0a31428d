#include "core/pipeline/findings.h"

#include "core/pipeline/replay.h"

namespace leadline {

std::vector<Finding> findings_of(const Document& document, Screening screening)
{
    std::erase_if(screening.suspects,
                  [&](const Suspect& suspect) { return document.status_of(suspect.id) != Status::accepted; });
    std::vector<Finding> findings = findings_about(document.survey(), document.sources(), screening, &document.mesh());
    // A correction is the user's answer to different datums.
    if (std::ranges::any_of(document.history().steps(), corrects))
        std::erase_if(findings,
                      [](const Finding& one) { return one.doubt.kind == Doubt::Kind::datum && one.doubt.source == 0; });
    return findings;
}

std::vector<Doubt> Document::doubts(Progress& progress) const
{
    return open_doubts(findings_of(*this, screen(*survey_, progress)));
}

} // namespace leadline
