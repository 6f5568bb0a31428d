#include "core/io/demo_file.h"

#include "core/io/files.h"
#include "core/io/raster_writer.h"
#include "core/survey/demo_survey.h"

namespace leadline {

void write_demo_survey(const std::filesystem::path& path)
{
    const Survey survey = demo_survey();
    StagedOutput output(path, {});
    const Source& source = survey.sources.front();
    std::vector<float> elevation(source.depth.size());
    std::ranges::transform(source.depth, elevation.begin(), [](double depth) { return static_cast<float>(-depth); });
    write_geotiff(output.path(), source.grid.value(), survey.crs,
                  {{"elevation", elevation}, {"coherence", source.coherence}});
    output.commit();
}

} // namespace leadline
