#pragma once

#include "core/sheet/drawing.h"

namespace leadline {

/// As write_pdf(). All pages have the size of the first, and the file its title.
void write_pdf_pages(const std::filesystem::path& path, std::span<const Drawing> pages);

} // namespace leadline
