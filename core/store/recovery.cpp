#include "core/store/recovery.h"

#include "core/platform/files.h"
#include "core/store/json.h"

#include <fmt/format.h>

namespace leadline {

namespace {

namespace fs = std::filesystem;

constexpr const char* journal_format = "Leadline journal";
constexpr int journal_version = 2;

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
        const Json json = parse_versioned(read_file(path), journal_format, journal_version);
        UnsavedWork work{{load_inputs(json, path.parent_path()), {}, json.at("steps").get<std::vector<Step>>(), {}, {}},
                         whole_number<std::size_t>(json.at("position")),
                         json.at("project").get<std::string>(),
                         {},
                         whole_number<int>(json.at("version"))};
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
    Json json{{"format", journal_format},
              {"version", journal_version},
              {"project", project.string()},
              {"position", document.history().position},
              {"steps", Json::array()}};
    store_inputs(json, document.inputs(), {});
    store_settings(json, document.settings());
    for (const Source& source : document.survey().sources)
        json["file-times"].push_back(source.file_time);
    for (const History::Entry& entry : document.history().entries)
        json["steps"].push_back(store_step(entry.step, {}));
    std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
    if (text == written_)
        return;
    StagedOutput output(path_, {});
    write_file(output.path(), [&](std::ostream& out) { out << text; });
    output.commit();
    written_ = std::move(text);
}

void StepJournal::clear()
{
    std::error_code absent;
    fs::remove(path_, absent);
    written_.clear();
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
