#pragma once

#include "core/store/json.h"
#include "leadline/doubt.h"

namespace leadline::cli {

/// The doubts of this run.
class DoubtLog {
public:
    static DoubtLog& instance();

    /// Warns of it, once. `file` is empty for a doubt about no single one.
    void raise(const Doubt& doubt, const std::string& file = {});

    Json json() const;
    /// The line that follows the verdict; empty if there is no doubt.
    std::string summary() const;

private:
    std::vector<std::pair<Doubt, std::string>> raised_;
};

} // namespace leadline::cli
