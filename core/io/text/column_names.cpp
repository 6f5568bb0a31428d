#include "core/io/text/column_names.h"

#include "core/base/text.h"
#include "core/io/vertical.h"
#include "core/survey/vertical_datum.h"

#include <algorithm>
#include <utility>

namespace leadline {
namespace {

using Meaning = ColumnName::Meaning;

bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80) != 0;
}

/// Parts a word such as "depthft" or "gpslat", which a program that allows neither case nor spaces has run together.
void add_unglued(const std::string& word, Words& words)
{
    const auto is_stem = [](const std::string& part) {
        return has_any({part}, {"depth", "dep", "tiefe", "elev", "elevation", "height", "z", "x", "y", "easting",
                                "northing", "lat", "latitude", "lon", "long", "longitude", "tvu"});
    };
    for (std::size_t cut = 1; cut < word.size() && !is_stem(word) && !metres_per(word); ++cut) {
        const std::string head = word.substr(0, cut);
        const std::string tail = word.substr(cut);
        if ((is_stem(head) && (metres_per(tail) || has_any({tail}, {"coord", "pos", "dd", "deg", "utm", "wgs", "valid",
                                                                    "raw", "corr", "mllw", "msl"}))) ||
            (is_stem(tail) && has_any({head}, {"utm", "gps", "pos", "point", "coord", "dec", "raw", "corr", "tide"}))) {
            words.insert(words.end(), {head, tail});
            return;
        }
    }
    words.push_back(word);
}

/// Whether one letter was added, left out, changed, or swapped with the next.
bool one_letter_off(std::string_view word, std::string_view right)
{
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(word, right).in1 - word.begin());
    const auto after = [&](std::string_view text, std::size_t skip) {
        return text.substr(std::min(text.size(), same + skip));
    };
    const bool swapped = same + 1 < std::min(word.size(), right.size()) && word[same] == right[same + 1] &&
                         word[same + 1] == right[same] && after(word, 2) == after(right, 2);
    return swapped || after(word, 1) == after(right, 1) || after(word, 1) == after(right, 0) ||
           after(word, 0) == after(right, 1);
}

Meaning misspelt_meaning(const Words& words)
{
    for (const auto& [right, meaning] : {std::pair("longitude", Meaning::longitude),
                                         {"latitude", Meaning::latitude},
                                         {"easting", Meaning::easting},
                                         {"northing", Meaning::northing},
                                         {"depth", Meaning::depth}})
        for (const std::string& word : words)
            if (word.front() == right[0] && one_letter_off(word, right))
                return meaning;
    return Meaning::none;
}

bool is_of_something_else(const Words& words)
{
    const bool corrected = has_any(words, {"corrected", "corr", "reduced", "adjusted"});
    // "Depth below transducer" is the bed's, and "Transducer depth" is not.
    const bool from_there = has_any(words, {"below", "under", "from"});
    return has_any(words, {"secchi", "sample", "sediment", "error", "accuracy", "quality", "flag", "offset", "change",
                           "diff", "difference", "correction", "range", "unit", "units"}) ||
           (!corrected && !from_there &&
            has_any(words, {"tide", "tidal", "transducer", "sensor", "antenna", "draft",      "draught", "heave",
                            "wave", "geoid", "surface",    "gauge",  "vehicle", "towfish",    "ice",     "snow",
                            "ctd",  "mud",   "silt",       "fish",   "plant",   "vegetation", "weed"}));
}

Meaning vertical_meaning(std::string_view name, const Words& words)
{
    const Sign sign = sign_named(name);
    if (sign == Sign::unknown && !has_any(words, {"z"})) {
        // "Bottom" alone is its depth or height, and "Bottom hardness" is not.
        Words rest = words;
        std::erase_if(rest, [](const std::string& word) { return metres_per(word) || word == "level"; });
        if (rest.size() == 1 && has_any(rest, {"bathymetry", "bathy", "bottom", "bed", "seabed", "seafloor"}))
            return Meaning::z;
        return has_any(words, {"sounding", "soundings", "dep", "dpt"}) && !has_any(words, {"id", "no", "nr", "number"})
                   ? Meaning::depth
                   : Meaning::none;
    }
    if (has_any(words, {"valid"}))
        return Meaning::validity;
    if (is_of_something_else(words) || (sign == Sign::elevation && has_any(words, {"water"})))
        return Meaning::aside;
    return sign == Sign::depth ? Meaning::depth : sign == Sign::elevation ? Meaning::elevation : Meaning::z;
}

Meaning exact_meaning(std::string_view name, Words words)
{
    if (has_any(words, {"uncertainty", "uncert", "sigma", "tvu", "stddev", "stdev", "std", "sd"}))
        return has_any(words, {"horizontal", "x", "y", "xy"}) ? Meaning::aside : Meaning::uncertainty;
    if (has_any(words, {"coherence"}))
        return Meaning::coherence;
    // In "Depth (LAT)" the word is a chart datum, so depth goes first. In "Longitude East" the direction says less.
    if (const Meaning vertical = vertical_meaning(name, words); vertical != Meaning::none)
        return vertical;
    if (has_any(words, {"longitude", "lon", "long", "lng", "longitud", "längengrad", "lengtegraad"}))
        return Meaning::longitude;
    if (has_any(words, {"latitude", "lat", "latitud", "breitengrad", "breedtegraad"}))
        return Meaning::latitude;
    if (has_any(words, {"easting", "eastings", "east", "rechtswert", "ost"}))
        return has_any(words, {"deg", "degree", "degrees"}) ? Meaning::longitude : Meaning::easting;
    if (has_any(words, {"northing", "northings", "north", "hochwert", "nord"}))
        return has_any(words, {"deg", "degree", "degrees"}) ? Meaning::latitude : Meaning::northing;
    if (has_any(words, {"x", "y"}))
        return has_any(words, {"x"}) ? Meaning::x : Meaning::y;
    if (words == Words{"valid"})
        return Meaning::validity;
    std::erase_if(words, [](const std::string& word) { return word == "utm" || metres_per(word); });
    if (words.size() == 1 && has_any(words, {"name", "id", "fid", "objectid", "index", "tide"}))
        return Meaning::aside;
    return words == Words{"e"} ? Meaning::easting : words == Words{"n"} ? Meaning::northing : Meaning::none;
}

