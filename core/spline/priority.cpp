#include "core/spline/priority.h"

#include "core/base/median.h"
#include "core/geometry/point_index.h"

namespace leadline {

namespace {

/// From the first year in a name, and the month and day if they follow: 2021, 20210317 or 2021-03-17.
double year_in(std::string_view name)
{
    constexpr std::string_view figures = "0123456789";
    for (std::size_t at = name.find_first_of(figures); at < name.size();
         at = name.find_first_of(figures, name.find_first_not_of(figures, at))) {
        const std::string_view date = name.substr(at, name.find_first_not_of("0123456789-_", at) - at);
        std::string digits;
        std::ranges::copy_if(date, std::back_inserter(digits), [](char c) { return c != '-' && c != '_'; });
        const std::size_t run = std::min(date.size(), date.find_first_not_of(figures));
        const auto number = [&](std::size_t first, std::size_t count) {
            return first + count <= digits.size() ? std::stoi(digits.substr(first, count)) : 1;
        };
        if ((run == 4 || run >= 8) && number(0, 4) >= 1800 && number(0, 4) < 2100)
            return number(0, 4) + (number(4, 2) <= 12 ? (number(4, 2) - 1) / 12.0 + (number(6, 2) - 1) / 372.0 : 0);
    }
    return no_value;
}

double spacing_of(const Source& source)
{
    if (source.cell_diagonal > 0)
        return source.cell_diagonal / std::numbers::sqrt2;
    const PointIndex index(source.positions);
    std::vector<double> spacings;
    std::vector<Index> near;
    for (std::size_t i = 0; i < source.positions.size(); i += source.positions.size() / 500 + 1) {
        index.nearest(source.positions[i], 33, near);
        spacings.push_back(distance(source.positions[i], source.positions[near.back()]) *
                           std::sqrt(std::numbers::pi / double(near.size())));
    }
    return spacings.empty() ? infinity : std::max(median(spacings), 0.001);
}

} // namespace

SurveyFacts facts_of(const Source& source)
{
    const double named = year_in(source.name);
    return {std::isnan(named) ? 1970 + double(source.file_time) / (365.25 * 86400e9) : named, spacing_of(source)};
}

SurveyFacts dated_facts_of(const Source& source, std::span<const SourceFile> files)
{
    SurveyFacts facts = facts_of(source);
    if (const auto file = std::ranges::find(files, source.id, &SourceFile::id); file != files.end())
        if (const double year = year_in(file->date); !std::isnan(year))
            facts.year = year;
    return facts;
}

std::vector<double> ranks_by_priority(const Survey& survey, std::span<const SourceFile> files)
{
    std::vector<double> ranks;
    double last = 0;
    for (const Source& source : survey.sources) {
        const auto file = std::ranges::find(files, source.id, &SourceFile::id);
        last = std::max(last, ranks.emplace_back(file == files.end() ? 0 : file->priority));
    }
    if (last == 0)
        return {};
    for (double& rank : ranks)
        if (rank == 0)
            rank = ++last;
    return ranks;
}

std::vector<double> ranks_by_date_and_density(const Survey& survey, std::span<const SourceFile> files)
{
    std::vector<double> scores;
    for (const Source& source : survey.sources) {
        const auto [year, spacing] = dated_facts_of(source, files);
        scores.push_back(year - 20 * std::log10(spacing));
    }
    std::vector<double> ranks(scores.size());
    std::ranges::transform(scores, ranks.begin(), [&](double own) {
        return 1 + double(std::ranges::count_if(scores, [&](double other) { return other > own; }));
    });
    return ranks;
}

} // namespace leadline
