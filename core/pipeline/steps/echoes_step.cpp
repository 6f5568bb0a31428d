#include "core/clean/along_track.h"
#include "core/pipeline/decisions.h"

namespace leadline {
namespace {

void run_reject_echoes(Subject& subject, const Step& step, Progress& progress)
{
    const Survey& survey = *subject.survey;
    const bool shoal_too = step.get<std::string>("which") == "all";
    const std::vector<FalseEcho> echoes =
        find_false_echoes(survey, subject.decisions != nullptr ? subject.decisions->statuses : Statuses{});
    Decider decider(subject);
    for (const FalseEcho& echo : echoes)
        if ((shoal_too || !echo.shoal()) &&
            step.region.contains(survey.sources[echo.place.source].position(echo.place.index)))
            decider.decide(echo.place, Status::needle, Decider::Manner::in_bulk);
    decider.carry_out(progress);
}

} // namespace

StepType echoes_step()
{
    return {
        .name = "reject-echoes",
        .title = "Reject false echoes",
        .help = "Rejects the false echoes and the lost bottom that break from the trace of a single-beam line.",
        .parameters = {{.name = "which",
                        .type = Parameter::Type::choice,
                        .fallback = std::string("deep"),
                        .title = "Which",
                        .help = "Reject the deep false echoes along each line, or all: a shoal one may be a rock",
                        .choices = {"deep", "all"}}},
        .run = run_reject_echoes,
        .summary = [](const Step& step) { return step.get<std::string>("which"); },
        .has_form = false,
        .stage = StepStage::decision,
        .order = 45,
        .flags = StepType::Flags::cleaning,
    };
}

} // namespace leadline
