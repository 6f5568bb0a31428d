#include "core/io/format.h"

// Files that surveyors have, and that Leadline cannot read. Each gets a remedy, instead of a complaint about its rows.

namespace leadline {
namespace {

/// Text logs use some of these endings too.
bool is_raw_recording(const Format& format, const FileHead& head)
{
    return head.binary() && format.has_ending(head.ending);
}

} // namespace

std::vector<Format> refused_formats()
{
    return {{.title = "Raw sonar recording",
             .endings = {".all", ".kmall", ".wcd", ".s7k", ".xtf", ".jsf", ".sdf", ".rsd", ".db", ".raw"},
             .precedence = Precedence::refused,
             .recognise = is_raw_recording,
             .refusal = "It is a sonar's raw recording, which needs sound velocity, motion and tide applied. Process "
                        "it with the maker's software or MB-System, and export XYZ, LAS or BAG."},
            {.title = "Other Lowrance log",
             .endings = {".sl3", ".slg"},
             .precedence = Precedence::refused,
             .recognise = is_raw_recording,
             .refusal = "Of Lowrance's logs only .sl2 can be read. Set the sounder to record that, or export this one "
                        "as CSV."},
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
