#include "core/io/text/workbook.h"

#include "core/io/archive/zip_file.h"
#include "core/io/choose_layer.h"
#include "core/io/gdal_support.h"
#include "core/platform/files.h"
#include "core/platform/scratch_folder.h"
#include "leadline/errors.h"

#include <ogrsf_frmts.h>

#include <sstream>

namespace leadline {
namespace {

constexpr std::string_view content_types = "[Content_Types].xml";

/// GDAL looks for a worksheet only at the start of an XLSX's list of parts.
bool lists_sheets_too_late(const ZipFile& zip)
{
    constexpr std::size_t searched = 2000;
    const auto list = std::ranges::find(zip.members(), content_types, &ZipFile::Member::name);
    if (list == zip.members().end())
        return false;
    std::ostringstream text;
    zip.unpack(*list, text, no_progress());
    return text.view().substr(0, searched).find("spreadsheetml.worksheet+xml") == std::string_view::npos;
}

/// Copies the parts that hold cells, under a list that says no more than that there are worksheets.
void copy_sheets(const ZipFile& zip, const std::filesystem::path& copy, Progress& progress)
{
    const GdalScope gdal;
    const std::unique_ptr<void, decltype(&CPLCloseZip)> out(CPLCreateZip(copy.c_str(), nullptr), CPLCloseZip);
    const auto add = [&](const std::string& name, std::string_view bytes) {
        constexpr std::size_t chunk = 1U << 20U;
        bool written = out && CPLCreateFileInZip(out.get(), name.c_str(), nullptr) == CE_None;
        for (; written && !bytes.empty(); bytes.remove_prefix(std::min(chunk, bytes.size())))
            written = CPLWriteFileInZip(out.get(), bytes.data(), int(std::min(chunk, bytes.size()))) == CE_None;
        gdal.check_written(written && CPLCloseFileInZip(out.get()) == CE_None,
                           "A temporary copy of the workbook could not be written");
    };
    add(std::string(content_types), R"(<Types><Default Extension="xml" ContentType=")"
                                    R"(application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>)"
                                    "</Types>");
    for (const ZipFile::Member& member : zip.members()) {
        if (!member.name.starts_with("xl/") || member.name.starts_with("xl/media/"))
            continue;
        std::ostringstream bytes;
        zip.unpack(member, bytes, progress);
        add(member.name, bytes.view());
    }
}

std::string rows_of_sheet(OGRLayer& sheet, Progress& progress)
{
    std::string table;
    for (const auto& row : sheet) {
        if (row->GetFID() % 4096 == 0)
            progress.report("Reading", 0);
        for (int field = 0; field < row->GetFieldCount(); ++field) {
            for (const char c : std::string_view(row->GetFieldAsString(field)))
                table += c == '\t' || c == '\n' || c == '\r' || c == ';' ? ' ' : c;
            table += field + 1 < row->GetFieldCount() ? '\t' : '\n';
        }
    }
    return table;
}

} // namespace

std::string workbook_as_text(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    if (!starts_as_zip(read_bytes(path, 0, 4)))
        throw ReadError("It is no workbook, or one that is locked with a password. Save it as XLSX or CSV.");
    const ZipFile zip(path);
    std::optional<ScratchFolder> scratch;
    std::filesystem::path opened = path;
    if (lists_sheets_too_late(zip)) {
        opened = scratch.emplace().path() / "sheets.xlsx";
        copy_sheets(zip, opened, progress);
    }

    const GdalScope gdal;
    // Titles and headers are found as in text, not by GDAL.
    const CPLConfigOptionSetter xlsx_headers("OGR_XLSX_HEADERS", "DISABLE", false);
    const CPLConfigOptionSetter xlsx_types("OGR_XLSX_FIELD_TYPES", "STRING", false);
    const CPLConfigOptionSetter ods_headers("OGR_ODS_HEADERS", "DISABLE", false);
    const CPLConfigOptionSetter ods_types("OGR_ODS_FIELD_TYPES", "STRING", false);
    const std::array<const char*, 3> drivers{"XLSX", "ODS", nullptr};
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(absolute(opened).c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
    gdal.check(dataset != nullptr, "It is a ZIP archive, but holds no workbook that can be read");
    std::vector<OGRLayer*> sheets;
    std::vector<std::string> names;
    for (OGRLayer* sheet : dataset->GetLayers())
        if (sheet->GetLayerDefn()->GetFieldCount() >= 3)
            names.emplace_back(sheets.emplace_back(sheet)->GetName());
    std::string table =
        rows_of_sheet(*sheets[choose_layer(names, options.layer, "sheets with three columns")], progress);
    gdal.check(true, "It is truncated or damaged");
    return table;
}

} // namespace leadline
