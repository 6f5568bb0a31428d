#pragma once

#include "core/tin/delta.h"

#include <utility>

namespace leadline {

/// Remembers the first old value of each element of an array that is written, until the Patch is taken.
/// Writing the same element again costs nothing, so a listener that falls behind gets one merged Patch.
template <class T>
class ArrayJournal {
public:
    void start(const std::vector<T>& array) { patch_.size_before = Index(array.size()); }

    /// Call before element i changes, goes or first exists.
    void note(const std::vector<T>& array, Index i)
    {
        if (i >= noted_.size())
            noted_.resize(std::max<std::size_t>(i + 1, array.size()));
        if (noted_[i])
            return;
        noted_[i] = true;
        patch_.ids.push_back(i);
        patch_.before.push_back(i < patch_.size_before ? array[i] : T{});
    }

    Patch<T> take(const std::vector<T>& array)
    {
        Patch<T> patch = std::exchange(patch_, {});
        start(array);
        patch.size_after = Index(array.size());
        patch.after.reserve(patch.ids.size());
        for (std::size_t i = 0; i < patch.ids.size(); ++i) {
            const Index id = patch.ids[i];
            noted_[id] = false;
            const bool was = id < patch.size_before;
            const bool is = id < patch.size_after;
            if (was == is && (!is || patch.before[i] == array[id]))
                continue;
            patch.ids[patch.after.size()] = id;
            patch.before[patch.after.size()] = patch.before[i];
            patch.after.push_back(is ? array[id] : T{});
        }
        patch.ids.resize(patch.after.size());
        patch.before.resize(patch.after.size());
        return patch;
    }

private:
    Patch<T> patch_;
    std::vector<bool> noted_;
};

/// One ArrayJournal for each array of a Mesh.
struct Journal {
    ArrayJournal<Point> position;
    ArrayJournal<double> depth;
    ArrayJournal<Role> role;
    ArrayJournal<Index> edge;
    ArrayJournal<Triangle> triangles;
};

} // namespace leadline
