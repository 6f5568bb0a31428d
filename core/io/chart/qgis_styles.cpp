#include "core/io/chart/qgis_styles.h"

#include "core/base/text.h"
#include "core/chart/colours.h"

#include <fmt/format.h>

#include <set>

namespace leadline {

namespace {

using Properties = std::initializer_list<std::pair<const char*, std::string>>;

std::string rgba(Colour colour)
{
    return fmt::format("{},{},{},255", colour.red, colour.green, colour.blue);
}

std::string symbol(std::size_t name, const char* type, const char* kind, Properties properties)
{
    std::string options;
    for (const auto& [key, value] : properties)
        options += fmt::format(R"(<Option type="QString" name="{}" value="{}"/>)", key, value);
    return fmt::format(
        R"(<symbol name="{}" type="{}" alpha="1"><layer class="{}" enabled="1"><Option type="Map">{}</Option></layer></symbol>)",
        name, type, kind, options);
}

std::string labelling(const char* expression, Colour ink, const char* placement)
{
    return fmt::format(
        R"(<labeling type="simple"><settings><text-style fieldName="{}" isExpression="1" fontSize="7" fontSizeUnit="Point" )"
        R"(fontItalic="1" textOpacity="1" textColor="{}"><text-buffer bufferDraw="0"/></text-style><placement {}/>)"
        R"(<rendering drawLabels="1"/></settings></labeling>)",
        xml_escaped(expression), rgba(ink), placement);
}

std::string qml(const std::string& renderer, const std::string& labels = {})
{
    return fmt::format(
        R"(<!DOCTYPE qgis><qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="{}">{}{}</qgis>)",
        labels.empty() ? 0 : 1, renderer, labels);
}

} // namespace

std::string area_style(const Chart& chart)
{
    std::set<double> limits;
    for (const DepthArea& area : chart.areas)
        limits.insert(area.greatest);
    const std::vector<double> greatest(limits.begin(), limits.end());
    const std::vector<Colour> tints =
        chart_tints(std::span(greatest).first(std::max<std::size_t>(greatest.size(), 1) - 1));
    std::string rules;
    std::string symbols;
    for (std::size_t i = 0; i < greatest.size(); ++i) {
        rules += fmt::format(
            R"(<rule key="band{0}" symbol="{0}" label="to {1} m" filter="abs(DRVAL2 - ({1})) &lt; 0.0001"/>)", i,
            greatest[i]);
        symbols +=
            symbol(i, "fill", "SimpleFill", {{"color", rgba(tints[i])}, {"style", "solid"}, {"outline_style", "no"}});
    }
    return qml(fmt::format(
        R"(<renderer-v2 type="RuleRenderer"><rules key="bands">{}</rules><symbols>{}</symbols></renderer-v2>)", rules,
        symbols));
}

std::string contour_style()
{
    return qml(
        fmt::format(R"(<renderer-v2 type="singleSymbol"><symbols>{}</symbols></renderer-v2>)",
                    symbol(0, "line", "SimpleLine",
                           {{"line_color", rgba(contour_ink)}, {"line_width", "0.15"}, {"line_width_unit", "MM"}})),
        labelling("VALDCO", contour_ink,
                  R"(placement="2" placementFlags="1" repeatDistance="80" repeatDistanceUnits="MM")"));
}

std::string sounding_style()
{
    return qml(R"(<renderer-v2 type="nullSymbol"/>)", labelling("DEPTH", {}, R"(placement="1" quadOffset="4")"));
}

} // namespace leadline
