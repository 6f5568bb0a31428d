#pragma once

#include <string_view>

namespace leadline {

/// How far a simplification has got. Errors are in metres.
struct ErrorPoint {
    std::size_t vertices = 0;
    double rmse = 0;
    double max_error = 0;
};

/// Listens to a long operation. This base class ignores everything.
class Progress {
public:
    virtual ~Progress() = default;

    /// Called often, on the operation's own thread, and only while the surface is a sound triangulation, so a
    /// listener may read it. Throws Cancelled to stop the operation.
    virtual void report(std::string_view /*stage*/, double /*fraction*/) {}

    /// Whether the next report will be shown. Work done on a private copy need only be written back then.
    virtual bool wants_frame() const { return false; }

    /// Whether to work out ErrorPoints, which takes some time.
    virtual bool wants_errors() const { return false; }
    virtual void report_errors(const ErrorPoint& /*point*/) {}
};

/// The listener for callers that have none.
inline Progress& no_progress()
{
    static Progress silent;
    return silent;
}

} // namespace leadline
