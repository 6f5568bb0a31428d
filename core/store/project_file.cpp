#include "core/store/project_file.h"

#include "core/platform/files.h"
#include "core/store/migration.h"
#include "core/store/stored_past.h"
#include "core/store/stored_sources.h"

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* project_format = "Leadline project";
constexpr int project_version = 2;

Project project_from(const ArchiveReader& archive, const fs::path& folder, Progress& progress)
{
    Json json = parse_versioned(archive.index(), project_format, project_version);
    const bool first_format = json.value("version", 1.0) < 2;
    if (first_format)
        migrate_index(json);
    auto sources = std::make_shared<const SourceSet>(load_sources(json, folder, archive));
    progress.report("Reading", 0.5);
    // Format 1 kept a step's path as it was given.
    StoredHistory stored = load_history(json, first_format ? fs::path() : folder, archive);
    archive.finish();
    verify_history(stored, *sources->survey, progress);

    const Json& shown = json.at("view");
    const ViewState view{shown.at("steering-points"), shown.at("centre"), shown.at("metres-per-pixel"),
                         shown.at("exaggeration"), shown.at("kept-needles")};
    Line rejected_dangers;
    if (first_format) {
        migrate_decisions(stored, *sources->survey);
        rejected_dangers = migrate_kept_needles(stored, *sources, view.kept_needles);
    }
    Project project{
        {std::move(sources), Surface(std::move(stored.mesh)), std::move(stored.history), load_settings(json)}, view};
    load_past(json, folder, project.document);
    if (!rejected_dangers.empty())
        project.document.run({"designate", {{"points", rejected_dangers}}}, progress);
    return project;
}

} // namespace

void save_project(const fs::path& path, const Document& document, const ViewState& view, Progress& progress)
{
    const fs::path folder = fs::absolute(path).parent_path();
    ArchiveWriter archive;
    Json json{{"format", project_format}, {"version", project_version}};
    store_settings(json, document.settings());
    json["view"] = {{"steering-points", view.steering_points},
                    {"centre", view.centre},
                    {"metres-per-pixel", view.metres_per_pixel},
                    {"exaggeration", view.exaggeration},
                    {"kept-needles", view.kept_needles}};
    store_sources(json, document.source_set(), folder, archive);
    store_history(json, document, folder, archive);
    store_past(json, document, folder);

    StagedOutput output(path, document.source_files());
    archive.write(output.path(), json, progress);
    output.commit();
}

Project load_project(const fs::path& path, Progress& progress)
{
    std::unique_ptr<Project> project;
    naming_file(path, [&] {
        try {
            progress.report("Reading", 0);
            project = std::make_unique<Project>(project_from(ArchiveReader(path), path.parent_path(), progress));
        } catch (const Json::exception& error) {
            require_intact(false, error.what());
        }
    });
    return std::move(*project);
}

} // namespace leadline
