#include "core/io/format.h"

// Files that surveyors have, and that Leadline cannot read. Each gets a remedy, instead of a complaint about its rows.

namespace leadline {
namespace {

bool is_gsf(const Format& format, const FileHead& head)
{
    // The version string opens the first record, after its size and id.
    constexpr std::size_t latest_start = 32;
    return format.has_ending(head.ending) || (head.binary() && head.bytes.find("GSF-v") < latest_start);
}

/// Text logs use some of these endings too.
bool is_raw_recording(const Format& format, const FileHead& head)
{
    return head.binary() && format.has_ending(head.ending);
}

} // namespace

std::vector<Format> refused_formats()
{
    return {{.title = "GSF",
             .endings = {".gsf"},
             .precedence = Precedence::refused,
             .recognise = is_gsf,
             .refusal = "It is GSF. Export its soundings as XYZ first, for instance with MB-System: mblist -F121 -I "
                        "IN.gsf -D2 > OUT.xyz"},
            {.title = "Raw sonar recording",
             .endings = {".all", ".kmall", ".wcd", ".s7k", ".xtf", ".jsf", ".sdf", ".sl2", ".sl3", ".slg", ".son",
                         ".rsd", ".db", ".raw"},
             .precedence = Precedence::refused,
             .recognise = is_raw_recording,
             .refusal = "It is a sonar's raw recording, which needs sound velocity, motion and tide applied. Process "
                        "it with the maker's software or MB-System, and export XYZ, LAS or BAG."},
            {.title = "Excel 97 workbook",
             .endings = {".xls"},
             .precedence = Precedence::refused,
             .refusal = "Soundings cannot be read from .xls files. Convert it to PLY, XLSX or CSV."},
            {.title = "Other archive",
             .endings = {".7z", ".rar", ".tar", ".tgz"},
             .precedence = Precedence::refused,
             .refusal = "Soundings can be read from no archive but a ZIP. Unpack it first."}};
}

} // namespace leadline
