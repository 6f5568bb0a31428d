#include "core/io/format.h"
#include "core/platform/files.h"
#include "core/products/report.h"

#include <ostream>

namespace leadline {
namespace {

void write_svg(const Format::Path& path, const Drawing& sheet)
{
    write_file(path, [&](std::ostream& out) { out << svg_of(sheet); });
}

void write_html(const Format::Path& path, const Document& document, const ExportResult& result, const Drawing& sheet)
{
    write_file(path, [&](std::ostream& out) { out << html_report(document, result, sheet); });
}

} // namespace

std::vector<Format> page_formats()
{
    return {{.title = "PDF", .endings = {".pdf"}, .usual_for = {Content::sheet}, .write_sheet = write_pdf},
            {.title = "SVG", .endings = {".svg"}, .write_sheet = write_svg},
            {.title = "Web page", .endings = {".html"}, .write_report = write_html, .in_tiles = false}};
}

} // namespace leadline
