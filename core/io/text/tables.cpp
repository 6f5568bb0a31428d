#include "core/io/text/tables.h"

#include "core/io/format.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

std::string Table::text(char separator) const
{
    const std::string_view between(&separator, 1);
    std::string lines = fmt::format("{}\n", fmt::join(headings, between));
    for (const auto& [name, figures] : rows) {
        std::vector<std::string> cells(name.empty() ? 0 : 1, name);
        for (const double figure : figures)
            cells.push_back(std::isnan(figure) ? "" : fmt::format("{:.3f}", figure));
        lines += fmt::format("{}\n", fmt::join(cells, between));
    }
    return lines;
}

Table volume_table(const std::vector<std::pair<std::string, Volume>>& volumes)
{
    Table table{{"from", "cut_m3", "fill_m3", "net_m3", "net_sigma_m3", "area_m2", "cut_area_m2"}};
    for (const auto& [name, volume] : volumes)
        table.rows.push_back(
            {name, {volume.cut, volume.fill, volume.net(), volume.net_sigma, volume.area, volume.cut_area}});
    const auto is_grid = [](const auto& row) { return row.first.ends_with(" grid"); };
    if (std::ranges::any_of(volumes, is_grid)) {
        table.headings.emplace_back("net_less_tin_m3");
        for (std::size_t i = 0; i < volumes.size(); ++i)
            table.rows[i].figures.push_back(is_grid(volumes[i]) ? volumes[i].second.net() - volumes[0].second.net()
                                                                : no_value);
    }
    return table;
}

Table stage_table(std::span<const Stage> stages)
{
    Table table{{"depth_m", "area_m2", "volume_m3"}};
    for (const auto& [depth, area, volume] : stages)
        table.rows.push_back({{}, {depth, area, volume}});
    return table;
}

Table profile_table(const Profile& profile, const std::vector<std::string>& surfaces)
{
    Table table{{"distance_m", "x", "y"}};
    table.headings.insert(table.headings.end(), surfaces.begin(), surfaces.end());
    table.headings.emplace_back("sounding");
    for (const auto* list : {&profile.stations, &profile.soundings}) {
        for (const auto& [along, position, depths] : *list) {
            std::vector figures{along, position.x, position.y};
            figures.resize(table.headings.size(), no_value);
            std::ranges::copy(depths, list == &profile.stations ? figures.begin() + 3 : figures.end() - 1);
            table.rows.push_back({{}, std::move(figures)});
        }
    }
    std::ranges::stable_sort(table.rows, {}, [](const Table::Row& row) { return row.figures.front(); });
    return table;
}

void require_table_name(const std::filesystem::path& path)
{
    for (const Format& format : formats())
        if (format.has_ending(extension_of(path)) && format.precedence != Precedence::last_resort)
            throw UsageError(fmt::format("{}: A table is written as CSV, and {} is the extension of {}. Name it .csv.",
                                         path.string(), extension_of(path), format.title));
}

void save_tables(const std::filesystem::path& path, const std::vector<Table>& tables,
                 std::span<const std::filesystem::path> inputs)
{
    require_table_name(path);
    // Any other ending gets the usual format, CSV.
    const Format* format = format_writing(path, Content::table);
    if (format == nullptr)
        format = formats_writing(Content::table).front();
    StagedOutput output(path, inputs);
    format->write_tables(output.path(), tables);
    output.commit();
}

} // namespace leadline
