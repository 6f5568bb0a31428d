#include "core/io/reading_evidence.h"

#include "core/io/text/text_number.h"
#include "core/io/vertical.h"
#include "core/survey/doubt_kinds.h"

namespace leadline {
namespace {

/// Takes the assumption that starts so out of the list, and gives the rest of it.
std::string take_assumption(std::vector<std::string>& assumptions, std::string_view topic)
{
    const auto found =
        std::ranges::find_if(assumptions, [&](const std::string& one) { return one.starts_with(topic); });
    if (found == assumptions.end())
        return {};
    std::string rest = found->substr(topic.size());
    assumptions.erase(found);
    return rest;
}

Evidence crs_evidence(std::string verdict, const Source& source, const ReadOptions& options, const Crs& working)
{
    const bool assumed = !source.crs_stated && options.crs.empty();
    const std::size_t conversion = verdict.find(", converted to ");
    if (!assumed)
        verdict.insert(std::min(conversion, verdict.size()), source.crs_stated ? ", as stated" : ", as told");
    else if (conversion != std::string::npos)
        verdict.insert(conversion, ", since it states none and its positions are degrees");
    else if (working.known())
        verdict += ", since it states none";
    else
        verdict = "none stated, so its positions are read as plain metres";
    return {std::move(verdict), {}, assumed};
}

} // namespace

ReadingEvidence evidence_about(const Source& source, const ReadOptions& options, const Crs& working)
{
    std::vector<std::string> assumptions = source.assumptions;
    ReadingEvidence evidence;
    evidence.sign.verdict = take_assumption(assumptions, "z: ");
    evidence.sign.assumed = evidence.sign.verdict.find(", since ") != std::string::npos;
    evidence.unit.verdict = take_assumption(assumptions, "unit: ");
    evidence.unit.assumed = evidence.unit.verdict.ends_with("assumed") || evidence.unit.verdict.ends_with("suggests");
    if (evidence.unit.verdict.ends_with("assumed"))
        evidence.unit.verdict += ", since it states none";
    evidence.crs = crs_evidence(take_assumption(assumptions, "CRS: "), source, options, working);

    const double unit = metres_per(evidence.unit.verdict.substr(0, evidence.unit.verdict.find(','))).value_or(1);
    const double offset = parse_number(options.offsets, '.').value_or(0);
    const double water_level = parse_number(options.water_level, '.').value_or(0);
    const bool elevations = evidence.sign.verdict.starts_with("elevation");
    for (const double depth : source.depth)
        evidence.values.add((elevations ? water_level - (depth - offset) : depth - offset) / unit);

    const std::vector<Doubt::Kind> accepted = doubt_kinds_in(options.accept);
    for (const Doubt& doubt : source.doubts) {
        if (std::ranges::count(accepted, doubt.kind) > 0)
            continue;
        if (doubt.kind == Doubt::Kind::sign)
            evidence.sign.doubts.push_back(doubt.message);
        else if (doubt.kind == Doubt::Kind::unit)
            evidence.unit.doubts.push_back(doubt.message);
        else if (doubt.kind == Doubt::Kind::position)
            evidence.crs.doubts.push_back(doubt.message);
        else
            evidence.doubts.push_back(doubt.message);
    }
    evidence.notes = source.plain_warnings();
    evidence.notes.insert(evidence.notes.end(), assumptions.begin(), assumptions.end());
    return evidence;
}

} // namespace leadline
