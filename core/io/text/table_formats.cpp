#include "core/io/format.h"
#include "core/io/text/tables.h"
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

Format text_table(const char* title, std::vector<std::string> endings)
{
    return {.title = title,
            .endings = std::move(endings),
            .precedence = Precedence::last_resort,
            .read_soundings = read_text_soundings,
            .bulk = [](const Format::Path& path, const ReadOptions&) { return text_bulk(path); }};
}

Format workbook(const char* title, const char* ending, const char* driver)
{
    return {.title = title,
            .endings = {ending},
            .vector_drivers = {driver},
            .read_soundings = [](const Format::Path& path, const ReadOptions& options, Progress& progress,
                                 const Portion&) { return read_workbook(path, options, progress); }};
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
