#pragma once

#include "core/platform/file_lock.h"
#include "core/store/recipe.h"

namespace leadline {

/// What it takes to get unsaved work back: steps give the same result every time, so they are simply run again.
struct UnsavedWork {
    Recipe recipe; ///< with the steps that can be redone too
    std::size_t position = 0;
    std::filesystem::path project;        ///< that it started from or was last saved as; empty if none
    std::vector<std::int64_t> file_times; ///< of the surveys, when they were read
    int version = 0;                      ///< of the journal that it was read from
};

/// The file in which one editor notes each finished step. It is locked while the editor lives, and goes when it ends
/// well. Its first line holds all the work, and each further line a change to the history, so that noting a step costs
/// no more late in the day.
class StepJournal {
public:
    /// Takes a new name in the folder.
    static std::filesystem::path new_path(const std::filesystem::path& folder);
    /// The journals in a folder whose editors have died, the latest first.
    static std::vector<std::filesystem::path> abandoned(const std::filesystem::path& folder);
    /// Throws ReadError for a damaged file or a newer format.
    static UnsavedWork read(const std::filesystem::path& path);
    static void discard(const std::filesystem::path& path);

    explicit StepJournal(std::filesystem::path path);
    StepJournal(const StepJournal&) = delete;
    StepJournal& operator=(const StepJournal&) = delete;
    ~StepJournal() { discard(path_); }

    /// It is on disk when this returns. Throws WriteError if it cannot be written; the earlier one then stays.
    void note(const Document& document, const std::filesystem::path& project);
    /// Call when there is nothing unsaved.
    void clear();

private:
    bool append(const History& history);

    std::filesystem::path path_;
    FileLock lock_;
    // What the file holds.
    std::string heading_; ///< all but the history; empty if the file must be written anew
    std::vector<Step> steps_;
    std::size_t position_ = 0;
};

/// Replays what the document lacks of the work, up to its position. A step that no longer applies is muted.
void catch_up(Document& document, const UnsavedWork& work, Progress& progress);

/// An editor's hold on its project file, which keeps other editors from replacing it.
class ProjectClaim {
public:
    explicit ProjectClaim(const std::filesystem::path& project);
    ProjectClaim(const ProjectClaim&) = delete;
    ProjectClaim& operator=(const ProjectClaim&) = delete;
    ~ProjectClaim();

    const std::filesystem::path& path() const { return path_; }
    bool is_for(const std::filesystem::path& project) const
    {
        return std::filesystem::weakly_canonical(project) == path_;
    }
    bool held() const { return lock_->held(); }
    /// Throws WriteError if another editor has the project open, or has saved it since this claim was made or renewed.
    void require_writable();
    void renew();

private:
    std::filesystem::path lock_path() const
    {
        return path_.parent_path() / ("." + path_.filename().string() + ".lock");
    }

    std::filesystem::path path_;
    std::unique_ptr<FileLock> lock_;
    std::int64_t file_time_;
};

} // namespace leadline
