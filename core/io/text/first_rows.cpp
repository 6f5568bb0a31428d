#include "core/io/text/first_rows.h"

#include "core/io/format.h"
#include "leadline/errors.h"

namespace leadline {

FirstRows first_rows_of(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    constexpr std::size_t most_rows = 50;
    FirstRows first;
    try {
        const Format& format = format_of_soundings(path);
        if (format.read_table_text == nullptr)
            return first;
        const std::string text = format.read_table_text(path, options, progress);
        const TextTable table = sniff_table(text);
        for (const TextTable::Column& column : table.columns)
            first.names.push_back(table.header_fits ? column.name : "");
        std::vector<std::string_view> fields;
        for (LineReader lines(text); first.rows.size() < most_rows && lines.next();) {
            if (lines.number() < table.first_row_line || lines.is_comment())
                continue;
            split_fields(lines.line(), table.separators, fields);
            first.rows.emplace_back(fields.begin(), fields.end()).resize(first.names.size());
        }
        first.choice = choose_columns(table, options.columns);
    } catch (const Error&) { // reading its soundings says what is wrong
    }
    return first;
}

} // namespace leadline
