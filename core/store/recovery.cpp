#include "core/store/recovery.h"

#include "core/pipeline/step_order.h"
#include "core/platform/append_file.h"
#include "core/platform/files.h"
#include "core/store/json.h"

#include <fmt/format.h>

namespace leadline {

namespace {

namespace fs = std::filesystem;

constexpr const char* journal_format = "Leadline journal";
constexpr int journal_version = 3;

fs::path lock_of(fs::path journal)
{
    return journal.replace_extension(".lock");
}

/// A project gives its paths from its own folder. A file that is named otherwise would be read again, and may be gone.
void spell_paths_as_in(const Document& document, Plan& plan)
{
    const std::vector<fs::path> known = document.source_files();
    const auto spelt = [&](const fs::path& path) {
        std::error_code unreadable;
        const auto same = std::ranges::find(known, fs::weakly_canonical(path, unreadable), [&](const fs::path& other) {
            return fs::weakly_canonical(other, unreadable);
        });
        return same == known.end() || unreadable ? path : *same;
    };
    for (SourceFile& source : plan.inputs.sources) {
        source.path = spelt(source.path);
        for (const ReadOption& option : read_option_table())
            if (std::string& value = source.reading.*option.value; option.names_file(value))
                value = spelt(value).string();
    }
    for (Step& step : plan.steps)
        step.each_file([&](std::string& file) { file = spelt(file).string(); });
}

std::string journal_line(const Json& json)
{
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json stored_steps(std::span<const History::Entry> entries)
{
    Json steps = Json::array();
    for (const History::Entry& entry : entries)
        steps.push_back(store_step(entry.step, {}));
    return steps;
}

/// Puts other steps in the place of `count` steps from `first` on.
void splice_steps(std::vector<Step>& steps, std::size_t first, std::size_t count, std::vector<Step> others)
{
    if (first > steps.size() || count > steps.size() - first)
        throw ReadError("The journal is damaged.");
    const auto start = steps.begin() + static_cast<std::ptrdiff_t>(first);
    steps.insert(steps.erase(start, start + static_cast<std::ptrdiff_t>(count)),
                 std::make_move_iterator(others.begin()), std::make_move_iterator(others.end()));
}

/// A last line without its end was cut short by the crash, so its step had not been reported as finished.
void follow_journal_lines(UnsavedWork& work, std::string_view lines)
{
    for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
        const Json change = parse_json(lines.substr(0, end));
        splice_steps(work.recipe.steps, whole_number<std::size_t>(change.at("first")),
                     whole_number<std::size_t>(change.at("replaces")), change.at("steps").get<std::vector<Step>>());
        work.position = whole_number<std::size_t>(change.at("position"));
        lines.remove_prefix(end + 1);
    }
}

} // namespace

fs::path StepJournal::new_path(const fs::path& folder)
{
    std::error_code reported_on_writing;
    fs::create_directories(folder, reported_on_writing);
    return folder /
           fmt::format("{}-{}.journal", std::chrono::system_clock::now().time_since_epoch().count(), process_id());
}

std::vector<fs::path> StepJournal::abandoned(const fs::path& folder)
{
    std::error_code absent;
    std::vector<fs::path> journals;
    for (const fs::path& path : std::vector<fs::path>(fs::directory_iterator(folder, absent), {}))
        if (path.extension() == ".journal" && FileLock(lock_of(path)).held())
            journals.push_back(path);
    std::ranges::sort(journals, std::greater{}, time_of);
    return journals;
}

UnsavedWork StepJournal::read(const fs::path& path)
{
    try {
        const std::string text = read_file(path);
        const std::size_t first_line = std::min(text.find('\n'), text.size() - 1) + 1;
        const Json json =
            parse_versioned(std::string_view(text).substr(0, first_line), journal_format, journal_version);
        UnsavedWork work{{load_inputs(json, path.parent_path()), {}, json.at("steps").get<std::vector<Step>>(), {}, {}},
                         whole_number<std::size_t>(json.at("position")),
                         json.at("project").get<std::string>(),
                         {},
                         whole_number<int>(json.at("version"))};
        follow_journal_lines(work, std::string_view(text).substr(first_line));
        if (work.version < 3)
            std::ranges::for_each(work.recipe.steps, keep_former_settings);
        work.recipe.set_settings(load_settings(json));
        if (json.at("version") == 1 && work.project.empty())
            keep_positions_of_version_1(work.recipe);
        for (const Json& time : json.at("file-times"))
            work.file_times.push_back(whole_number<std::int64_t>(time));
        if (sources_of(work.recipe.inputs).empty())
            throw ReadError("The journal names no survey.");
        return work;
    } catch (const Json::exception&) {
        throw ReadError("The journal is damaged.");
    }
}

void StepJournal::discard(const fs::path& path)
{
    std::error_code absent;
    fs::remove(path, absent);
    fs::remove(lock_of(path), absent);
}

StepJournal::StepJournal(fs::path path) : path_(std::move(path)), lock_(lock_of(path_)) {}

void StepJournal::note(const Document& document, const fs::path& project)
{
    Json json{{"format", journal_format}, {"version", journal_version}, {"project", project.string()}};
    store_inputs(json, document.inputs(), {});
    store_settings(json, document.settings());
    for (const Source& source : document.survey().sources)
        json["file-times"].push_back(source.file_time);
    const History& history = document.history();
    std::string heading = journal_line(json);
    // After a failure the file may end in half a line, so nothing more is added to it.
    if (std::exchange(heading_, {}) != heading || !append(history)) {
        json["position"] = position_ = history.position;
        json["steps"] = stored_steps(history.entries);
        StagedOutput output(path_, {});
        write_file(output.path(), [&](std::ostream& out) { out << journal_line(json); });
        output.commit();
        steps_ = document.plan().steps;
    }
    heading_ = std::move(heading);
}

/// Notes how the history differs from that in the file. Returns false if that cannot be written.
bool StepJournal::append(const History& history)
{
    std::span<const History::Entry> fresh = history.entries;
    std::size_t first = 0;
    std::size_t end = steps_.size();
    for (; first < end && !fresh.empty() && steps_[first] == fresh.front().step; ++first)
        fresh = fresh.subspan(1);
    for (; first < end && !fresh.empty() && steps_[end - 1] == fresh.back().step; --end)
        fresh = fresh.first(fresh.size() - 1);
    if (first == end && fresh.empty() && position_ == history.position)
        return true;

    std::vector<Step> steps;
    std::ranges::transform(fresh, std::back_inserter(steps), &History::Entry::step);
    splice_steps(steps_, first, end - first, std::move(steps));
    position_ = history.position;
    return append_to_file(
        path_,
        journal_line(
            {{"first", first}, {"replaces", end - first}, {"steps", stored_steps(fresh)}, {"position", position_}}));
}

void StepJournal::clear()
{
    std::error_code absent;
    fs::remove(path_, absent);
    heading_.clear();
}

void catch_up(Document& document, const UnsavedWork& work, Progress& progress)
{
    Plan plan{work.recipe.inputs, work.recipe.settings(), work.recipe.steps, work.position};
    // Sources that were never edited are the document's, however their paths are spelt.
    if (plan.inputs.sources.empty() && document.inputs().sources.empty())
        plan.inputs = document.inputs();
    spell_paths_as_in(document, plan);
    // A journal of format 1 knows nothing of the designations that its project's kept needles have become.
    for (const Step& step : work.version == 1 ? document.plan().steps : std::vector<Step>{}) {
        if (!step.soundings.empty()) {
            plan.steps.insert(plan.steps.begin(), step);
            ++plan.position;
        }
    }
    document.revise(std::move(plan), "Recover", progress, Document::IfNewStepFails::mute);

    // A file that had been read again is read again now, if it still is as it was then.
    for (std::size_t s = 0; s < std::min(work.file_times.size(), document.survey().sources.size()); ++s) {
        const Source& source = document.survey().sources[s];
        const auto file = std::ranges::find(document.sources(), source.id, &SourceFile::id);
        if (source.file_time != work.file_times[s] && file != document.sources().end() &&
            time_of(file->path) == work.file_times[s])
            document.read_again(source.id, progress);
    }
}

ProjectClaim::ProjectClaim(const fs::path& project)
    : path_(fs::weakly_canonical(project)), lock_(std::make_unique<FileLock>(lock_path())), file_time_(time_of(path_))
{
}

ProjectClaim::~ProjectClaim()
{
    std::error_code absent;
    if (held())
        fs::remove(lock_path(), absent);
}

void ProjectClaim::require_writable()
{
    if (!held())
        lock_ = std::make_unique<FileLock>(lock_path());
    if (!held())
        throw WriteError(path_.filename().string() + " is open in another editor. Save this one under another name.");
    if (const std::int64_t now = time_of(path_); now != 0 && now != file_time_)
        throw WriteError(
            path_.filename().string() +
            " has been changed by another program since it was opened here. Save this one under another name.");
}

void ProjectClaim::renew()
{
    file_time_ = time_of(path_);
}

} // namespace leadline
