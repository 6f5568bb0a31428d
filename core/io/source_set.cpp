#include "core/io/source_set.h"

#include "core/io/format.h"
#include "core/io/picture/picture_file.h"
#include "core/io/read_survey.h"
#include "core/io/tide/source_corrections.h"
#include "core/io/vector/polygon_file.h"
#include "leadline/errors.h"

namespace leadline {

namespace {

/// What decides the soundings that a file gives.
ReadOptions without_accepted_doubts(ReadOptions reading)
{
    reading.accept.clear();
    return reading;
}

/// The same for a file that has been read, to which another draft can be applied.
ReadOptions without_corrections(ReadOptions reading)
{
    reading.draft.clear();
    return without_accepted_doubts(std::move(reading));
}

/// What of the sources makes the survey.
std::vector<SourceFile> surveyed_part(std::vector<SourceFile> files)
{
    std::erase_if(files, [](const SourceFile& file) {
        return file.muted || (file.role != SourceRole::survey && file.role != SourceRole::shoreline &&
                              file.role != SourceRole::boundary && file.role != SourceRole::tide);
    });
    for (SourceFile& file : files)
        file = {.path = file.path, .role = file.role, .reading = without_accepted_doubts(file.reading), .id = file.id};
    return files;
}

bool gives_same_survey(const Inputs& inputs, const SourceSet& earlier)
{
    return surveyed_part(sources_of(inputs)) == surveyed_part(earlier.files) &&
           (inputs.options.boundary == "hull") == (earlier.inputs.options.boundary == "hull") &&
           inputs.options.unweighted == earlier.inputs.options.unweighted;
}

std::shared_ptr<const Source> read_beside(SourceFile file, const Crs& working, Progress& progress)
{
    file.role = SourceRole::survey;
    if (!working.known() && file.reading.crs.empty())
        file.reading.crs = "local"; // or small coordinates would be taken for degrees
    return std::make_shared<const Source>(
        std::move(read_second_survey({{}, {}, {file}}, working, progress).sources.front()));
}

std::vector<Polygon> read_outlines(const SourceFile& file, const Crs& working)
{
    std::vector<Polygon> outlines;
    for (LineWithZ& line : read_lines_in(file.path, working))
        outlines.push_back({{std::move(line.points)}});
    return outlines;
}

/// Lines that do not close are a coast to be seen, though they do not say which side is land.
std::vector<Polygon> read_land(const SourceFile& file, const Crs& working)
{
    try {
        return read_land_in(file.path, working);
    } catch (const ReadError&) {
        std::vector<Polygon> lines = read_outlines(file, working);
        if (std::ranges::all_of(lines, [](const Polygon& one) { return one.rings[0].front() == one.rings[0].back(); }))
            throw;
        return lines;
    }
}

/// By its ending too, so that a damaged picture is called that.
bool is_meant_as_picture(const std::filesystem::path& path)
{
    return format_reading(path, Content::picture) != nullptr || opens_as_picture(path);
}

/// Takes over a source that is no part of the survey. Returns false if `earlier` lacks it.
bool take_over(SourceSet& set, const SourceFile& file, const SourceSet& earlier)
{
    if (!earlier.has_read(file) || (file.role != SourceRole::tide && !earlier.survey->crs.same_as(set.survey->crs)))
        return false;
    if (file.role == SourceRole::tide)
        set.gauges[file.id] = earlier.gauges.at(file.id);
    else if (const auto picture = earlier.pictures.find(file.id); picture != earlier.pictures.end())
        set.pictures.insert(*picture);
    else if (!holds_soundings(file.role))
        set.outlines[file.id] = earlier.outlines.at(file.id);
    else if (const auto shared = earlier.other_soundings.find(file.id); shared != earlier.other_soundings.end())
        set.other_soundings.insert(*shared);
    else
        set.other_soundings[file.id] = std::make_shared<const Source>(*earlier.soundings_of(file.id));
    return true;
}

/// Comparisons get the same tide as the survey. Any source may have been given another draft since it was read.
void correct_others(SourceSet& set)
{
    const Gauges gauges = read_gauges(set.files, &set);
    for (const SourceFile& file : set.files) {
        const auto other = set.other_soundings.find(file.id);
        if (other == set.other_soundings.end() || file.muted)
            continue;
        const Gauges own = file.role == SourceRole::comparison ? gauges : Gauges{};
        if (own.empty() && draft_of(file) == 0 && other->second->measured.empty())
            continue;
        auto source = std::make_shared<Source>(*other->second);
        restore_measured(*source);
        correct_depths(*source, draft_of(file), own, set.survey->crs);
        other->second = std::move(source);
    }
}

} // namespace

const Source* SourceSet::soundings_of(SourceId id) const
{
    if (const auto place = survey->place_of(id))
        return &survey->sources[*place];
    const auto other = other_soundings.find(id);
    return other == other_soundings.end() ? nullptr : other->second.get();
}

bool SourceSet::has_read(const SourceFile& file) const
{
    const auto own = std::ranges::find(files, file.id, &SourceFile::id);
    if (own == files.end() || own->path != file.path ||
        without_corrections(own->reading) != without_corrections(file.reading))
        return false;
    if (own->role == SourceRole::tide || file.role == SourceRole::tide)
        return own->role == file.role && gauges.contains(file.id);
    if (pictures.contains(file.id))
        return file.role == SourceRole::background;
    if (holds_soundings(file.role))
        return soundings_of(file.id) != nullptr;
    // Lines that are only to be seen have not been checked to be polygons.
    const auto may_be_lines = [](SourceRole role) { return role >= SourceRole::land; };
    return outlines.contains(file.id) &&
           (own->role == file.role || !(may_be_lines(own->role) || may_be_lines(file.role)));
}

SourceSet read_sources(const Inputs& inputs, const SourceSet* earlier, Progress& progress)
{
    if (earlier != nullptr && gives_same_survey(inputs, *earlier))
        return sources_around(inputs, earlier->survey, earlier, progress);
    return sources_around(inputs, std::make_shared<const Survey>(read_survey(inputs, earlier, progress)), earlier,
                          progress);
}

SourceSet sources_around(const Inputs& inputs, std::shared_ptr<const Survey> survey, const SourceSet* earlier,
                         Progress& progress)
{
    SourceSet set{inputs, sources_of(inputs), std::move(survey)};
    // A program may make a survey from no files at all.
    if (set.files.empty())
        for (const Source& source : set.survey->sources)
            set.files.push_back({.path = source.name, .id = source.id});

    for (std::size_t i = 0; i < set.files.size(); ++i) {
        SourceFile& file = set.files[i];
        if (const auto place = set.survey->place_of(file.id)) {
            // A CRS that was given for all files together was meant for those that state none.
            if (i < inputs.files.size() && set.survey->sources[*place].crs_stated)
                file.reading.crs.clear();
        } else if (!file.muted && (file.role == SourceRole::shoreline || file.role == SourceRole::boundary)) {
            set.outlines[file.id] = set.survey->boundary.polygons;
        } else if ((earlier != nullptr && take_over(set, file, *earlier)) || file.muted ||
                   file.role == SourceRole::survey) {
            continue;
        } else if (holds_soundings(file.role)) {
            set.other_soundings[file.id] = read_beside(file, set.survey->crs, progress);
        } else if (file.role == SourceRole::tide) {
            set.gauges[file.id] = read_gauges({&file, 1}, nullptr).front();
        } else if (file.role == SourceRole::background && is_meant_as_picture(file.path)) {
            set.pictures[file.id] = std::make_shared<const BackgroundPicture>(
                read_picture(file.path, file.reading.crs, *set.survey, progress));
        } else if (file.role == SourceRole::land) {
            set.outlines[file.id] = read_land(file, set.survey->crs);
        } else {
            set.outlines[file.id] = read_outlines(file, set.survey->crs);
        }
    }
    correct_others(set);
    return set;
}

} // namespace leadline
