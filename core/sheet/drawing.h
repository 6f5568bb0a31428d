#pragma once

#include "core/chart/colours.h"

#include <filesystem>
#include <optional>
#include <variant>

namespace leadline {

/// A page of shapes and text. It is in millimetres, with y down.
struct Drawing {
    struct Path {
        std::vector<Line> lines; ///< filled by the even-odd rule
        std::optional<Colour> fill{};
        std::optional<Colour> ink{};
        double width = 0;
    };
    struct Text {
        static constexpr double halo_width = 0.55;

        Point at; ///< on the baseline
        std::string text;
        double size = 2.6;
        double anchor = 0; ///< 0 for the start, 0.5 for the middle, 1 for the end
        Colour ink{};
        double degrees = 0; ///< counter-clockwise
        bool italic = false;
        std::optional<Colour> halo{}; ///< keeps lines clear of the letters
        bool bold = false;
        bool serif = false;

        const char* typeface() const { return serif ? "DejaVu Serif" : "DejaVu Sans"; }
        /// As a PDF sets it.
        double width() const;
    };

    Point size;
    std::string title;
    std::vector<std::variant<Path, Text>> items;
};

std::string svg_of(const Drawing& drawing);
/// Throws UsageError if a page of that many millimetres is too large for a PDF.
void require_pdf_size(Point size);
/// Writes in place, and throws likewise.
void write_pdf(const std::filesystem::path& path, const Drawing& drawing);
/// The bytes of a PNG file. `pixels` has the top row first.
std::string png_of(std::span<const Colour> pixels, int width);

} // namespace leadline
