#pragma once

#include "core/products/export.h"
#include "core/sheet/drawing.h"

namespace leadline {

/// A web page, complete in itself, that says how a chart was made and how it was checked.
std::string html_report(const Document& document, const ExportResult& result, const Drawing& sheet);

} // namespace leadline
