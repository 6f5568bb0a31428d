#include "core/io/chart/qgis_styles.h"

#include "core/base/text.h"
#include "core/chart/colours.h"
#include "core/chart/depth_units.h"
#include "core/io/chart/chart_layers.h"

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

/// `style` goes into the text's style, and `settings` after it.
std::string labelling(const char* expression, Colour ink, const char* style, const char* settings)
{
    return fmt::format(
        R"(<labeling type="simple"><settings><text-style fieldName="{}" isExpression="1" fontSize="6" fontSizeUnit="Point" )"
        R"(fontItalic="1" textOpacity="1" textColor="{}">{}</text-style>{}</settings></labeling>)",
        xml_escaped(expression), rgba(ink), style, settings);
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
            R"(<rule key="band{0}" symbol="{0}" label="to {2} {3}" filter="abs(DRVAL2 - ({1})) &lt; 0.0001"/>)", i,
            greatest[i], level_label(greatest[i], chart.units), unit_symbol(chart.units));
        symbols +=
            symbol(i, "fill", "SimpleFill", {{"color", rgba(tints[i])}, {"style", "solid"}, {"outline_style", "no"}});
    }
    return qml(fmt::format(
        R"(<renderer-v2 type="RuleRenderer"><rules key="bands">{}</rules><symbols>{}</symbols></renderer-v2>)", rules,
        symbols));
}

std::string land_style()
{
    return qml(fmt::format(R"(<renderer-v2 type="singleSymbol"><symbols>{}</symbols></renderer-v2>)",
                           symbol(0, "fill", "SimpleFill",
                                  {{"color", rgba(land)},
                                   {"style", "solid"},
                                   {"outline_color", rgba({})},
                                   {"outline_width", "0.2"},
                                   {"outline_width_unit", "MM"}})));
}

std::string contour_style(const Chart& chart)
{
    const auto pen = [](std::size_t name, const char* style) {
        return symbol(name, "line", "SimpleLine",
                      {{"line_color", rgba(contour_ink)},
                       {"line_style", style},
                       {"line_width", "0.15"},
                       {"line_width_unit", "MM"}});
    };
    return qml(
        chart.approximate.empty()
            ? fmt::format(R"(<renderer-v2 type="singleSymbol"><symbols>{}</symbols></renderer-v2>)", pen(0, "solid"))
            : fmt::format(R"(<renderer-v2 type="RuleRenderer"><rules key="contours">)"
                          R"(<rule key="firm" symbol="0" label="contour" filter="{0} &lt;&gt; '4'"/>)"
                          R"(<rule key="approximate" symbol="1" label="approximate" filter="{0} = '4'"/>)"
                          R"(</rules><symbols>{1}{2}</symbols></renderer-v2>)",
                          quality_field, pen(0, "solid"), pen(1, "dash")),
        labelling(
            chart.units == DepthUnit::metres ? "VALDCO" : label_field, contour_ink, R"(<text-buffer bufferDraw="0"/>)",
            R"(<placement placement="2" placementFlags="1" repeatDistance="80" repeatDistanceUnits="MM" priority="1"/>)"
            R"(<rendering drawLabels="1" zIndex="-20000"/>)"));
}

std::string sounding_style(DepthUnit units)
{
    // QGIS leaves out a label that touches another, unless told not to: by displayAll up to 3.24, and by
    // overlapHandling since. Where figures do overlap, at a smaller scale than the chart's, the shoalest lies on top,
    // in its halo.
    return qml(
        R"(<renderer-v2 type="nullSymbol"/>)",
        labelling(units == DepthUnit::metres ? "DEPTH" : label_field, {},
                  R"(<text-buffer bufferDraw="1" bufferSize="0.4" bufferSizeUnits="MM" bufferColor="255,255,255,255" )"
                  R"(bufferOpacity="1" bufferNoFill="0"/>)",
                  R"(<placement placement="1" quadOffset="4" priority="10" overlapHandling="AllowOverlapIfRequired" )"
                  R"(allowDegraded="1"/><rendering drawLabels="1" displayAll="1" obstacle="0"/>)"
                  R"(<dd_properties><Option type="Map"><Option type="QString" name="type" value="collection"/>)"
                  R"(<Option type="Map" name="properties"><Option type="Map" name="ZIndex">)"
                  R"(<Option type="bool" name="active" value="true"/><Option type="int" name="type" value="3"/>)"
                  R"(<Option type="QString" name="expression" value="-DEPTH"/>)"
                  R"(</Option></Option></Option></dd_properties>)"));
}

} // namespace leadline
