#include "core/base/text.h"
#include "core/screen/screening.h"
#include "core/survey/doubt_kinds.h"
#include "core/survey/vertical_datum.h"
#include "core/tin/chunks.h"

#include <fmt/format.h>

#include <map>
#include <set>

// Puts what screening has found into words.

namespace leadline {
namespace {

using Kind = Doubt::Kind;

std::string length_text(double metres)
{
    return metres < 10'000 ? rounded_with_commas(metres) + " m" : rounded_with_commas(metres / 1000) + " km";
}

/// Tiles keep no rows.
std::string where_is(const Suspect& suspect)
{
    return fmt::format("{}at {:.2f}, {:.2f}", suspect.id.row > 0 ? fmt::format("in row {}, ", suspect.id.row) : "",
                       suspect.position.x, suspect.position.y);
}

Doubt about_strays(std::span<const Suspect> strays)
{
    constexpr std::size_t most_typed = 5;
    std::vector<std::string> points;
    for (const Suspect& stray : strays.first(std::min(most_typed, strays.size())))
        points.push_back(fmt::format("{:.2f},{:.2f}", stray.position.x, stray.position.y));
    return {Kind::stray_fix,
            fmt::format("{} up to {} from the others, the farthest {}.",
                        counted(strays.size(), "sounding lies", "soundings lie"), length_text(strays[0].offset),
                        where_is(strays[0])),
            strays.size() <= most_typed
                ? fmt::format("Give --reject-points={}, or a --boundary or --shoreline.", fmt::join(points, ","))
                : "Leave them out with a --boundary or --shoreline, or give --accept stray-fix."};
}

Doubt about_lost_bottom(std::span<const Suspect> lost)
{
    std::set<double> values;
    for (const Suspect& one : lost)
        values.insert(std::round(1000 * one.depth) / 1000);
    return {Kind::lost_bottom,
            fmt::format("{} of exactly {:g} m amid other depths, as a sounder writes when it has lost the bottom; the "
                        "first {}.",
                        counted(lost.size(), "sounding has a depth", "soundings have a depth"),
                        fmt::join(values, " or "), where_is(lost[0])),
            fmt::format("Give --reject-depths={:g}; --reject-needles all takes only those that stand alone.",
                        fmt::join(values, ","))};
}

Doubt about_spikes(std::span<const Suspect> spikes)
{
    const auto shoal =
        static_cast<std::size_t>(std::ranges::count_if(spikes, [](const Suspect& s) { return s.offset < 0; }));
    const Suspect& worst = spikes[0];
    return {Kind::spikes,
            fmt::format(
                "{} far out from the bed, {} shoal and {} deep. The worst is {:.2f} m where the bed has {:.2f} m, {}.",
                counted(spikes.size(), "spike stands", "spikes stand"), with_commas(shoal),
                with_commas(spikes.size() - shoal), worst.depth, worst.depth - worst.offset, where_is(worst)),
            shoal == 0 ? "Give --reject-needles deep."
                       : "A shoal spike may be a rock: list them with leadline needles, and give --designate, "
                         "--reject-needles deep or --reject-needles all."};
}

Doubt about_slight_spikes(std::span<const Suspect> spikes)
{
    return {Kind::spikes,
            fmt::format("{} from the bed by up to {} m, as weed, fish or rough ground may.",
                        counted(spikes.size(), "needle stands out", "needles stand out"),
                        rounded_with_commas(std::abs(spikes[0].offset), 1)),
            "List them with leadline needles."};
}

void add_suspects(std::vector<Finding>& findings, std::span<const Suspect> suspects)
{
    constexpr SourceId all_sources = no_index; // so that the slight ones come last
    std::map<std::pair<SourceId, Kind>, std::vector<Suspect>> groups;
    for (const Suspect& suspect : suspects)
        groups[{suspect.slight ? all_sources : suspect.id.source, suspect.kind}].push_back(suspect);
    for (auto& [key, group] : groups) {
        std::ranges::stable_sort(group, {}, [](const Suspect& one) { return -std::abs(one.offset); });
        Doubt doubt = key.second == Kind::stray_fix     ? about_strays(group)
                      : key.second == Kind::lost_bottom ? about_lost_bottom(group)
                                                        : about_spikes(group);
        const bool slight = key.first == all_sources;
        doubt.source = slight ? 0 : key.first;
        findings.push_back({.doubt = slight ? about_slight_spikes(group) : std::move(doubt),
                            .standing = slight ? Finding::Standing::slight : Finding::Standing::open,
                            .suspects = std::move(group)});
    }
}

const SourceFile* file_of(SourceId id, std::span<const SourceFile> files)
{
    const auto file = std::ranges::find(files, id, &SourceFile::id);
    return file == files.end() ? nullptr : &*file;
}

double given_offset(const Source& source, std::span<const SourceFile> files)
{
    const SourceFile* file = file_of(source.id, files);
    return file == nullptr ? 0 : std::strtod(file->reading.offsets.c_str(), nullptr);
}

void add_offsets(std::vector<Finding>& findings, const Survey& survey, std::span<const SourceFile> files,
                 const std::vector<double>& offsets)
{
    std::vector<std::string> parts;
    std::vector<double> totals;
    for (std::size_t s = 0; s < offsets.size(); ++s) {
        totals.push_back(std::round(100 * (offsets[s] + given_offset(survey.sources[s], files))) / 100 + 0.0);
        if (offsets[s] != 0)
            parts.push_back(fmt::format("{} is usually {:.2f} m {}", survey.sources[s].name, std::abs(offsets[s]),
                                        offsets[s] < 0 ? "deeper" : "shoaler"));
    }
    if (!parts.empty())
        findings.push_back(
            {.doubt = {Kind::offset,
                       fmt::format("Where the files overlap, {} than those before it, as with another water level or "
                                   "draft.",
                                   fmt::join(parts, ", and ")),
                       fmt::format("If the first is right, give --offsets={:g}.", fmt::join(totals, ","))},
             .offsets = offsets});
}

Doubt about_distant_file(const Survey& survey, std::size_t place, double gap)
{
    return {Kind::position,
            fmt::format("It lies {} from {}, and near no other file.", length_text(gap), survey.sources[0].name),
            "Check --crs and --columns, or give --accept position.", survey.sources[place].id};
}

void add_unsurveyed(std::vector<Finding>& findings, std::span<const Box> empty_waters, double dry_share)
{
    if (!empty_waters.empty())
        findings.push_back(
            {{Kind::unsurveyed,
              fmt::format(
                  "The shoreline has {} with no sounding, such as that at {:.0f}, {:.0f}. Such water is left out.",
                  counted(empty_waters.size(), "body of water", "bodies of water"), empty_waters[0].centre().x,
                  empty_waters[0].centre().y),
              "Add its soundings, or give --accept unsurveyed."}});
    constexpr double usual_in_bays = 0.1;
    if (dry_share > usual_in_bays)
        findings.push_back(
            {{Kind::unsurveyed,
              fmt::format("Over {:.0f} % of the water, triangles span from shore to shore with no sounding, "
                          "so the depth there is 0 and volumes are too small.",
                          100 * dry_share),
              "Estimate the bed with --bed, give the outline as --boundary, or give --accept unsurveyed."}});
}

/// A doubt about one file is accepted there, and one about all of them at any.
bool is_accepted(const Doubt& doubt, std::span<const SourceFile> files)
{
    return std::ranges::any_of(files, [&](const SourceFile& file) {
        return !file.muted && (doubt.source == 0 || doubt.source == file.id) &&
               std::ranges::count(doubt_kinds_in(file.reading.accept), doubt.kind) > 0;
    });
}

} // namespace

std::optional<Doubt> doubt_about_datums(std::span<const Source> sources, std::span<const SourceFile> files)
{
    std::map<std::string, std::string> first_with;
    for (const Source& source : sources) {
        const SourceFile* file = file_of(source.id, files);
        if (file != nullptr && (!file->reading.offsets.empty() || !file->reading.water_level.empty()))
            return std::nullopt;
        first_with.try_emplace(datum_of(source, files), source.name);
    }
    first_with.erase("");
    std::vector<std::string> parts;
    parts.reserve(first_with.size());
    for (const auto& [datum, name] : first_with)
        parts.push_back(fmt::format("{} counts from {}{}", name, datum == "ellipsoid" ? "the " : "", datum));
    if (parts.size() > 1)
        return Doubt{Kind::datum, fmt::format("{}, but they are used together.", fmt::join(parts, ", and ")),
                     "Bring them to one datum with --offsets."};
    if (first_with.contains("ellipsoid"))
        return Doubt{Kind::datum, parts[0] + ", which may lie up to 100 m from the water.",
                     "Give the chart datum's height above the ellipsoid with --water-level."};
    return std::nullopt;
}

std::vector<Finding> findings_about(const Survey& survey, std::span<const SourceFile> files, const Screening& screening,
                                    const Mesh* surface)
{
    double dry_share = 0;
    if (surface != nullptr && std::ranges::count(surface->role, Role::shoreline) > 0)
        dry_share = dry_share_of(std::array{measure_chunk(*surface, 0, surface->triangle_count())});
    return findings_about(survey, files, screening, dry_share);
}

std::vector<Finding> findings_about(const Survey& survey, std::span<const SourceFile> files, const Screening& screening,
                                    double dry_share)
{
    std::vector<Finding> findings;
    for (const Source& source : survey.sources) {
        for (const Doubt& doubt : source.doubts)
            findings.emplace_back(Finding{doubt}).doubt.source = source.id;
    }
    for (const auto& [place, gap] : screening.distant_files)
        findings.push_back({about_distant_file(survey, place, gap)});
    if (const auto doubt = doubt_about_datums(survey.sources, files))
        findings.push_back({*doubt});
    add_offsets(findings, survey, files, screening.offsets);
    add_unsurveyed(findings, screening.empty_waters, dry_share);
    add_suspects(findings, screening.suspects);
    for (Finding& finding : findings) {
        if (finding.is_open() && is_accepted(finding.doubt, files))
            finding.standing = Finding::Standing::accepted;
        if (const auto place = survey.place_of(finding.doubt.source); place && finding.doubt.source != 0)
            finding.file = survey.sources[*place].name;
    }
    return findings;
}

std::vector<Doubt> open_doubts(std::span<const Finding> findings)
{
    std::vector<Doubt> doubts;
    for (const Finding& finding : findings)
        if (finding.is_open())
            doubts.push_back(finding.doubt);
    return doubts;
}

std::string remaining(std::span<const Doubt> doubts)
{
    std::vector<std::string_view> kinds;
    for (const Doubt& doubt : doubts)
        if (std::ranges::count(kinds, doubt.name()) == 0)
            kinds.push_back(doubt.name());
    return fmt::format("{} ({})", counted(doubts.size(), "doubt remains", "doubts remain"), fmt::join(kinds, ", "));
}

} // namespace leadline
