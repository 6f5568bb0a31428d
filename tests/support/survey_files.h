#pragma once

#include "core/pipeline/document.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

// Small survey files, for tests of sources and histories.

namespace leadline::test {

/// From 4 m in the west to 7 m at 100 m east of `utm`.
double even_slope(Point p);

/// Writes soundings every 5 m over that square, with a heading, from `offset` on. Sounding i is thus in row i + 2.
/// With `coherence`, they get that column too.
std::filesystem::path write_square(const Workspace& work, const QString& name, const Seabed& depth, Point offset = {},
                                   const Seabed& coherence = {});

/// A polygon in GeoJSON, of a rectangle from `utm`.
std::filesystem::path write_outline(const Workspace& work, const QString& name, Point low, Point high);

/// The document's recipe, through its file, followed from the start.
Document fresh_run(const Document& document, const Workspace& work);

std::vector<std::string> step_names(const Document& document);

/// Cancels at one of the reports.
class CancelAt : public Progress {
public:
    explicit CancelAt(std::size_t report) : left_(report) {}
    void report(std::string_view stage, double fraction) override;

private:
    std::size_t left_;
};

} // namespace leadline::test
