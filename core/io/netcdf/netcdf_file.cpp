#include "core/io/netcdf/netcdf_file.h"

#include "core/base/text.h"
#include "core/io/grid/raster_band.h"
#include "core/io/netcdf/cf_positions.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_time.h"
#include "core/io/vertical.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {
namespace {

/// Reads some rows of any variable that lies along a field's dimensions, in whatever order it has them. One that lacks
/// a dimension is the same all along it.
struct FieldRows {
    const CfField& field;
    std::size_t first; ///< in the file
    std::size_t count;
    bool last_first;
    Progress& progress;

    template <class T>
    std::vector<T> read(const NetcdfVariable& variable, std::size_t* invalid = nullptr) const
    {
        constexpr std::size_t cells_in_strip = 4'000'000;
        const std::size_t strip_rows = cells_in_strip / field.columns + 1;
        std::vector<T> values(count * field.columns);
        for (std::size_t top = 0; top < count; top += strip_rows) {
            progress.report("Reading", double(top) / double(count));
            const std::size_t rows = std::min(strip_rows, count - top);
            std::vector<std::size_t> start(variable.sizes.size());
            std::vector<std::size_t> lengths(variable.sizes.size(), 1);
            std::size_t row_stride = 0;
            std::size_t column_stride = 0;
            for (std::size_t d = start.size(), stride = 1; d-- > 0; stride *= lengths[d]) {
                const std::string& dimension = variable.dimensions[d];
                if (dimension == field.row_dimension && row_stride == 0)
                    std::tie(start[d], lengths[d], row_stride) = std::tuple(first + top, rows, stride);
                else if (dimension == field.column_dimension && column_stride == 0)
                    std::tie(lengths[d], column_stride) = std::tuple(field.columns, stride);
                else if (field.step.contains(dimension))
                    start[d] = field.step.at(dimension);
            }
            const std::vector<double> strip = variable.read(start, lengths, invalid);
            for (std::size_t row = 0; row < rows; ++row) {
                T* to = &values[(last_first ? count - 1 - top - row : top + row) * field.columns];
                for (std::size_t column = 0; column < field.columns; ++column)
                    to[column] = static_cast<T>(strip[row * row_stride + column * column_stride]);
            }
        }
        return values;
    }
};

void read_scattered_positions(Source& source, const FieldRows& rows)
{
    const std::vector<double> xs = rows.read<double>(*rows.field.x);
    const std::vector<double> ys = rows.read<double>(*rows.field.y);
    source.positions.resize(xs.size());
    for (std::size_t i = 0; i < xs.size(); ++i) {
        if (std::isfinite(xs[i] + ys[i]))
            source.positions[i] = {xs[i], ys[i]};
        else if (!std::isnan(std::exchange(source.depth[i], no_value)))
            ++source.skipped_rows;
    }
    source.rows.note(0, rows.first * rows.field.columns + 1);
    if (source.skipped_rows > 0)
        source.warnings.push_back(fmt::format("skipped {} without a position", counted(source.skipped_rows, "value")));
}

/// The variable that the user has `chosen`, else the one of that kind that belongs to the field; null if there is none.
const NetcdfVariable* companion_variable(const NetcdfFile& file, const CfField& field, LayerKind kind, const char* what,
                                         const std::string& chosen)
{
    const auto fits = [&](const NetcdfVariable& variable) {
        return &variable != field.values && variable.numeric() &&
               std::ranges::is_permutation(variable.dimensions, field.values->dimensions);
    };
    if (ReadOption::is_path(chosen))
        return nullptr;
    if (!chosen.empty()) {
        const NetcdfVariable* variable = file.find(chosen);
        if (variable == nullptr || !fits(*variable))
            throw ReadError(fmt::format("--{} \"{}\" is neither a file nor a variable of the same shape as {}.", what,
                                        chosen, field.values->name));
        return variable;
    }
    std::vector<const NetcdfVariable*> found;
    for (const NetcdfVariable& variable : file.variables()) {
        if (!fits(variable) || kind_of_variable(variable) != kind ||
            has_word(variable.name, {"horizontal", "position"}))
            continue;
        if (field.values->lists("ancillary_variables", variable))
            return &variable;
        found.push_back(&variable);
    }
    return found.size() == 1 ? found[0] : nullptr;
}

void read_companion_variables(RawSource& raw, const NetcdfFile& file, const FieldRows& rows, const ReadOptions& options)
{
    Source& source = raw.source;
    if (const auto* found =
            companion_variable(file, rows.field, LayerKind::coherence, "coherence", options.coherence)) {
        source.assumptions.push_back("coherence: " + found->name);
        source.coherence = rows.read<float>(*found);
    }
    const auto* found =
        companion_variable(file, rows.field, LayerKind::uncertainty, "uncertainty", options.uncertainty);
    if (found == nullptr)
        return;
    // It is converted with the depths, and so must be in their unit.
    const double unit = metres_per(raw.unit).value_or(1);
    const std::optional<double> own = found->text("units").empty() ? unit : metres_per(found->text("units"));
    if (!own) {
        source.warnings.push_back(fmt::format("left out {}, which is no length", found->name));
        return;
    }
    source.assumptions.push_back("uncertainty: " + found->name);
    source.uncertainty = rows.read<float>(*found);
    for (float& sigma : source.uncertainty)
        sigma *= static_cast<float>(*own / unit);
    raw.uncertainty_95 = ColumnName(found->own_name() + ' ' + found->text("long_name")).at_95;
}

/// Keeps when each point of a track was measured, if a variable along it counts from a date.
void read_point_times(Source& source, const NetcdfFile& file, const FieldRows& rows)
{
    constexpr std::string_view since = " since ";
    for (const NetcdfVariable& variable : file.variables()) {
        std::string units = variable.text("units");
        const std::size_t at = units.find(since);
        if (at == std::string::npos || !variable.numeric() || variable.dimensions != rows.field.x->dimensions)
            continue;
        if (units.ends_with(" UTC"))
            units.resize(units.size() - 4);
        const std::optional<double> epoch = parse_time(units.substr(std::min(units.size(), at + since.size())));
        for (const auto& [unit, seconds] :
             {std::pair("millisec", 1e-3), {"sec", 1}, {"min", 60}, {"hour", 3600}, {"day", 86'400}}) {
            if (!epoch || !units.starts_with(unit))
                continue;
            source.time = rows.read<double>(variable);
            source.clock = Clock::utc; // as CF has it, unless the epoch names a zone
            for (double& time : source.time)
                time = *epoch + time * seconds;
            return;
        }
    }
}

} // namespace

bool starts_as_netcdf(std::string_view head)
{
    return head.starts_with("CDF\x01") || head.starts_with("CDF\x02") || head.starts_with("CDF\x05") ||
           head.starts_with("\x89HDF");
}

RawSource read_netcdf(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion)
{
    const NetcdfFile file(path);
    RawSource raw;
    Source& source = raw.source;
    const CfField field = choose_field(file, options, source);
    note_cf_crs(raw, file, field, options);
    note_layer(
        raw, field.values->own_name(), [&](const char* attribute) { return field.values->text(attribute); }, options);

    std::optional<Grid> grid = even_grid_of(file, field);
    if (field.x == nullptr && grid->transform == Grid().transform)
        doubt_missing_position(source, options);
    FieldRows rows{field, portion.begin(field.rows), portion.end(field.rows) - portion.begin(field.rows),
                   grid && grid->transform[5] > 0, progress};
    if (rows.last_first) { // the northern row comes first, as in other rasters
        grid = turned_over(*grid);
        rows.first = field.rows - portion.end(field.rows);
    }
    if (grid) {
        source.grid = rows_in_portion(*grid, portion);
        source.cell_diagonal = grid->cell_diagonal();
        source.assumptions.push_back(fmt::format("raster: {} x {} cells", grid->columns, grid->rows));
        if (raw.axes == RawSource::Axes::x_and_y)
            raw.axes = axes_by_cell_size(*grid);
    } else {
        constexpr double bytes_while_reading = 40;
        require_memory(bytes_while_reading * double(rows.count) * double(field.columns), "Its values");
    }
    std::size_t invalid = 0;
    source.depth = rows.read<double>(*field.values, &invalid);
    if (invalid > 0)
        source.warnings.push_back(fmt::format("skipped {} outside its valid range", counted(invalid, "value")));
    read_companion_variables(raw, file, rows, options);
    if (grid) {
        read_companion_files(source, *grid, options, portion, progress);
    } else if (ReadOption::is_path(options.coherence) || ReadOption::is_path(options.uncertainty)) {
        throw ReadError("It is no evenly spaced grid, so its coherence or uncertainty cannot come from a raster.");
    } else {
        read_scattered_positions(source, rows);
        read_point_times(source, file, rows);
        if (portion.count == 1)
            add_mesh_faces(source, file, field);
    }
    require_possible_coherence(source);
    return raw;
}

Bulk netcdf_bulk(const std::filesystem::path& path, const ReadOptions& options)
{
    const NetcdfFile file(path);
    Source unused;
    const CfField field = choose_field(file, options, unused);
    const double values = double(field.rows) * double(field.columns);
    if (mesh_of(file, field) != nullptr)
        return {values};
    constexpr std::size_t least_in_portion = 500;
    if (field.column_dimension.empty())
        return {values, field.rows / least_in_portion + 1};
    return {values, field.rows, even_grid_of(file, field).has_value()};
}

} // namespace leadline
