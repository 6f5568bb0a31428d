#include "core/io/chart/s57_writer.h"

#include "core/base/ascii.h"
#include "core/base/text.h"
#include "core/chart/promised_depth.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/gdal_support.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/chrono.h>
#include <ogrsf_frmts.h>

#include <functional>
#include <map>
#include <set>

namespace leadline {

namespace {

// Codes of S-57 edition 3.1.
constexpr int isolated_node = 110;
constexpr int connected_node = 120;
constexpr int edge_record = 130;
constexpr int not_relevant = 255;
/// Set aside for producers that have no code of their own.
constexpr int unknown_agency = 65534;
/// GDAL writes this as an attribute without a value, which stands for unknown.
constexpr int unknown_value = 2147483641;
constexpr int quality_not_assessed = 6;

enum Usage : int { on_shell = 1, on_hole = 2, on_data_limit = 3 };

/// In degrees: how far the cell's rectangle lies beyond the survey, so that it shares no point with it.
constexpr double cell_margin = 100 / s57_steps_per_degree;
/// A record holds at most 99,999 bytes.
constexpr std::size_t most_points = 4000;
constexpr std::size_t most_pointers = 12'000;

/// A feature's use of a node or an edge.
struct Pointer {
    int id;
    int orientation; ///< 1 forward, 2 reverse
    int usage;
};

/// The depth areas and the land, which together cover the cell's data once.
std::vector<const Polygon*> skin_of(const Chart& chart)
{
    std::vector<const Polygon*> skin = polygons_in(chart.areas);
    for (const Polygon& polygon : chart.land)
        skin.push_back(&polygon);
    return skin;
}

/// A cell holds decimetres. Feet and fathoms are rounded to them on the shoal side.
double in_decimetres(double depth)
{
    constexpr double hair = 1e-6;
    return std::floor(10 * depth + hair) / 10;
}

/// Splits the rings of the areas into edges, each of which lies between the same two areas all along.
class EdgeNetwork {
public:
    explicit EdgeNetwork(const Chart& chart)
    {
        // Edges end at nodes: where areas meet in threes, where contours end, and often enough to fit a record.
        std::map<Point, std::set<Point>> neighbours;
        for (const Polygon* polygon : skin_of(chart)) {
            for (const Line& ring : polygon->rings) {
                for (std::size_t i = 1; i < ring.size(); ++i) {
                    neighbours[ring[i - 1]].insert(ring[i]);
                    neighbours[ring[i]].insert(ring[i - 1]);
                    if (i % most_points == 1)
                        nodes[ring[i - 1]];
                }
            }
        }
        for (const auto& [point, others] : neighbours)
            if (others.size() != 2)
                nodes[point];
        for (const Contour& contour : chart.contours) {
            nodes[contour.points.front()];
            nodes[contour.points.back()];
        }
        for (int id = 0; auto& node : nodes)
            node.second = ++id;
    }

    /// Gives a ring that touches no area the node that its edge needs.
    void add_lone_ring(const Line& ring) { nodes.emplace(ring.front(), static_cast<int>(nodes.size()) + 1); }

    /// Appends the edges along a line, and makes those that are new.
    void follow(Line line, int usage, std::vector<Pointer>& pointers)
    {
        // A ring may start anywhere, but an edge must start at a node.
        if (!nodes.contains(line.front())) {
            line.pop_back();
            std::ranges::rotate(line, std::ranges::find_if(line, [&](Point p) { return nodes.contains(p); }));
            line.push_back(line.front());
        }
        for (std::size_t start = 0, end = 1; end < line.size(); ++end) {
            if (!nodes.contains(line[end]))
                continue;
            if (const int id = static_cast<int>(edges.size()) + 1;
                known_.try_emplace({line[start], line[start + 1]}, Pointer{id, 1, 0}).second) {
                known_[{line[end], line[end - 1]}] = {id, 2, 0};
                edges.emplace_back(&line[start], &line[end] + 1);
            }
            pointers.push_back(known_.at({line[start], line[start + 1]}));
            pointers.back().usage = usage;
            start = end;
        }
    }

    /// Shells run clockwise in S-57, and holes the other way.
    std::vector<Pointer> round(const Polygon& polygon)
    {
        std::vector<Pointer> pointers;
        for (const Line& ring : polygon.rings) {
            const bool shell = &ring == &polygon.rings.front();
            follow((signed_area(ring) < 0) == shell ? ring : Line(ring.rbegin(), ring.rend()),
                   shell ? on_shell : on_hole, pointers);
        }
        return pointers;
    }

