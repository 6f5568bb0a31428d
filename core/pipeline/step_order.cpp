#include "core/pipeline/step_order.h"

namespace leadline {

namespace {

/// It may then be about soundings that a step has added, and not only about the survey's.
bool picks_by_position(const Step& step)
{
    return step.type().names_soundings && (step.soundings.empty() || !step.get<Line>("points").empty());
}

std::optional<Value> document_value(const Parameter& parameter, const StepContext& document)
{
    if (parameter.type == Parameter::Type::levels)
        return document.levels;
    if (parameter.from_document != nullptr)
        return parameter.from_document(document);
    return std::nullopt;
}

} // namespace

bool must_precede(const Step& later, const Step& earlier)
{
    const StepStage stage = later.type().stage;
    if (stage > StepStage::decision || earlier.type().stage <= stage)
        return false;
    return stage == StepStage::correction || !earlier.type().adds_soundings || !picks_by_position(later);
}

std::vector<std::size_t> running_order(std::span<const Step> steps)
{
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        auto place = order.end();
        while (place != order.begin() && must_precede(steps[i], steps[*std::prev(place)]))
            --place;
        order.insert(place, i);
    }
    return order;
}

void fill_settings(Step& step, const StepContext& document)
{
    for (const Parameter& parameter : step.type().parameters) {
        const auto [setting, left_out] = step.values.try_emplace(parameter.name, parameter.fallback);
        if (left_out || (parameter.from_document != nullptr && setting->second == parameter.fallback))
            setting->second = document_value(parameter, document).value_or(parameter.fallback);
    }
}

void keep_former_settings(Step& step)
{
    for (const Parameter& parameter : step.type().parameters)
        if (parameter.formerly)
            step.values.try_emplace(parameter.name, *parameter.formerly);
}

void follow_document(Step& step, const StepContext& before, const StepContext& after)
{
    for (const Parameter& parameter : step.type().parameters) {
        const std::optional<Value> old = document_value(parameter, before);
        if (!old)
            continue;
        // A step that was stored before it had the setting ran with its fallback.
        const auto setting = step.values.find(parameter.name);
        const bool follows =
            setting != step.values.end() ? setting->second == *old : !parameter.has_flag && parameter.fallback == *old;
        if (const Value now = document_value(parameter, after).value(); follows && now != *old)
            step.values[parameter.name] = now;
    }
}

void leave_to_document(Step& step, const StepContext& document)
{
    for (const Parameter& parameter : step.type().parameters)
        if (const auto setting = step.values.find(parameter.name);
            setting != step.values.end() && setting->second == document_value(parameter, document))
            step.values.erase(setting);
}

} // namespace leadline
