#include "core/platform/companion_files.h"
#include "core/platform/files.h"
#include "core/platform/last_error.h"
#include "leadline/errors.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <map>

namespace leadline {
namespace {

namespace fs = std::filesystem;

bool flush_to_disk(const fs::path& path)
{
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    const bool flushed = descriptor >= 0 && fsync(descriptor) == 0;
    close(descriptor);
    return flushed;
}

/// A killed program leaves its staging folder, and no lock on it. One that is just being made has no lock yet either.
void remove_abandoned_staging(const fs::path& folder)
{
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename();
        if (!name.starts_with(".leadline-") || name.size() != 16 ||
            entry->last_write_time(error) > fs::file_time_type::clock::now() - std::chrono::minutes(1))
            continue;
        const int descriptor = open(entry->path().c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
        if (descriptor >= 0 && flock(descriptor, LOCK_EX | LOCK_NB) == 0)
            fs::remove_all(entry->path(), error);
        close(descriptor);
    }
}

/// Its mode counts too, since the superuser may write anything.
bool is_read_only(const fs::path& path)
{
    constexpr fs::perms anyone_writes = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    return access(path.c_str(), W_OK) != 0 || (fs::status(path).permissions() & anyone_writes) == fs::perms::none;
}

/// One file of a commit.
struct Replacement {
    fs::path staged; ///< empty if the target only goes
    fs::path target;
    fs::path backup; ///< where the old file waits until all are in place
    bool backed_up = false;
    bool placed = false;

    bool carry_out(bool may_be_undone)
    {
        if (std::error_code absent;
            fs::exists(fs::symlink_status(target, absent)) && (may_be_undone || staged.empty())) {
            // With a second link the name is never missing. Not every file system has links.
            backed_up = (!staged.empty() && link(target.c_str(), backup.c_str()) == 0) ||
                        std::rename(target.c_str(), backup.c_str()) == 0;
            if (!backed_up)
                return false;
        }
        placed = !staged.empty() && std::rename(staged.c_str(), target.c_str()) == 0;
        return placed || staged.empty();
    }

    void undo() const
    {
        std::error_code ignored;
        if (backed_up)
            fs::rename(backup, target, ignored);
        else if (placed)
            fs::remove(target, ignored);
    }
};

void replace_all_or_none(std::vector<Replacement> replacements)
{
    for (std::size_t i = 0; i < replacements.size(); ++i) {
        if (replacements[i].carry_out(i + 1 < replacements.size()))
            continue;
        const std::string failure =
            fmt::format("{} could not be replaced: {}.", replacements[i].target.string(), last_error());
        for (std::size_t done = i + 1; done-- > 0;)
            replacements[done].undo();
        throw WriteError(failure);
    }
}

} // namespace

StagedOutput::StagedOutput(fs::path output, std::span<const fs::path> inputs)
    : output_(std::move(output)), inputs_(inputs.begin(), inputs.end())
{
    require_replaceable(output_);
    std::string folder = (fs::absolute(output_).parent_path() / ".leadline-XXXXXX").string();
    if (mkdtemp(folder.data()) == nullptr)
        throw WriteError(fmt::format("{} cannot be written: {}.", output_.string(), last_error()));
    folder_ = folder;
    lock_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    flock(lock_, LOCK_EX | LOCK_NB);
    remove_abandoned_staging(folder_.parent_path());
}

StagedOutput::~StagedOutput()
{
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
    close(lock_);
}

void StagedOutput::require_replaceable(const fs::path& target) const
{
    std::error_code absent;
    for (const fs::path& input : inputs_) {
        if (fs::equivalent(input, target, absent))
            throw UsageError(fmt::format("The output {} is an input too. Choose another name.", target.string()));
        if (is_companion_of(input, target))
            throw UsageError(
                fmt::format("The output would change {}, which belongs to the input {}. Choose another name.",
                            target.string(), input.string()));
    }
    const bool exists = fs::exists(target, absent);
    if (!target.has_filename() || (exists && !fs::is_regular_file(target, absent)))
        throw UsageError(fmt::format("The output \"{}\" is not the name of a file.", target.string()));
    if (exists && is_read_only(target))
        throw WriteError(fmt::format("{} is read-only. Make it writable, or choose another name.", target.string()));
}

void StagedOutput::supersede(std::vector<fs::path> companions)
{
    std::error_code absent;
    std::erase_if(companions, [&](const fs::path& file) { return !fs::exists(file, absent); });
    for (const fs::path& file : companions)
        require_replaceable(file);
    superseded_ = std::move(companions);
}

void StagedOutput::commit()
{
    commit_together(std::array{this});
}

void StagedOutput::commit_together(std::span<StagedOutput* const> outputs)
{
    std::vector<Replacement> replacements;
    std::map<fs::path, const StagedOutput*> owners;
    for (const StagedOutput* output : outputs) {
        const auto add = [&](const fs::path& name, const fs::path& staged) {
            const fs::path target = output->output_.parent_path() / name;
            output->require_replaceable(target);
            const StagedOutput* owner =
                owners.try_emplace(fs::canonical(output->folder_.parent_path()) / name, output).first->second;
            if (owner->output_.filename() != output->output_.filename())
                throw UsageError(fmt::format("The outputs {} and {} share the file {}. Choose another name for one.",
                                             owner->output_.string(), output->output_.string(), name.string()));
            replacements.push_back({staged, target, output->folder_ / fmt::format(".was-{}", replacements.size())});
        };
        for (const fs::path& old : output->superseded_)
            if (!fs::exists(output->folder_ / old.filename()))
                add(old.filename(), {});
        for (const fs::path& file : fs::directory_iterator(output->folder_)) {
            add(file.filename(), file);
            if (!flush_to_disk(file))
                throw WriteError(fmt::format("{} could not be written: {}.", output->output_.string(), last_error()));
        }
    }
    replace_all_or_none(std::move(replacements));
    for (const StagedOutput* output : outputs)
        flush_to_disk(output->folder_.parent_path());
}

void StagedOutputs::commit()
{
    std::vector<StagedOutput*> all(outputs_.size());
    std::ranges::transform(outputs_, all.begin(), [](StagedOutput& output) { return &output; });
    StagedOutput::commit_together(all);
}

} // namespace leadline
