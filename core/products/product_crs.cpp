#include "core/products/product_crs.h"

#include "core/chart/charted_extent.h"
#include "core/io/format.h"
#include "core/survey/crs_facts.h"
#include "core/survey/doubt_kinds.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <set>

namespace leadline {
namespace {

/// Where a CRS cuts the globe open, as far as a chart is concerned.
enum class Seam { clear, crossed, round_pole };

/// `as_one_box` is for a format that holds the chart in one rectangle, so that its parts may not lie either side of it.
Seam seam_in(const Crs& crs, const Document& document, bool as_one_box)
{
    const Crs& working = document.survey().crs;
    if (!working.known() || working.same_as(crs))
        return Seam::clear;
    const ChartedMesh charted(document.mesh());
    const Mesh& mesh = charted.mesh();
    Line ends;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            ends.insert(ends.end(), {mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]});
    reproject(ends, working, crs);

    // An edge across the seam comes out the long way round: over half the equator, which is 180 degrees.
    const double half_way_round = crs.geographic() ? 180 : 2e7 / crs.metres_per_unit();
    bool crossed = as_one_box && bounds(ends).width() > half_way_round;
    std::set<double> quadrants;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        crossed = crossed || std::abs(ends[i].x - ends[i + 1].x) > half_way_round;
        quadrants.insert(std::min(1.0, std::floor(2 * ends[i].x / half_way_round)));
    }
    if (!crossed)
        return Seam::clear;
    return crs.geographic() && quadrants.size() == 4 ? Seam::round_pole : Seam::crossed;
}

bool accepts_position(const Document& document)
{
    const auto accepts = [](const ReadOptions& reading) {
        return std::ranges::count(doubt_kinds_in(reading.accept), Doubt::Kind::position) > 0;
    };
    return accepts(document.inputs().options) || std::ranges::any_of(document.sources(), accepts, &SourceFile::reading);
}

} // namespace

Crs output_crs(const Document& document, const Format& format, const ExportOptions& options)
{
    const Crs& working = document.survey().crs;
    // A sheet would be distorted in any other.
    if (!format.writes(Content::chart))
        return working;
    const std::string& chosen = options.crs.empty() ? document.settings().crs : options.crs;
    const bool fixed = format.fixed_crs != nullptr;
    if (!fixed && chosen.empty()) {
        const bool in_degrees = format.degrees_by_default && working.known() && epsg_code_of(working).empty() &&
                                seam_in(Crs::wgs84(), document, false) == Seam::clear;
        return in_degrees ? Crs::wgs84() : working;
    }

    Crs crs = Crs::parse(fixed ? format.fixed_crs : chosen);
    const Seam seam = seam_in(crs, document, fixed);
    if (seam == Seam::clear)
        return crs;
    const std::string medium = fixed ? format.title : crs.description();
    const char* remedy = fixed ? "Write another format" : "Leave out --out-crs";
    if (seam == Seam::round_pole)
        throw UsageError(fmt::format(
            "The survey lies round a pole, which a chart in {} cannot show, as it is in degrees. {}.", medium, remedy));
    throw UsageError(
        fmt::format("The survey lies across the 180 degree meridian (the date line), where a chart in {} is "
                    "cut. {}, or chart each side within a --boundary that stops short of it.",
                    medium, remedy));
}

std::vector<Doubt> datum_shift_doubts(const Document& document, const Format& format, const Crs& output)
{
    const Crs& working = document.survey().crs;
    const bool has_graticule = format.writes(Content::sheet) || format.writes(Content::report);
    const Crs target = has_graticule ? Crs::wgs84() : output;
    if (!working.known() || working.same_as(target) || accepts_position(document) ||
        knows_datum_shift(working, target, charted_extent(document.mesh()).centre()))
        return {};
    return {
        {Doubt::Kind::position,
         fmt::format("No datum shift is known from the survey's CRS to {}, so none was made. Positions in that may be "
                     "out by hundreds of metres.",
                     target.description()),
         "Give --crs a code that names the datum, such as EPSG:23031, or a PROJ string with +towgs84."}};
}

} // namespace leadline
