#pragma once

#include "leadline/progress.h"

namespace leadline {

/// The processes that share a job, as under MPI. This base class is one that works alone.
class Ranks {
public:
    virtual ~Ranks() = default;

    /// True for one of them, which does what is not shared.
    virtual bool leads() const { return true; }
    /// Waits until all have called it, and returns the highest value given.
    virtual int meet(int value, Progress& /*progress*/) { return value; }
};

} // namespace leadline
