#pragma once

#include "core/io/read_options.h"
#include "core/io/text/text_columns.h"
#include "leadline/progress.h"

namespace leadline {

/// The top of a table of soundings as it is written, for someone to check what its columns are taken for.
struct FirstRows {
    std::vector<std::string> names; ///< of each column; empty without a header that fits
    std::vector<std::vector<std::string>> rows;
    /// Nothing if the options name no columns that it has, or name none where it leaves them open.
    std::optional<ColumnChoice> choice;
};

/// Without columns if the file is no table, or cannot be read.
FirstRows first_rows_of(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

} // namespace leadline
