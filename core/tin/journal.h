#pragma once

#include "core/tin/delta.h"

#include <utility>

namespace leadline {

/// Remembers the first old value of each element of an array that is written, until the Patch is taken.
/// Writing the same element again costs nothing, so a listener that falls behind gets one merged Patch.
template <class T>
class ArrayJournal {
public:
    /// A journal that is not `reversible` forgets what is cut off.
    void start(const std::vector<T>& array, bool reversible)
    {
        patch_.kept = size_at_start_ = Index(array.size());
        reversible_ = reversible;
    }

    /// Call before element i changes.
    void note_change(const std::vector<T>& array, Index i)
    {
        if (i >= patch_.kept)
            return;
        if (i >= noted_.size())
            noted_.resize(array.size());
        if (noted_[i])
            return;
        noted_[i] = true;
        patch_.ids.push_back(i);
        patch_.before.changed.push_back(array[i]);
    }

    /// Call before the array shrinks to `size`.
    void note_cut(const std::vector<T>& array, Index size)
    {
        if (size >= patch_.kept)
            return;
        // Cuts come from the back, so the tail is collected in reverse.
        if (reversible_)
            patch_.before.tail.insert(patch_.before.tail.end(), std::make_reverse_iterator(array.begin() + patch_.kept),
                                      std::make_reverse_iterator(array.begin() + size));
        patch_.kept = size;
    }

    Patch<T> take(const std::vector<T>& array)
    {
        Patch<T> patch = std::exchange(patch_, {});
        auto& [old_values, old_tail] = patch.before;
        std::ranges::reverse(old_tail);
        patch.after.changed.reserve(patch.ids.size());
        for (std::size_t i = 0; i < patch.ids.size(); ++i) {
            const Index id = patch.ids[i];
            noted_[id] = false;
            if (id >= patch.kept && reversible_)
                old_tail[id - patch.kept] = old_values[i];
            if (id >= patch.kept || old_values[i] == array[id])
                continue;
            patch.ids[patch.after.changed.size()] = id;
            old_values[patch.after.changed.size()] = old_values[i];
            patch.after.changed.push_back(array[id]);
        }
        patch.ids.resize(patch.after.changed.size());
        old_values.resize(patch.after.changed.size());
        patch.after.tail.assign(array.begin() + patch.kept, array.end());
        patch.resized =
            reversible_ ? old_tail != patch.after.tail : patch.kept != size_at_start_ || patch.kept != array.size();
        start(array, reversible_);
        return patch;
    }

private:
    Patch<T> patch_;
    std::vector<bool> noted_;
    Index size_at_start_ = 0;
    bool reversible_ = true;
};

/// One ArrayJournal for each array of a Mesh.
struct Journal {
    ArrayJournal<Point> position;
    ArrayJournal<double> depth;
    ArrayJournal<Sounding> sounding;
    ArrayJournal<Role> role;
    ArrayJournal<Index> edge;
    ArrayJournal<Triangle> triangles;
};

} // namespace leadline
