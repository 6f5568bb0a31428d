#include "core/products/provenance.h"

#include "core/io/source_set.h"
#include "core/platform/files.h"
#include "core/products/product_datum.h"
#include "core/screen/screening.h"
#include "core/survey/vertical_datum.h"

namespace leadline {

namespace {

bool serves_surveys(SourceRole role)
{
    return role == SourceRole::shoreline || role == SourceRole::boundary || role == SourceRole::tide;
}

void add_history(Provenance& provenance, const Document& document, SurfaceChoice surface)
{
    const std::vector<Source>& sources = document.survey().sources;
    for (Index s = 0; s < sources.size(); ++s)
        sources[s].for_each([&](std::size_t i) {
            provenance.rejected += is_rejected(document.statuses().of({s, Index(i)})) ? 1U : 0U;
        });
    for (Step& step : document.history().steps()) {
        if (!is_part_of(step, surface))
            continue;
        provenance.steps.push_back(step.description());
        step.each_file([&](const std::string& file) { provenance.files.push_back({file, "named by a step"}); });
    }
}

} // namespace

Provenance::File provenance_of(const SourceFile& file, const Source* read)
{
    Provenance::File entry{file.path, role_names.at(static_cast<std::size_t>(file.role))};
    if (!file.date.empty())
        entry.notes.push_back("surveyed " + file.date);
    if (const std::string datum = file.datum.empty() && read != nullptr ? read->datum : file.datum; !datum.empty())
        entry.notes.push_back("datum " + datum);
    if (read != nullptr) {
        entry.time_read = read->file_time;
        std::ranges::copy(read->assumptions, std::back_inserter(entry.notes));
        std::ranges::copy(read->plain_warnings(), std::back_inserter(entry.notes));
    }
    return entry;
}

Provenance provenance_of(const Document& document, SourceRole role, SurfaceChoice surface)
{
    Provenance provenance;
    for (const SourceFile& file : document.sources()) {
        if (file.muted || !(file.role == role || (role == SourceRole::survey && serves_surveys(file.role))))
            continue;
        // A survey's notes include its corrections.
        const auto place = document.survey().place_of(file.id);
        const Source* read = place ? &document.survey().sources[*place] : document.source_set().soundings_of(file.id);
        provenance.files.push_back(provenance_of(file, read));
        if (read == nullptr)
            continue;
        read->for_each([&](std::size_t /*i*/) { ++provenance.soundings; });
        for (const std::string& name : read->companions)
            provenance.files.push_back({file.path.parent_path() / name, "read with " + read->name});
    }
    if (role == SourceRole::survey) {
        provenance.datum = depth_datum_of(document);
        add_history(provenance, document, surface);
    } else if (const std::optional<Survey> survey = document.survey_of(role)) {
        provenance.datum = shared_datum(*survey, document.sources());
    }
    return provenance;
}

std::optional<Doubt> doubt_about_both_datums(const Document& first, const Survey& second, bool among_sources)
{
    std::vector<Source> sources;
    for (const Survey* survey : {&first.survey(), &second}) {
        for (const Source& source : survey->sources) {
            sources.emplace_back().name = source.name;
            sources.back().datum = source.datum;
            // The ids of other files say nothing about the first's sources.
            sources.back().id = survey == &second && !among_sources ? 0 : source.id;
        }
    }
    return doubt_about_datums(sources, first.sources());
}

std::string checksum_of(const std::filesystem::path& path, std::int64_t time_read)
{
    const std::int64_t time = time_of(path);
    if (time == 0)
        return "The file is no longer there.";
    if (std::filesystem::is_directory(path))
        return "It is a folder.";
    return sha256_of(path) + (time_read != 0 && time_read != time ? " (touched or copied since it was read)" : "");
}

} // namespace leadline
