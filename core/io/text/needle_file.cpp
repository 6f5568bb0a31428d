#include "core/io/text/needle_file.h"

#include "core/io/format.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_soundings.h"
#include "core/io/text/text_table.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {

void require_needle_format(const std::filesystem::path& path)
{
    require_format(path, formats_writing(Content::table), "A needle list");
}

void write_needles(const std::filesystem::path& path, std::span<const Needle> needles)
{
    write_file(path, [&](std::ostream& out) {
        out << "x,y,depth,offset,coherence\n";
        for (const auto& [position, depth, offset, coherence] : needles)
            out << fmt::format("{},{},{:.4f},{:.4f},{}\n", position.x, position.y, depth, offset,
                               std::isnan(coherence) ? "" : fmt::format("{:.3f}", coherence));
    });
}

std::vector<Point> read_positions(const std::filesystem::path& path)
{
    std::vector<Point> positions;
    naming_file(path, [&] {
        const std::string text = decode_text(read_file(path));
        if (LineReader lines(text);
            lines.next() && lines.line().find_first_of("0123456789") == std::string_view::npos && !lines.next())
            return;
        Source list = read_text_soundings(path, {}, no_progress()).source;
        if (list.skipped_rows > 0)
            throw ReadError("Every row of the list must be readable, but it " + list.warnings.front() + ".");
        positions = std::move(list.positions);
    });
    return positions;
}

} // namespace leadline
