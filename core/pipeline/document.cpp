#include "core/pipeline/document.h"

#include "core/chart/suited_levels.h"
#include "core/io/read_survey.h"
#include "core/io/source_set.h"
#include "core/pipeline/charted_depths.h"
#include "core/pipeline/replay.h"
#include "core/pipeline/sounding_index.h"
#include "core/platform/memory.h"
#include "core/survey/vertical_datum.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ranges>
#include <set>

// Opening a document, and what can be asked of it. Its changes are in changes.cpp, and undo in revision.cpp.

namespace leadline {

namespace {

/// A survey that a program has put together may lack the ids that reading gives.
std::shared_ptr<const Survey> with_ids(std::shared_ptr<const Survey> survey)
{
    if (std::ranges::count(survey->sources, SourceId{0}, &Source::id) == 0)
        return survey;
    auto numbered = std::make_shared<Survey>(*survey);
    for (SourceId id = 0; Source & source : numbered->sources)
        source.id = ++id;
    return numbered;
}

} // namespace

std::vector<Step> History::steps() const
{
    std::vector<Step> applied;
    applied.reserve(position);
    for (std::size_t i = 0; i < position; ++i)
        applied.push_back(entries[i].step);
    return applied;
}

std::size_t History::replayed() const
{
    return static_cast<std::size_t>(std::ranges::find_if_not(entries, &Entry::replayed) - entries.begin());
}

Document Document::open(const Inputs& inputs, Progress& progress)
{
    auto sources = std::make_shared<const SourceSet>(read_sources(inputs, nullptr, progress));
    Surface surface = build_surface(*sources->survey, progress);
    return {std::move(sources), std::move(surface), {}, {}};
}

Document::Document(const Inputs& inputs, std::shared_ptr<const Survey> survey, Surface surface, History history)
    : sources_(std::make_shared<const SourceSet>(
          sources_around(inputs, with_ids(std::move(survey)), nullptr, no_progress()))),
      survey_(sources_->survey), surface_(std::move(surface)), history_(std::move(history))
{
    begin({});
}

Document::Document(std::shared_ptr<const SourceSet> sources, Surface surface, History history, ChartSettings settings)
    : sources_(std::move(sources)), survey_(corrected(sources_->survey, history.steps())), surface_(std::move(surface)),
      history_(std::move(history))
{
    begin(std::move(settings));
}

Document::Document(const Document& other) = default;
Document::Document(Document&& other) noexcept = default;
Document& Document::operator=(const Document& other) = default;
Document& Document::operator=(Document&& other) noexcept = default;
Document::~Document() = default;

void Document::begin(ChartSettings settings)
{
    const std::size_t position = history_.position;
    // Going back in place needs no second mesh, for which a large project may have no room.
    for (; history_.position > 0; --history_.position)
        surface_.apply(history_.entries[history_.position - 1].delta, Direction::backward);
    surveyed_vertices_ = mesh().vertex_count();
    block_depths_ = charted_depths_by_block(mesh(), surveyed_vertices_);
    original_depth_ = charted_depths(block_depths_, mesh());
    walk_to(position);
    settings_ = std::move(settings);
    set_levels(settings_.levels);
    if (const auto scaled = scaled_for())
        settings_.scale = scaled->paper.scale;

    // The steps that it comes with can be undone too. Taking a correction back needs a replay.
    std::vector<History::Entry> waiting;
    for (const History::Entry& entry : std::span(history_.entries).subspan(position))
        waiting.push_back({.step = entry.step, .delta = {}, .replayed = false});
    for (std::size_t i = 0; i < position; ++i) {
        const Step& step = history_.entries[i].step;
        undo_.push_back({step.description(),
                         sources_,
                         settings_,
                         levels_,
                         i,
                         waiting,
                         i,
                         {},
                         step,
                         step.type().stage == StepStage::correction});
    }
    changed_at_ = position;
    // An eighth leaves room for the document, a replay beside it, and the editor's own copy of the mesh.
    static const std::size_t memory = usable_memory() / 8;
    undo_memory_ = memory;
    mark_saved();
}

const Inputs& Document::inputs() const
{
    return sources_->inputs;
}

const std::vector<SourceFile>& Document::sources() const
{
    return sources_->files;
}

std::vector<std::filesystem::path> Document::source_files() const
{
    std::vector<std::filesystem::path> files = inputs().all_files();
    for (Step& step : plan().steps)
        step.each_file([&](const std::string& file) { files.emplace_back(file); });
    return files;
}

std::optional<Survey> Document::survey_of(SourceRole role) const
{
    Survey other{{}, survey_->crs, survey_->boundary, survey_->weighted};
    for (const SourceFile& file : sources())
        if (const Source* source = sources_->soundings_of(file.id);
            file.role == role && !file.muted && source != nullptr)
            other.sources.push_back(*source);
    if (other.sources.empty())
        return std::nullopt;
    return other;
}

std::vector<Line> Document::outlines_of(SourceRole role) const
{
    std::vector<Line> lines;
    for (const SourceFile& file : sources())
        if (const auto found = sources_->outlines.find(file.id);
            file.role == role && !file.muted && found != sources_->outlines.end())
            for (const Polygon& polygon : found->second)
                lines.insert(lines.end(), polygon.rings.begin(), polygon.rings.end());
    return lines;
}

std::vector<std::shared_ptr<const BackgroundPicture>> Document::background_pictures() const
{
    std::vector<std::shared_ptr<const BackgroundPicture>> pictures;
    for (const SourceFile& file : sources())
        if (const auto found = sources_->pictures.find(file.id); !file.muted && found != sources_->pictures.end())
            pictures.push_back(found->second);
    return pictures;
}

Status Document::status_of(SoundingId id) const
{
    const auto source = survey_->place_of(id.source);
    const auto index = source ? survey_->sources[*source].sounding_at(id.row) : std::nullopt;
    if (!index)
        throw UsageError(fmt::format("The survey has no sounding in row {} of source {}.", id.row, id.source));
    return statuses_.of({Index(*source), Index(*index)});
}

std::string Document::datum() const
{
    return settings_.datum.empty() ? shared_datum(*survey_, sources()) : settings_.datum;
}

Mesh Document::bed(Progress& progress) const
{
    const auto applied = std::span(history_.entries).first(history_.position);
    const auto lifts = [](const History::Entry& entry) { return entry.step.type().stage == StepStage::chart; };
    const auto redone = std::span(std::ranges::find_if(applied, lifts), applied.end());
    Mesh start = mesh();
    Statuses statuses = statuses_;
    for (const History::Entry& entry : std::views::reverse(redone)) {
        apply(entry.delta, Direction::backward, start);
        statuses.undo(entry.decided);
    }
    Surface side(std::move(start));
    Workpiece workpiece{side, statuses, survey_, sources(), surveyed_vertices_};
    for (const History::Entry& entry : redone)
        if (!lifts(entry))
            workpiece.run(entry.step, progress);
    return side.mesh();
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
    for (std::size_t i = history_.position; i-- > 0;) {
        if (const Step& step = history_.entries[i].step; !step.muted && step.type().selection != nullptr) {
            SelectionOptions options = step.type().selection(step, {});
            options.paper.units = settings_.units;
            options.paper.land_above = land_above(settings_);
            return options;
        }
    }
    return std::nullopt;
}

Plan Document::plan() const
{
    Plan plan{inputs(), settings_, {}, history_.position};
    std::ranges::transform(history_.entries, std::back_inserter(plan.steps), &History::Entry::step);
    return plan;
}

bool Document::modified() const
{
    // A long history is copied and compared only if it is as long as the saved one.
    return saved_sources_.lock() != sources_ || history_.position != saved_plan_.position ||
           history_.entries.size() - undone_steps_ != saved_plan_.steps.size() || kept_plan() != saved_plan_;
}

void Document::mark_saved()
{
    saved_plan_ = kept_plan();
    saved_sources_ = sources_;
}

void Document::start_streaming()
{
    if (!index_)
        index_ = std::make_shared<const SoundingIndex>(survey_);
    streaming_ = true;
    surface_.record(Surface::Reader::views);
}

} // namespace leadline