    std::map<Point, int> nodes;
    std::vector<Line> edges;

private:
    std::map<std::pair<Point, Point>, Pointer> known_; ///< by their first two points
};

struct Feature {
    const char* layer;
    int code;
    int primitive; ///< 1 point, 2 line, 3 area
    std::vector<Pointer> pointers;
    std::vector<std::pair<const char*, double>> attributes{};
    bool approximate = false;
};

std::vector<Polygon> polygons_of_overlay(const OGRGeometry* overlay)
{
    if (overlay == nullptr)
        throw WriteError("The coverage of the S-57 cell could not be worked out.");
    std::vector<Line> no_lines;
    std::vector<Polygon> polygons;
    collect_parts(overlay, no_lines, polygons);
    return polygons;
}

/// A cell is a rectangle, all of which is said to be covered or not. What is covered has a quality and a system of
/// marks.
std::vector<Feature> meta_features_of(const Chart& chart, EdgeNetwork& network)
{
    OGRMultiPolygon all;
    Box cell;
    for (const Polygon* polygon : skin_of(chart)) {
        all.addGeometryDirectly(to_gdal(*polygon).clone());
        cell.add(bounds(polygon->rings.front()).grown(cell_margin));
    }
    const OGRGeometryUniquePtr covered(all.UnionCascaded());
    std::vector<Feature> features;
    for (const Polygon& polygon : polygons_of_overlay(covered.get())) {
        const std::vector<Pointer> outline = network.round(polygon);
        features.push_back({"M_COVR", 302, 3, outline, {{"CATCOV", 1}}});
        features.push_back({"M_NSYS", 306, 3, outline, {{"MARSYS", unknown_value}}});
        features.push_back({"M_QUAL", 308, 3, outline, {{"CATZOC", quality_not_assessed}}});
    }
    const Line rectangle{cell.min, {cell.min.x, cell.max.y}, cell.max, {cell.max.x, cell.min.y}, cell.min};
    network.add_lone_ring(rectangle);
    const OGRGeometryUniquePtr uncovered(to_gdal(Polygon{{rectangle}}).Difference(covered.get()));
    for (const Polygon& polygon : polygons_of_overlay(uncovered.get()))
        features.push_back({"M_COVR", 302, 3, network.round(polygon), {{"CATCOV", 2}}});
    return features;
}

/// An edge of a shell where the data end is no real edge of its feature, and a display does not draw it.
void mark_data_limit(std::vector<Feature>& features)
{
    std::set<int> limit;
    for (const Feature& feature : features)
        if (feature.layer == std::string_view("M_QUAL")) // it has the outline of all that is covered
            for (const Pointer& pointer : feature.pointers)
                limit.insert(pointer.id);
    for (Feature& feature : features)
        for (Pointer& pointer : feature.pointers)
            if (pointer.usage == on_shell && limit.contains(pointer.id))
                pointer.usage = on_data_limit;
}

std::vector<Feature> features_of(const Chart& chart, EdgeNetwork& network)
{
    std::vector<Feature> features = meta_features_of(chart, network);
    for (const DepthArea& area : chart.areas)
        features.push_back(
            {"DEPARE", 42, 3, network.round(area.polygon), {{"DRVAL1", area.least}, {"DRVAL2", area.greatest}}});
    for (const Polygon& polygon : chart.land)
        features.push_back({"LNDARE", 71, 3, network.round(polygon)});
    for (const Contour& contour : chart.contours) {
        features.push_back({"DEPCNT", 43, 2, {}, {{"VALDCO", contour.level}}, is_approximate(contour, chart)});
        network.follow(contour.points, not_relevant, features.back().pointers);
    }
    for (std::size_t first = 0; first < chart.soundings.size(); first += most_points)
        features.push_back(
            {"SOUNDG", 129, 1, {{static_cast<int>(first / most_points) + 1, not_relevant, not_relevant}}});
    mark_data_limit(features);
    return features;
}

class CellWriter {
public:
    CellWriter(const std::filesystem::path& path, const CPLStringList& options)
        : failure_(path.filename().string() + " could not be written"),
          dataset_(GetGDALDriverManager()->GetDriverByName("S57")->Create(path.c_str(), 0, 0, 0, GDT_Unknown,
                                                                          const_cast<char**>(options.List())))
    {
        gdal_.check_written(dataset_ != nullptr, failure_);
    }

    void add(const char* layer_name, const std::function<void(OGRFeature&)>& fill)
    {
        OGRLayer* layer = dataset_->GetLayerByName(layer_name);
        gdal_.check_written(layer != nullptr, failure_);
        OGRFeature record(layer->GetLayerDefn());
        fill(record);
        gdal_.check_written(layer->CreateFeature(&record) == OGRERR_NONE, failure_);
    }

    void add_vector(const char* layer, int kind, int id, const OGRGeometry* geometry,
                    std::span<const int> end_nodes = {})
    {
        add(layer, [&](OGRFeature& record) {
            record.SetField("RCNM", kind);
            record.SetField("RCID", id);
            record.SetGeometry(geometry);
            for (int end = 0; const int node : end_nodes) {
                for (const auto& [field, value] : {std::pair("NAME_RCNM", connected_node),
                                                   {"NAME_RCID", node},
                                                   {"ORNT", not_relevant},
                                                   {"USAG", not_relevant},
                                                   {"TOPI", end + 1},
                                                   {"MASK", not_relevant}})
                    record.SetField(fmt::format("{}_{}", field, end).c_str(), value);
                ++end;
            }
        });
    }

