#include "core/store/recovery.h"

#include "core/platform/files.h"
#include "core/store/json.h"

#include <fmt/format.h>

namespace leadline {

namespace {

namespace fs = std::filesystem;

constexpr const char* journal_format = "Leadline journal";
constexpr int journal_version = 1;

fs::path lock_of(fs::path journal)
{
    return journal.replace_extension(".lock");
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
        UnsavedWork work{{load_inputs(json, path.parent_path()),
                          load_levels(json),
                          json.at("steps").get<std::vector<Step>>(),
                          {},
                          {}},
                         whole_number<std::size_t>(json.at("position")),
                         json.at("project").get<std::string>(),
                         {}};
        for (const Json& time : json.at("file-times"))
            work.file_times.push_back(whole_number<std::int64_t>(time));
        if (work.recipe.inputs.files.empty())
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
    store_inputs(json, document.inputs(), path_.parent_path());
    store_levels(json, document.level_choice());
    for (const Source& source : document.survey().sources)
        json["file-times"].push_back(source.file_time);
    for (const History::Entry& entry : document.history().entries)
        json["steps"].push_back(entry.step);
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
    const std::vector<Step>& steps = work.recipe.steps;
    const auto lacking = std::ranges::mismatch(steps, document.history().entries, {}, {}, &History::Entry::step).in1;
    document.set_levels(work.recipe.levels);
    document.go_to(static_cast<std::size_t>(lacking - steps.begin()));
    for (const Step& step : std::span(lacking, steps.end()))
        document.run(step, progress);
    document.go_to(work.position);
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
        throw ReadError(path_.filename().string() + " is open in another editor. Save this one under another name.");
    if (const std::int64_t now = time_of(path_); now != 0 && now != file_time_)
        throw ReadError(
            path_.filename().string() +
            " has been changed by another program since it was opened here. Save this one under another name.");
}

void ProjectClaim::renew()
{
    file_time_ = time_of(path_);
}

} // namespace leadline
