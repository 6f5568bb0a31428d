#include "core/pipeline/blunders.h"

#include "core/base/text.h"
#include "core/pipeline/findings.h"
#include "core/pipeline/steps/blunder_reasons.h"

#include <set>

namespace leadline {
namespace {

std::span<const History::Entry> applied_entries(const Document& document)
{
    return std::span(document.history().entries).first(document.history().position);
}

} // namespace

std::vector<Step> blunder_rejections(const Document& document, const Screening& screening)
{
    // These are accepted only if the user has restored them.
    std::set<SoundingId> decided;
    for (const History::Entry& entry : applied_entries(document))
        for (const Statuses::Change& change : entry.decided)
            decided.insert(document.survey().sources[change.place.source].id_of(change.place.index));

    const std::vector<Finding> findings = findings_of(document, screening);
    std::vector<Step> steps;
    for (const BlunderReason& reason : blunder_reasons) {
        Step step{"reject", {{"reason", std::string(reason.key)}}};
        for (const Finding& finding : findings) {
            if (!finding.is_open() || finding.doubt.kind != reason.kind)
                continue;
            for (const Suspect& suspect : finding.suspects)
                if ((reason.kind != Doubt::Kind::spikes || suspect.offset > 0) && decided.insert(suspect.id).second)
                    step.soundings.push_back({suspect.id, suspect.position});
        }
        if (!step.soundings.empty())
            steps.push_back(std::move(step));
    }
    return steps;
}

std::vector<Blunder> blunders_set_aside(const Document& document)
{
    std::vector<Blunder> blunders;
    for (const History::Entry& entry : applied_entries(document)) {
        const BlunderReason* reason =
            entry.step.name == "reject" ? blunder_reason(entry.step.get<std::string>("reason")) : nullptr;
        if (reason == nullptr)
            continue;
        for (const Statuses::Change& change : entry.decided) {
            const Source& source = document.survey().sources[change.place.source];
            const Index i = change.place.index;
            if (is_rejected(document.statuses().of(change.place)))
                blunders.push_back({reason->key, source.name, source.id_of(i), source.position(i), source.depth[i]});
        }
    }
    return blunders;
}

std::string counted_by_reason(std::span<const Blunder> blunders)
{
    std::string text;
    std::size_t left = blunders.size();
    for (const BlunderReason& reason : blunder_reasons) {
        const auto count = static_cast<std::size_t>(std::ranges::count(blunders, reason.key, &Blunder::reason));
        if (count == 0)
            continue;
        left -= count;
        if (!text.empty())
            text += left > 0 ? ", " : " and ";
        text += counted(count, reason.one, reason.many);
    }
    return text;
}

} // namespace leadline
