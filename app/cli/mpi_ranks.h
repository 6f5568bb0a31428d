#pragma once

#include "core/tiles/ranks.h"

namespace leadline::cli {

/// The ranks of an MPI job, if the program was started as one of several; else one process, without MPI.
class MpiRanks : public Ranks {
public:
    /// Throws UsageError if it was started as one of several that cannot reach each other.
    static MpiRanks& instance();

    bool is_shared() const { return size_ > 1; }
    bool leads() const override { return rank_ == 0; }
    int meet(int value, Progress& progress) override;
    /// Not called after a failure: a rank that leaves without it ends the others, which would wait for it for ever.
    void finish() const;

private:
    MpiRanks();

    int rank_ = 0;
    int size_ = 1;
    bool started_ = false;
};

} // namespace leadline::cli
