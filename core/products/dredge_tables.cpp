#include "core/products/dredge_tables.h"

#include "core/base/assertion.h"
#include "core/base/text.h"
#include "core/dredge/centre_line.h"

#include <fmt/format.h>

namespace leadline {

namespace {

struct QuantityColumn {
    enum class Shown { no, in_full, always };

    const char* key;
    const char* title;
    double Quantities::*figure;
    Shown alone;    ///< with one survey
    Shown compared; ///< with two
};

std::span<const QuantityColumn> quantity_columns()
{
    using enum QuantityColumn::Shown;
    using Q = Quantities;
    static constexpr std::array<QuantityColumn, 13> columns{{
        {"cut_m3", "Above design (m³)", &Q::cut, always, always},
        {"overdredge_m3", "Allowance (m³)", &Q::overdredge, always, always},
        {"removed_m3", "Removed (m³)", &Q::removed, no, always},
        {"in_allowance_m3", "Dug within allowance (m³)", &Q::in_allowance, no, always},
        {"beyond_m3", "Dug beyond it (m³)", &Q::beyond_allowance, no, always},
        {"remaining_m3", "Remaining (m³)", &Q::remaining, no, always},
        {"unchecked_m3", "Not surveyed again (m³)", &Q::unchecked, no, in_full},
        {"fill_m3", "Below design (m³)", &Q::fill, always, in_full},
        {"area_m2", "Area (m²)", &Q::area, in_full, in_full},
        {"cut_area_m2", "Area above design (m²)", &Q::cut_area, always, in_full},
        {"remaining_area_m2", "Area remaining (m²)", &Q::remaining_area, no, in_full},
        {"unsurveyed_m2", "Not surveyed (m²)", &Q::unsurveyed, always, in_full},
        {"unsurveyed_after_m2", "Not surveyed after (m²)", &Q::unsurveyed_after, no, in_full},
    }};
    return columns;
}

constexpr std::array<std::array<const char*, 2>, 9> spot_columns{{{"spot", "Spot"},
                                                                  {"height_m", "Above design (m)"},
                                                                  {"depth_m", "Depth (m)"},
                                                                  {"station_m", "Station (m)"},
                                                                  {"offset_m", "Offset (m)"},
                                                                  {"x", "x"},
                                                                  {"y", "y"},
                                                                  {"area_m2", "Area (m²)"},
                                                                  {"volume_m3", "Volume (m³)"}}};

/// The rows, and then the total.
Table quantity_table(const char* first_key, std::vector<std::pair<std::string, Quantities>> rows,
                     const Dredging& dredging, Columns columns)
{
    using Shown = QuantityColumn::Shown;
    rows.emplace_back("total", dredging.bill.total);
    Table table{{first_key}};
    for (const auto& row : rows)
        table.rows.push_back({row.first, {}});
    for (const QuantityColumn& column : quantity_columns()) {
        if ((dredging.after ? column.compared : column.alone) <
            (columns == Columns::all ? Shown::in_full : Shown::always))
            continue;
        table.headings.emplace_back(column.key);
        for (std::size_t i = 0; i < rows.size(); ++i)
            table.rows[i].figures.push_back(rows[i].second.*column.figure);
    }
    return table;
}

} // namespace

Table total_table(const Dredging& dredging, Columns columns)
{
    return quantity_table("area", {}, dredging, columns);
}

Table area_table(const Dredging& dredging, Columns columns)
{
    std::vector<std::pair<std::string, Quantities>> rows;
    const bool has_pay_areas = !dredging.design.pay_areas.empty();
    for (std::size_t i = 0; const Quantities& sum : dredging.bill.by_area) {
        // A pay area that misses the works says so by its zeros, but upright sides have no slopes to list.
        if (const std::string& name = dredging.design.areas[i++];
            has_pay_areas || sum.bottom > 0 || dredging.design.has_slopes)
            rows.emplace_back(name, sum);
    }
    return quantity_table("area", std::move(rows), dredging, columns);
}

Table station_table(const Dredging& dredging, Columns columns)
{
    const std::vector<double>& stations = dredging.design.stations;
    std::vector<std::pair<std::string, Quantities>> rows;
    for (std::size_t i = 1; i < stations.size(); ++i)
        rows.emplace_back(station_name(stations[i - 1]) + " to " + station_name(stations[i]),
                          dredging.bill.by_station[i - 1]);
    return quantity_table("stations", std::move(rows), dredging, columns);
}

Table high_spot_table(const Dredging& dredging)
{
    Table table;
    for (const auto& [key, title] : spot_columns)
        table.headings.emplace_back(key);
    for (const auto& [position, depth, height, area, volume] : dredging.latest().spots) {
        const Point place = station_and_offset(dredging.design.centre_line, position);
        table.rows.push_back({std::to_string(table.rows.size() + 1),
                              {height, depth, place.x, place.y, position.x, position.y, area, volume}});
    }
    return table;
}

std::string title_of_key(std::string_view key)
{
    for (const QuantityColumn& column : quantity_columns())
        if (key == column.key)
            return column.title;
    for (const auto& [spot_key, title] : spot_columns)
        if (key == spot_key)
            return title;
    LEADLINE_ASSERT(key == "area" || key == "stations");
    return key == "area" ? "Area" : "Stations";
}

std::string figure_of_key(std::string_view key, double value)
{
    if (key == "x" || key == "y")
        return fmt::format("{:.2f}", value);
    const int decimals = key.ends_with("_m") ? 2 : 1;
    // A sum that is nothing but for rounding must not print as -0.0.
    return rounded_with_commas(std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value, decimals);
}

} // namespace leadline
