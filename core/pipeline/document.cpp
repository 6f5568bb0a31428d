#include "core/pipeline/document.h"

#include "core/clean/reject.h"
#include "core/io/read_survey.h"
#include "core/pipeline/steps/generalise_step.h"
#include "core/tin/build_surface.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"

namespace leadline {

std::vector<Step> History::steps() const
{
    std::vector<Step> applied;
    applied.reserve(position);
    for (std::size_t i = 0; i < position; ++i)
        applied.push_back(entries[i].step);
    return applied;
}

Document Document::open(const Inputs& inputs, Progress& progress)
{
    auto survey = std::make_shared<const Survey>(read_survey(inputs, progress));
    Surface surface = build_surface(*survey, progress);
    return {inputs, std::move(survey), std::move(surface)};
}

Document::Document(Inputs inputs, std::shared_ptr<const Survey> survey, Surface surface, History history)
    : inputs_(std::move(inputs)), survey_(std::move(survey)), surface_(std::move(surface)),
      history_(std::move(history)),
      original_depth_((history_.position == 0 ? summarise(mesh()) : summarise(original_mesh())).depth)
{
    set_levels({});
    mark_saved();
}

std::vector<std::filesystem::path> Document::source_files() const
{
    std::vector<std::filesystem::path> files = inputs_.all_files();
    for (Step& step : history_.steps())
        step.each_file([&](const std::string& file) { files.emplace_back(file); });
    return files;
}

Amendments Document::amendments() const
{
    const Mesh& present = mesh();
    Amendments amendments{rejected_positions(present)};
    Index surveyed = present.vertex_count();
    for (const History::Entry& entry : std::span(history_.entries).first(history_.position)) {
        surveyed = std::min(surveyed, entry.delta.position.kept);
        for (const Index v : entry.delta.role.ids)
            if (present.role[v] == Role::outside && v < surveyed)
                amendments.cut_off.push_back(present.position[v]);
        const Patch<Sounding>& changed = entry.delta.sounding;
        for (std::size_t i = 0; i < changed.ids.size(); ++i)
            if (const Index v = changed.ids[i]; changed.before.changed[i].depth < changed.after.changed[i].depth)
                amendments.overruled.push_back(
                    {present.position[v], changed.before.changed[i].depth, present.sounding[v].depth});
    }
    std::ranges::stable_sort(amendments.overruled, std::less{}, &UnsafeSounding::position);
    std::sort(amendments.cut_off.begin(), amendments.cut_off.end());
    for (Index v = surveyed; v < present.vertex_count(); ++v) {
        amendments.added_outside += present.sounding[v].exists() && present.role[v] == Role::outside ? 1U : 0U;
        if (present.is_checked(v)) {
            amendments.added.push_back(present.position[v]);
            amendments.added_depths.push_back(present.sounding[v].depth);
        }
    }
    return amendments;
}

std::vector<UnsafeSounding> Document::rejected_shoals() const
{
    const Mesh& present = mesh();
    std::vector<UnsafeSounding> shoals;
    Index hint = 0;
    for (Index v = 0; v < present.vertex_count(); ++v)
        if (present.sounding[v].rejected != 0 && present.role[v] != Role::outside)
            shoals.push_back({present.position[v], present.sounding[v].depth, depth_over(present, v, hint)});
    for (const auto& [position, depth, counting] : amendments().overruled)
        shoals.push_back({position, depth, depth_at(present, position, hint).value_or(depth)});
    std::erase_if(shoals, [](const UnsafeSounding& sounding) { return sounding.charted <= sounding.depth + 1e-6; });
    sort_worst_first(shoals);
    return shoals;
}

Mesh Document::original_mesh() const
{
    Mesh original = mesh();
    for (std::size_t i = history_.position; i-- > 0;)
        apply(history_.entries[i].delta, Direction::backward, original);
    return original;
}

std::optional<SelectionOptions> Document::scaled_for() const
{
    for (std::size_t i = history_.position; i-- > 0;)
        if (history_.entries[i].step.name == "generalise")
            return selection_options(history_.entries[i].step, {});
    return std::nullopt;
}

void Document::set_levels(const LevelChoice& choice)
{
    levels_ = choose_levels(choice, original_depth_);
    level_choice_ = choice;
}

void Document::execute(Step& step, Progress& progress)
{
    step.validate();
    const StepType& type = step_type(step.name);
    // The history keeps every setting, so that a recipe does not depend on later defaults or levels.
    for (const Parameter& parameter : type.parameters)
        step.values.try_emplace(parameter.name,
                                parameter.type == Parameter::Type::levels ? levels_ : parameter.fallback);
    if (step.name == "generalise")
        step.values["scale"] = selection_options(step, summarise(*survey_).extent).paper.scale;
    surface_.record(Surface::Reader::history);
    try {
        Subject subject{surface_, survey_, inputs_.options};
        type.run(subject, step, progress);
    } catch (...) {
        roll_back();
        throw;
    }
}

void Document::roll_back()
{
    surface_.apply(surface_.take_delta(Surface::Reader::history), Direction::backward);
}

bool Document::run(Step step, Progress& progress)
{
    execute(step, progress);
    Delta delta = surface_.take_delta(Surface::Reader::history);
    if (delta.empty() && step.name != "generalise")
        return false; // that one also gives the chart its scale

    history_.entries.resize(history_.position++);
    history_.entries.push_back({std::move(step), std::move(delta)});
    return true;
}

void Document::try_out(Step step, Progress& progress, const std::function<void(const Delta&)>& inspect)
{
    execute(step, progress);
    const Delta delta = surface_.take_delta(Surface::Reader::history);
    try {
        inspect(delta);
    } catch (...) {
        surface_.apply(delta, Direction::backward);
        throw;
    }
    surface_.apply(delta, Direction::backward);
}

void Document::go_to(std::size_t position)
{
    while (history_.position > position)
        surface_.apply(history_.entries[--history_.position].delta, Direction::backward);
    while (history_.position < std::min(position, history_.entries.size()))
        surface_.apply(history_.entries[history_.position++].delta, Direction::forward);
}

bool Document::modified() const
{
    return history_.steps() != saved_steps_ || level_choice_ != saved_level_choice_;
}

void Document::mark_saved()
{
    saved_steps_ = history_.steps();
    saved_level_choice_ = level_choice_;
}

} // namespace leadline
