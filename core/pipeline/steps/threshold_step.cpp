#include "core/pipeline/decisions.h"
#include "core/pipeline/step.h"
#include "core/survey/survey.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

std::string lack_of_coherence(const Survey& survey)
{
    if (std::ranges::all_of(survey.sources, [](const Source& source) { return source.coherence.empty(); }))
        return "The survey has no coherence. Give its band or file with --coherence.";
    return {};
}

void run_threshold(Subject& subject, const Step& step, Progress& progress)
{
    if (const std::string lack = lack_of_coherence(*subject.survey); !lack.empty())
        throw UsageError(lack);
    const std::vector<Source>& sources = subject.survey->sources;
    const auto threshold = static_cast<float>(step.get<double>("coherence"));
    Decider decider(subject);
    for (Index s = 0; s < sources.size(); ++s) {
        const Source& source = sources[s];
        source.for_each([&](std::size_t i) {
            if (!source.coherence.empty() && source.coherence[i] < threshold &&
                step.region.contains(source.position(i)))
                decider.decide({s, Index(i)}, Status::low_coherence, Decider::Manner::in_bulk);
        });
    }
    decider.carry_out(progress);
}

} // namespace

StepType threshold_step()
{
    return {
        .name = "threshold",
        .title = "Coherence threshold",
        .help = "Rejects the soundings whose coherence is low, shoal ones too, unless they are designated.",
        .parameters = {{.name = "coherence",
                        .type = Parameter::Type::number,
                        .fallback = 0.5,
                        .title = "Reject below",
                        .help = "Reject the soundings whose coherence is below this",
                        .range = {0, 1}}},
        .run = run_threshold,
        .summary = [](const Step& step) { return fmt::format("{:g}", step.get<double>("coherence")); },
        .has_form = false,
        .stage = StepStage::decision,
        .order = 30,
        .flags = StepType::Flags::cleaning,
        .in_tiles = {.each = true, .lack = lack_of_coherence},
    };
}

} // namespace leadline