    void add_feature(const Feature& feature, int id, const std::string& warning)
    {
        if (feature.pointers.size() > most_pointers)
            throw UsageError(
                "An area has more edges than an S-57 record can hold. Give a simpler --boundary, or a smaller scale.");
        add(feature.layer, [&](OGRFeature& record) {
            for (const auto& [field, value] : {std::pair("RCID", id),
                                               {"PRIM", feature.primitive},
                                               {"GRUP", feature.code == 42 || feature.code == 71 ? 1 : 2},
                                               {"OBJL", feature.code},
                                               {"RVER", 1},
                                               {"AGEN", unknown_agency},
                                               {"FIDN", id},
                                               {"FIDS", 1}})
                record.SetField(field, value);
            for (const auto& [field, value] : feature.attributes)
                record.SetField(field, value);
            // QUAPOS belongs to an edge, where GDAL cannot write it.
            if (!warning.empty() || feature.approximate)
                record.SetField("INFORM", warning.empty() ? "Approximate: the bed is estimated" : warning.c_str());
            const auto set_list = [&](const char* field, const std::function<int(const Pointer&)>& value) {
                std::vector<int> values(feature.pointers.size());
                std::ranges::transform(feature.pointers, values.begin(), value);
                record.SetField(field, static_cast<int>(values.size()), values.data());
            };
            set_list("NAME_RCNM", [&](const Pointer&) { return feature.primitive == 1 ? isolated_node : edge_record; });
            set_list("NAME_RCID", &Pointer::id);
            set_list("ORNT", &Pointer::orientation);
            set_list("USAG", &Pointer::usage);
            set_list("MASK", [&](const Pointer& pointer) {
                constexpr int shown = 2;
                return feature.primitive == 1 || pointer.usage == on_data_limit ? not_relevant : shown;
            });
        });
    }

    void close()
    {
        dataset_.reset();
        gdal_.check_written(true, failure_);
    }

private:
    GdalScope gdal_;
    std::string failure_;
    GDALDatasetUniquePtr dataset_;
};

/// The navigational purpose that goes with a scale, from 1 for an overview to 6 for berthing.
int purpose_of(double scale)
{
    return 1 + static_cast<int>(std::ranges::count_if(std::array{1'500'000, 350'000, 90'000, 22'000, 4000},
                                                      [&](int smallest) { return scale < smallest; }));
}

} // namespace

void write_s57(const std::filesystem::path& path, const Chart& chart)
{
    const GdalScope gdal;
    EdgeNetwork network(chart);
    const std::vector<Feature> features = features_of(chart, network);
    const auto count = [&](std::string_view layer) { return std::ranges::count(features, layer, &Feature::layer); };
    const std::string today = fmt::format("{:%Y%m%d}", fmt::gmtime(std::time(nullptr)));
    CPLStringList options;
    const auto set = [&](const char* key, const auto& value) {
        options.SetNameValue(key, fmt::format("{}", value).c_str());
    };
    set("S57_DSNM", path.filename().string());
    set("S57_INTU", purpose_of(chart.scale));
    set("S57_CSCL", std::llround(chart.scale));
    set("S57_UADT", today);
    set("S57_ISDT", today);
    set("S57_AGEN", unknown_agency);
    set("S57_EDTN", 1);
    set("S57_COMT", "Made by Leadline for import into chart production. Not for navigation. " +
                        (chart.datum.empty() ? "The survey's sounding datum applies."
                                             : "Depths are below " + ascii_only(chart.datum) + "."));
    // The cell has no heights but those that dry, which count from the sounding datum too.
    const int datum = vertical_datum_code(chart.datum).value_or(local_datum_code);
    set("S57_VDAT", datum);
    set("S57_SDAT", datum);
    const auto meta_records = count("M_COVR") + count("M_NSYS") + count("M_QUAL");
    set("S57_NOMR", meta_records);
    set("S57_NOGR", std::ssize(features) - meta_records);
    set("S57_NOIN", count("SOUNDG"));
    set("S57_NOCN", network.nodes.size());
    set("S57_NOED", network.edges.size());
    CellWriter cell(path, options);

    for (std::size_t first = 0; first < chart.soundings.size(); first += most_points) {
        OGRMultiPoint soundings;
        for (const auto& [position, depth] :
             std::span(chart.soundings).subspan(first, std::min(most_points, chart.soundings.size() - first)))
            soundings.addGeometryDirectly(new OGRPoint(position.x, position.y, in_decimetres(depth)));
        cell.add_vector("IsolatedNode", isolated_node, static_cast<int>(first / most_points) + 1, &soundings);
    }
    for (const auto& [position, id] : network.nodes) {
        const OGRPoint node(position.x, position.y);
        cell.add_vector("ConnectedNode", connected_node, id, &node);
    }
    for (int id = 0; const Line& edge : network.edges) {
        OGRLineString between_nodes;
        fill_curve(between_nodes, {edge.begin() + 1, edge.end() - 1});
        cell.add_vector("Edge", edge_record, ++id, edge.size() > 2 ? &between_nodes : nullptr,
                        std::array{network.nodes.at(edge.front()), network.nodes.at(edge.back())});
    }
    for (int id = 0; const Feature& feature : features)
        cell.add_feature(feature, ++id, chart.warning);
    cell.close();
}

} // namespace leadline
