#include "core/pipeline/findings.h"

#include "core/pipeline/replay.h"

namespace leadline {

std::vector<Finding> findings_of(const Document& document, Screening screening, std::span<const Chunk> chunks)
{
    std::erase_if(screening.suspects,
                  [&](const Suspect& suspect) { return document.status_of(suspect.id) != Status::accepted; });
    std::vector<Finding> findings =
        chunks.empty() ? findings_about(document.survey(), document.sources(), screening, &document.mesh())
                       : findings_about(document.survey(), document.sources(), screening, dry_share_of(chunks));
    // A correction is the user's answer to different datums.
    const History& history = document.history();
    if (std::ranges::any_of(std::span(history.entries).first(history.position), corrects, &History::Entry::step))
        std::erase_if(findings,
                      [](const Finding& one) { return one.doubt.kind == Doubt::Kind::datum && one.doubt.source == 0; });
    return findings;
}

std::vector<Finding> findings_before_estimate(const Document& document, Screening screening)
{
    const std::array no_triangles{Chunk{}};
    return findings_of(document, std::move(screening), no_triangles);
}

std::vector<Doubt> Document::doubts(Progress& progress) const
{
    return open_doubts(findings_of(*this, screen(*survey_, progress)));
}

} // namespace leadline