/// The one short word in a name's brackets, unless it is an abbreviation in capitals, as a datum is, or a usual remark.
std::string odd_word_in_brackets(std::string_view name)
{
    const std::size_t open = name.find_first_of("([");
    if (open == std::string_view::npos)
        return {};
    const std::string word(trimmed(name.substr(open + 1, name.find_first_of(")]", open) - open - 1)));
    constexpr std::size_t longest_unit = 6;
    const bool odd =
        word.size() <= longest_unit && std::ranges::all_of(word, is_letter) && word == lower_case(word) &&
        !has_any({word}, {"raw", "mean", "avg", "min", "max", "corr", "up", "down", "pos", "neg", "final", "z"});
    return odd ? word : "";
}

void read_angle_form(ColumnName& column, std::string_view name, const Words& words)
{
    const bool east = column.meaning == Meaning::longitude;
    if (!east && column.meaning != Meaning::latitude)
        return;
    column.unit.clear();
    // A lone S is south or seconds, which the other columns tell.
    column.negated =
        east ? has_any(words, {"west", "w", "°w", "oeste", "ouest", "ovest"}) && !has_any(words, {"east", "e"})
             : has_any(words, {"south", "s", "°s", "sur", "sud", "sul", "süd"}) && !has_any(words, {"north", "n"});
    if (has_any(words, {"rad", "radian", "radians"}))
        column.angle = ColumnName::Angle::radians;
    else if (lower_case(name).find(".mmss") != std::string::npos)
        column.angle = ColumnName::Angle::packed;
    else if (words.size() == 2 && has_any(words, {"m", "min", "minute", "minutes"}))
        column.angle = ColumnName::Angle::minutes;
    else if (words.size() == 2 && has_any(words, {"s", "sec", "second", "seconds"}))
        column.angle = ColumnName::Angle::seconds;
}

} // namespace

Words words_of(std::string_view name)
{
    Words words;
    std::string word;
    char previous = ' ';
    for (const char c : std::string(name) + ' ') {
        if (!word.empty() && (!is_letter(c) || (previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z')))
            add_unglued(std::exchange(word, {}), words);
        if (is_letter(c))
            word += lower_case({&c, 1});
        previous = c;
    }
    return words;
}

bool has_any(const Words& words, std::initializer_list<const char*> wanted)
{
    return std::ranges::find_first_of(words, wanted) != words.end();
}

ColumnName::ColumnName(std::string_view name)
{
    const Words words = words_of(name);
    meaning = exact_meaning(name, words);
    if (has_any(words, {"raw", "uncorrected", "measured", "observed", "keel", "transducer", "ellipsoid", "ellipsoidal",
                        "altitude", "gps", "gnss"}) &&
        is_vertical())
        standing = Standing::raw;
    else if (has_any(words, {"corrected", "corr", "reduced", "adjusted", "final", "processed"}))
        standing = Standing::corrected;
    if (meaning == Meaning::none) {
        meaning = misspelt_meaning(words);
        standing = Standing::misspelt;
    }

    for (const std::string& word : words) {
        if (metres_per(word))
            unit = word;
        else if (is_vertical() && vertical_datum_code(word))
            datum = usual_datum_name(word);
        else
            ++qualifiers;
    }
    if (!unit.empty() && metres_per(unit) == metres_per("ft") && has_any(words, {"us", "survey"}))
        unit = "ftus";
    if (unit.empty() && is_vertical()) {
        odd_unit = datum.empty() ? odd_word_in_brackets(name) : "";
        unit = odd_unit == "in" ? "inch" : name.ends_with('\'') ? "ft" : "";
    }
    read_angle_form(*this, name, words);
    at_95 = name.find("95") != std::string_view::npos ||
            (has_any(words, {"tvu"}) && !has_any(words, {"sigma", "sd", "std", "stddev"}));
}

std::string leading_unit(std::string_view text)
{
    const Words words = words_of(text);
    return !words.empty() && metres_per(words[0]) && text.find_first_of("/^") == std::string_view::npos ? words[0] : "";
}

std::string depth_unit_in(std::string_view remark)
{
    // A unit belongs to the last thing that was named before it, unless it follows a number, as in "draft 2 ft".
    bool of_depths = false;
    bool of_positions = false;
    for (std::size_t at = 0; at < remark.size();) {
        const auto* end = std::find_if_not(remark.begin() + at, remark.end(), is_letter);
        std::string word = lower_case(remark.substr(at, static_cast<std::size_t>(end - remark.begin()) - at));
        const std::string_view before = trimmed(remark.substr(0, at));
        at += word.size() + 1;
        if (word.empty())
            continue;
        if (metres_per(word) && word != "km" && of_depths && (before.back() < '0' || before.back() > '9'))
            return word;
        if (has_any({word}, {"horizontal", "xy", "easting", "northing", "coordinates", "positions", "plane", "crs"}))
            std::tie(of_depths, of_positions) = std::pair(false, true);
        else if (sign_named(word) != Sign::unknown || has_any({word}, {"z", "vertical", "sounding", "soundings"}) ||
                 (!of_positions && has_any({word}, {"unit", "units", "values"})))
            of_depths = true;
    }
    return {};
}

} // namespace leadline
