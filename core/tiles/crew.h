#pragma once

#include "core/base/progress.h"

namespace leadline {

/// The processes that share a job. This base class is one that works alone.
class Crew {
public:
    virtual ~Crew() = default;

    /// True for one of them, which does what is not shared.
    virtual bool leads() const { return true; }
    /// Waits until all have called it, and returns the highest value given.
    virtual int meet(int value, Progress& /*progress*/) { return value; }
};

} // namespace leadline
