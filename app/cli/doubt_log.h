#pragma once

#include "core/screen/screening.h"
#include "core/store/json.h"

#include <set>

namespace leadline::cli {

/// Thrown under --strict.
class DoubtsRemain : public Error {
public:
    using Error::Error;
};

/// The doubts of this run.
class DoubtLog {
public:
    static DoubtLog& instance();

    /// `accepted` lists the kinds that are not raised.
    void set_rules(bool strict, std::string_view accepted);

    /// Warns of it, once. `file` is empty for a doubt about no single one.
    void raise(const Doubt& doubt, const std::string& file = {});

    /// Those that are open, with a remark on the slight ones, and then require_none().
    void raise(std::span<const Finding> findings);
    /// Throws DoubtsRemain if any has been raised under --strict.
    void require_none() const;

    std::vector<Doubt> raised() const;
    Json json() const;
    /// The line that follows the verdict; empty if there is no doubt.
    std::string summary() const;

private:
    std::string count_and_kinds() const;

    std::set<std::string> remarks_;
    bool strict_ = false;
    std::vector<Doubt::Kind> accepted_;
    std::vector<std::pair<Doubt, std::string>> raised_;
};

} // namespace leadline::cli
