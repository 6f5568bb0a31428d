#include "core/io/text/verdict_file.h"

#include "core/platform/files.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {

void write_verdicts(const std::filesystem::path& path, const Survey& survey, const Deconfliction& found, bool corrected)
{
    write_file(path, [&](std::ostream& out) {
        out << "x,y,depth,survey,status\n";
        for (std::size_t s = 0; s < survey.sources.size(); ++s) {
            const Source& source = survey.sources[s];
            const double shift = corrected ? found.corrections()[s] : 0;
            source.for_each([&](std::size_t i) {
                out << fmt::format("{},{},{:.10g},{},{}\n", source.position(i).x, source.position(i).y,
                                   source.depth[i] + shift, s + 1, found.surveys[s].rejected[i] ? "rejected" : "kept");
            });
        }
    });
}

} // namespace leadline
