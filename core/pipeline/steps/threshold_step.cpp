#include "core/clean/reject.h"
#include "core/pipeline/step.h"
#include "core/survey/survey.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

void run_threshold(Subject& subject, const Step& step, Progress& progress)
{
    const std::vector<Source>& sources = subject.survey->sources;
    if (std::ranges::all_of(sources, [](const Source& source) { return source.coherence.empty(); }))
        throw UsageError("The survey has no coherence. Give its band or file with --coherence.");
    const auto threshold = static_cast<float>(step.get<double>("coherence"));
    std::vector<Point> positions;
    std::vector<double> depths;
    for (const Source& source : sources) {
        source.for_each([&](std::size_t i) {
            if (!source.coherence.empty() && source.coherence[i] < threshold &&
                step.region.contains(source.position(i))) {
                positions.push_back(source.position(i));
                depths.push_back(source.depth[i]);
            }
        });
    }
    const Mesh& mesh = subject.surface.mesh();
    const std::vector<Index> found = soundings_at(mesh, positions, same_position);
    std::vector<Index> vertices;
    for (std::size_t i = 0; i < found.size(); ++i)
        if (found[i] != no_index && mesh.sounding[found[i]].depth == depths[i])
            vertices.push_back(found[i]); // and not a shoaler one at the same position
    reject_soundings(subject.surface, std::move(vertices), progress);
}

} // namespace

StepType threshold_step()
{
    return {
        .name = "threshold",
        .title = "Coherence threshold",
        .help = "Rejects the soundings whose coherence is low, shoal ones too.",
        .parameters = {{.name = "coherence",
                        .type = Parameter::Type::number,
                        .fallback = 0.5,
                        .title = "Reject below",
                        .help = "Reject the soundings whose coherence is below this",
                        .range = {0, 1}}},
        .run = run_threshold,
        .summary = [](const Step& step) { return fmt::format("{:g}", step.get<double>("coherence")); },
        .has_form = false,
    };
}

} // namespace leadline
