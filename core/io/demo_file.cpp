#include "core/io/demo_file.h"

#include "core/io/files.h"
#include "core/io/raster_file.h"
#include "core/survey/demo_survey.h"

namespace leadline {

void write_demo_survey(const std::filesystem::path& path)
{
    const Survey survey = demo_survey();
    StagedOutput output(path, {});
    write_raster(output.path(), survey.sources.front(), survey.crs);
    output.commit();
}

} // namespace leadline
