#pragma once

#include "core/products/dredge_report.h"
#include "core/sheet/drawing.h"

namespace leadline {

/// The printed report: the quantities and a plan first, then the tables, the sections and the chapters.
std::vector<Drawing> dredge_pages(const DredgeReport& report, const std::string& title,
                                  std::span<const ReportChapter> chapters, Progress& progress);

} // namespace leadline
