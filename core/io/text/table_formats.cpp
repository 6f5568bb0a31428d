#include "core/io/format.h"
#include "core/io/text/tables.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_soundings.h"
#include "core/io/text/workbook.h"
#include "core/platform/files.h"

#include <ostream>

namespace leadline {
namespace {

void write_csv(const Format::Path& path, const std::vector<Table>& tables)
{
    write_file(path, [&](std::ostream& out) {
        for (const Table& table : tables)
            out << (&table == tables.data() ? "" : "\n") << table.text(',');
    });
}

std::string read_top_of_text(const Format::Path& path, const ReadOptions& /*options*/, Progress& /*progress*/)
{
    if (text_bulk(path).most_portions == 1)
        return decode_text(read_file(path));
    std::string top = read_bytes(path, 0, text_head_size);
    top.resize(std::min(top.size(), top.find_last_of("\r\n")));
    return decode_text(std::move(top));
}

Format text_table(const char* title, std::vector<std::string> endings)
{
    return {.title = title,
            .endings = std::move(endings),
            .precedence = Precedence::last_resort,
            .read_soundings = read_text_soundings,
            .bulk = [](const Format::Path& path, const ReadOptions&) { return text_bulk(path); },
            .read_table_text = read_top_of_text};
}

Format workbook(const char* title, const char* ending, const char* driver)
{
    return {.title = title,
            .endings = {ending},
            .vector_drivers = {driver},
            .read_soundings =
                [](const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion&) {
                    return parse_soundings(workbook_as_text(path, options, progress), options.columns, progress);
                },
            .read_table_text = workbook_as_text};
}

} // namespace

std::vector<Format> table_formats()
{
    Format csv = text_table("CSV", {".csv"});
    csv.usual_for = {Content::table};
    csv.write_tables = write_csv;

    // Sounders give their logs all sorts of endings, so these are only the ones to offer.
    Format text = text_table("Text", {".xyz", ".txt", ".gz"});
    text.usual_for = {Content::soundings};
    text.recognise = [](const Format&, const FileHead&) { return true; };

    return {csv, text, workbook("Excel workbook", ".xlsx", "XLSX"), workbook("OpenDocument sheet", ".ods", "ODS")};
}

} // namespace leadline
