#pragma once

#include "core/platform/file_lock.h"
#include "core/tiles/block_file.h"
#include "core/tiles/ranks.h"

#include <functional>
#include <optional>

namespace leadline {

/// The folder in which the ranks share out tasks and keep their results. A result is there whole or not at all, so a
/// job that was stopped goes on from where it was.
class Job {
public:
    /// Results are kept from an earlier job only if that had the same `description`.
    /// Throws UsageError if the folder holds something else, or another job is at work in it.
    Job(std::filesystem::path folder, const std::string& description, Ranks& ranks, Progress& progress);

    using Task = std::function<void(std::size_t, BlockWriter&, Progress&)>;

    /// All ranks call this, and it returns once each task of the stage has its result. Tasks run on several
    /// threads. Results of a stage whose name starts with "now" are not kept for a later run.
    void share(const std::string& stage, std::string_view title, std::size_t count, const Task& task);
    BlockReader result(const std::string& stage, std::size_t task) const { return BlockReader(path_of(stage, task)); }
    /// Writes a result that is no shared task.
    void store(const std::string& stage, std::size_t task, const std::function<void(BlockWriter&)>& write) const;

    Ranks& ranks() const { return ranks_; }
    Ranks& crew() const { return ranks_; } ///< its name in release 0.1
    Progress& progress() const { return progress_; }
    /// For the leader, once the outputs are written.
    void remove() const;
    /// Runs a part of the job. If that refuses an option or an input, running it again would not help, so what this run
    /// has put on the disk is taken back. After a cancel or a lack of room the results stay, to resume from.
    void attempt(const std::function<void()>& work) const;

private:
    std::filesystem::path path_of(const std::string& stage, std::size_t task) const;
    void abandon() const;
    void empty_folder() const;
    bool claim(const std::string& stage, std::size_t task) const;

    std::filesystem::path folder_;
    Ranks& ranks_;
    Progress& progress_;
    std::optional<FileLock> lock_;
    bool made_folder_ = false;
    bool resumed_ = false;
};

} // namespace leadline
