#include "core/pipeline/survey_options.h"

#include <fmt/format.h>

namespace leadline {

namespace {

bool is_active_survey(const SourceFile& file)
{
    return file.role == SourceRole::survey && !file.muted;
}

/// Makes `wanted` the one source of its role that is not muted, or mutes them all. The others are kept.
void choose_outline(std::vector<SourceFile>& sources, SourceRole role, const std::vector<SourceFile>& wanted)
{
    const auto chosen = std::ranges::find(wanted, role, &SourceFile::role);
    bool present = false;
    for (SourceFile& file : sources) {
        if (file.role != role)
            continue;
        file.muted = present || chosen == wanted.end() || file.path != chosen->path;
        present = present || !file.muted;
    }
    if (chosen != wanted.end() && !present)
        sources.push_back({chosen->path, role});
}

} // namespace

Inputs surveys_as_one(const Document& document)
{
    Inputs inputs;
    std::vector<std::string> offsets;
    std::string crs;
    for (const SourceFile& file : document.sources()) {
        if (!is_active_survey(file))
            continue;
        if (inputs.files.empty())
            inputs.options = file.reading;
        inputs.files.push_back(file.path);
        offsets.push_back(file.reading.offsets.empty() ? "0" : file.reading.offsets);
        crs = crs.empty() ? file.reading.crs : crs;
    }
    ReadOptions& options = inputs.options;
    options.crs = crs;
    const bool shifted = std::ranges::any_of(offsets, [](const std::string& offset) { return offset != "0"; });
    options.offsets = shifted ? fmt::format("{}", fmt::join(offsets, ",")) : "";
    options.unweighted = document.inputs().options.unweighted;
    options.boundary = document.inputs().options.boundary == "hull" ? "hull" : "";
    for (const SourceFile& file : document.sources()) {
        if (file.role == SourceRole::shoreline && !file.muted)
            options.shoreline = file.path.string();
        if (file.role == SourceRole::boundary && !file.muted)
            options.boundary = file.path.string();
    }
    return inputs;
}

void set_survey_options(Document& document, const ReadOptions& options, Progress& progress)
{
    const Inputs before = surveys_as_one(document);
    const std::vector<SourceFile> wanted = sources_of({before.files, options});
    const std::vector<Source>& read = document.survey().sources;
    const bool all_state_crs = std::ranges::all_of(read, &Source::crs_stated);

    std::vector<SourceFile> sources = document.sources();
    for (std::size_t s = 0; SourceFile & file : sources) {
        if (!is_active_survey(file))
            continue;
        for (const ReadOption& option : read_option_table()) {
            // As on the command line, a CRS is for the files that state none, if there are any.
            const bool not_meant = option.value == &ReadOptions::crs && read.at(s).crs_stated && !all_state_crs;
            if (options.*option.value != before.options.*option.value && !not_meant)
                file.reading.*option.value = wanted[s].reading.*option.value;
        }
        ++s;
    }
    choose_outline(sources, SourceRole::shoreline, wanted);
    choose_outline(sources, SourceRole::boundary, wanted);
    document.set_sources(std::move(sources), options, progress);
}

} // namespace leadline
