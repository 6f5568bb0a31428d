#pragma once

#include "leadline/progress.h"

#include <chrono>
#include <set>
#include <string>

namespace leadline::cli {

/// Standard error: notes, warnings and, on a terminal, a progress bar.
/// It turns Ctrl+C into Cancelled, so that no file is left half written.
class Terminal : public Progress {
public:
    static Terminal& instance();

    void report(std::string_view stage, double fraction) override;
    void note(const std::string& text);
    /// Once for each text.
    void warn(const std::string& text);
    void fail(const std::string& text);
    void clear_bar();

private:
    Terminal();

    bool interactive_;
    std::set<std::string> warned_;
    bool bar_shown_ = false;
    std::chrono::steady_clock::time_point last_drawn_ = std::chrono::steady_clock::now();
};

} // namespace leadline::cli
