#pragma once

#include "core/measure/profile.h"
#include "core/measure/volume.h"

#include <filesystem>

namespace leadline {

/// Figures under headings, to show, copy or save.
struct Table {
    std::vector<std::string> headings;
    struct Row {
        std::string name; ///< the first cell, if not empty
        std::vector<double> figures;
    };
    std::vector<Row> rows{};

    /// NaN leaves a cell empty.
    std::string text(char separator) const;
};

Table volume_table(const std::vector<std::pair<std::string, Volume>>& volumes);
Table stage_table(std::span<const Stage> stages);
/// `surfaces` names them.
Table profile_table(const Profile& profile, const std::vector<std::string>& surfaces);

/// Writes CSV aside and renames it; a blank line parts the tables. It refuses to replace one of the `inputs`.
void save_tables(const std::filesystem::path& path, const std::vector<Table>& tables,
                 std::span<const std::filesystem::path> inputs);

/// Throws UsageError if the extension is that of another format than text, whose file a table must not replace.
void require_table_name(const std::filesystem::path& path);

} // namespace leadline
