#include "core/tiles/job.h"

#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/platform/parallel.h"

#include <fmt/format.h>

#include <future>

// A job's folder is all that its threads and processes share. Results go into "kept", where a later run of the same job
// finds them and resumes; claims and half-written files go into "now", which every run empties.

namespace leadline {

namespace {

namespace fs = std::filesystem;

constexpr std::string_view job_mark = "Leadline tiles\n";
/// Each thread holds a whole tile, so memory limits their number too.
constexpr std::size_t bytes_per_thread = std::size_t{1} << 30U;

/// Stops the tasks on other threads, since only the calling one may use the job's own Progress.
class StopFlag : public Progress {
public:
    void report(std::string_view /*stage*/, double /*fraction*/) override
    {
        if (raised)
            throw Cancelled();
    }

    std::atomic<bool> raised = false;
};

/// Returns false if it is there already.
bool make_folder(const fs::path& path)
{
    std::error_code error;
    const bool made = fs::create_directory(path, error);
    if (error)
        throw WriteError(fmt::format("{} could not be made: {}. Once it can be, run the same command again to resume.",
                                     path.string(), error.message()));
    return made;
}

} // namespace

Job::Job(fs::path folder, const std::string& description, Ranks& ranks, Progress& progress)
    : folder_(std::move(folder)), ranks_(ranks), progress_(progress)
{
    if (ranks.leads()) {
        made_folder_ = make_folder(folder_);
        const fs::path manifest = folder_ / "job.txt";
        const std::string earlier = fs::exists(manifest) && !fs::is_empty(manifest) ? read_file(manifest) : "";
        // Parts of the folder are about to be deleted, so it must be empty or a job's own.
        if (!earlier.starts_with(job_mark) &&
            std::ranges::any_of(fs::directory_iterator(folder_),
                                [&](const auto& entry) { return entry.path() != manifest || !earlier.empty(); }))
            throw UsageError(folder_.string() +
                             " holds other files. Give an empty folder for the tiles with --tile-folder.");
        if (!lock_.emplace(manifest).held())
            throw WriteError("Another job is at work in " + folder_.string() + ".");
        fs::remove_all(folder_ / "now");
        resumed_ = earlier == std::string(job_mark) + description;
        if (!resumed_) {
            fs::remove_all(folder_ / "kept");
            write_file(manifest, [&](std::ostream& out) { out << job_mark << description; });
        }
        make_folder(folder_ / "kept");
        make_folder(folder_ / "now");
    }
    ranks.meet(0, progress);
}

fs::path Job::path_of(const std::string& stage, std::size_t task) const
{
    return folder_ / (stage.starts_with("now") ? "now" : "kept") / fmt::format("{}-{}", stage, task);
}

bool Job::claim(const std::string& stage, std::size_t task) const
{
    // Making a folder succeeds for just one, on network file systems too.
    return make_folder(folder_ / "now" / fmt::format("{}-{}.claimed", stage, task));
}

void Job::store(const std::string& stage, std::size_t task, const std::function<void(BlockWriter&)>& write) const
{
    // Written aside and renamed, so that a result which exists is whole.
    const fs::path aside = folder_ / "now" / fmt::format("{}-{}.part", stage, task);
    BlockWriter writer(aside);
    write(writer);
    writer.close();
    fs::rename(aside, path_of(stage, task));
}

void Job::share(const std::string& stage, std::string_view title, std::size_t count, const Task& task)
{
    std::atomic<std::size_t> next = 0;

    StopFlag stop;
    const auto work = [&] {
        try {
            for (std::size_t i = next++; i < count && !stop.raised; i = next++) {
                if (claim(stage, i) && !fs::exists(path_of(stage, i)))
                    store(stage, i, [&](BlockWriter& writer) { task(i, writer, stop); });
            }
        } catch (const Cancelled&) { // by another thread, which has the reason
        } catch (...) {
            stop.raised = true;
            throw;
        }
    };
    std::vector<std::future<void>> threads(
        std::clamp<std::size_t>(usable_memory() / bytes_per_thread, 1, thread_count()));
    constexpr std::chrono::milliseconds between_reports(50); // also how soon a cancel is noticed
    try {
        for (auto& thread : threads)
            thread = std::async(std::launch::async, work);
        for (auto& thread : threads) {
            do
                progress_.report(title, double(next) / double(count + threads.size()));
            while (thread.wait_for(between_reports) != std::future_status::ready);
            thread.get();
        }
    } catch (...) {
        stop.raised = true;
        throw;
    }

    release_freed_memory();
    ranks_.meet(0, progress_);
}

void Job::empty_folder() const
{
    // The manifest goes last, and only with the rest: without it, what is left would look like someone else's.
    std::error_code error;
    for (const char* own : {"kept", "now", "job.txt"})
        if (!error)
            fs::remove_all(folder_ / own, error);
}

void Job::remove() const
{
    empty_folder();
    std::error_code ignored;
    fs::remove(folder_, ignored);
}

void Job::abandon() const
{
    if (made_folder_)
        remove();
    else if (ranks_.leads() && !resumed_)
        empty_folder();
}

void Job::attempt(const std::function<void()>& work) const
{
    try {
        work();
    } catch (const WriteError&) {
        throw;
    } catch (const MemoryError&) {
        throw;
    } catch (const Error&) {
        abandon();
        throw;
    }
}

} // namespace leadline
