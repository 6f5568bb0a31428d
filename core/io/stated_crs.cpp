#include "core/io/stated_crs.h"

#include "core/io/vertical.h"
#include "core/survey/vertical_datum.h"

#include <fmt/core.h>
#include <ogr_spatialref.h>

namespace leadline {

void note_crs(RawSource& raw, const OGRSpatialReference* reference)
{
    raw.crs = Crs(reference);
    note_vertical_crs(raw, reference);
}

void note_vertical_crs(RawSource& raw, const OGRSpatialReference* reference)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    if (reference == nullptr || reference->IsEmpty())
        return;
    const OGR_SRSNode* vertical = reference->GetAttrNode("VERT_CS");
    if (vertical == nullptr || vertical->GetChildCount() == 0)
        return;
    const std::string datum = usual_datum_name(vertical->GetChild(0)->GetValue());
    const OGR_SRSNode* axis = vertical->GetNode("AXIS");
    const bool down = axis != nullptr && axis->GetChildCount() > 1 && EQUAL(axis->GetChild(1)->GetValue(), "DOWN");
    // GDAL makes up an unnamed, upward CRS for a file that gives nothing but a unit.
    if (down || !datum.empty())
        raw.sign_by_crs = down ? Sign::depth : Sign::elevation;
    raw.unit_by_crs = unit_of_length(reference->GetTargetLinearUnits("VERT_CS"));
    if (raw.source.datum.empty())
        raw.source.datum = datum;
}

void note_vertical_crs(RawSource& raw, const std::string& definition)
{
    const OGRSpatialReference reference = reference_defined_by(definition);
    note_vertical_crs(raw, &reference);
}

std::string unit_of_length(double metres)
{
    for (const char* name : {"m", "ft", "US survey foot", "fathom", "dm", "cm", "mm", "inch", "yard", "km"})
        if (std::abs(metres_per(name).value_or(0) / metres - 1) < 1e-7)
            return name;
    return fmt::format("{:g} m", metres);
}

} // namespace leadline
