#include "core/io/logs/nmea_sentences.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"

#include <charconv>
#include <map>

namespace leadline {
namespace {

constexpr std::size_t address_size = 5;
constexpr std::size_t nowhere = std::string_view::npos;

/// LineReader will not do, since noise may run on for longer than any line of a table.
template <class Visit>
void for_each_log_line(std::string_view text, const Visit& visit)
{
    for (std::size_t at = 0, number = 1; at < text.size(); ++number) {
        const auto* end = std::find_if(text.begin() + at, text.end(), [](char c) { return c == '\n' || c == '\r'; });
        const std::string_view line(text.begin() + at, end);
        visit(line, number, at);
        at += line.size();
        at += text.substr(at).starts_with("\r\n") ? 2U : 1U;
    }
}

bool starts_with_address(std::string_view body)
{
    const auto is_capital_or_figure = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); };
    const auto size = static_cast<std::size_t>(std::ranges::find_if_not(body, is_capital_or_figure) - body.begin());
    // A maker's own sentences start with P, and have addresses of any length.
    return size < body.size() && body[size] == ',' && body[0] > '9' &&
           (size == address_size || (body[0] == 'P' && size > 3));
}

std::optional<unsigned> checksum_after(std::string_view text, std::size_t star)
{
    const std::string_view figures = text.substr(star + 1, 2);
    unsigned sum = 0;
    const auto [end, error] = std::from_chars(figures.begin(), figures.end(), sum, 16);
    if (error != std::errc{} || end != figures.begin() + 2)
        return std::nullopt;
    return sum;
}

/// From what follows a "$".
Sentence sentence_from(std::string_view text, std::size_t line)
{
    const std::size_t star = text.find('*');
    Sentence sentence{text.substr(0, star), line, star != nowhere};
    if (sentence.checked) {
        unsigned sum = 0;
        for (const char c : sentence.body)
            sum ^= static_cast<unsigned char>(c);
        sentence.damaged = checksum_after(text, star) != sum;
    } else {
        sentence.body = text.substr(0, text.find_last_not_of(" \t\"\x1A") + 1);
        sentence.damaged = std::ranges::any_of(sentence.body, [](char c) { return c < ' ' || c > '~'; });
    }
    sentence.damaged = sentence.damaged || !starts_with_address(sentence.body);
    return sentence;
}

/// What is left of a sentence that has lost its start. AIS has sentences that start with "!", and tag blocks with "\".
bool is_tail_of_sentence(std::string_view line)
{
    const std::size_t star = line.rfind('*');
    return star != nowhere && star + 3 == line.size() && checksum_after(line, star) &&
           line.find_first_of("!\\") == nowhere;
}

/// Old talkers give no checksums. From one that mostly does, a sentence without one was cut off.
void mark_cut_sentences(std::vector<Sentence>& sentences, std::string_view text, LogSoundings& log)
{
    struct Habit {
        std::ptrdiff_t checked_less_unchecked = 0;
        std::ptrdiff_t commas = 0; ///< in the latest
    };
    std::map<std::string_view, Habit> habits;
    for (const Sentence& sentence : sentences)
        habits[sentence.address()].checked_less_unchecked += sentence.checked ? 1 : -1;
    for (Sentence& sentence : sentences) {
        if (sentence.checked || sentence.damaged)
            continue;
        Habit& habit = habits[sentence.address()];
        const std::ptrdiff_t commas = std::ranges::count(sentence.body, ',');
        const bool ends_early = sentence.body.end() == text.end() &&
                                (commas < habit.commas || sentence.body.back() == ',' || sentence.body.back() == '.');
        habit.commas = commas;
        sentence.damaged = habit.checked_less_unchecked >= 0 || ends_early;
        log.add_damage(sentence.line, sentence.damaged ? 1 : 0);
    }
}

/// A table may keep each row's sentence after its coordinates. A logger's time stamp has one fraction at most.
bool holds_coordinates(std::string_view prefix)
{
    std::vector<std::string_view> fields;
    split_fields(prefix, " \t,;", fields);
    return std::ranges::count_if(fields, [](std::string_view field) {
               return field.find('.') != nowhere && parse_number(field, '.');
           }) > 1;
}

} // namespace

std::string_view Sentence::field(std::size_t number) const
{
    std::string_view rest = body;
    for (; number > 0; --number) {
        const std::size_t comma = rest.find(',');
        if (comma == nowhere)
            return {};
        rest.remove_prefix(comma + 1);
    }
    return trimmed(rest.substr(0, rest.find(',')));
}

double Sentence::number(std::size_t field_number) const
{
    const double value = parse_number(field(field_number), '.').value_or(no_value);
    return std::isfinite(value) ? value : no_value;
}

bool looks_like_nmea(std::string_view top)
{
    std::size_t sentences = 0;
    std::size_t their_bytes = 0;
    for_each_log_line(top, [&](std::string_view line, std::size_t /*number*/, std::size_t /*at*/) {
        // The standard allows 82 characters. Time stamps and makers' own sentences add to that.
        constexpr std::size_t longest_sentence = 160;
        const std::size_t start = line.find_first_of("$!");
        if (start != nowhere && starts_with_address(line.substr(start + 1)) &&
            !holds_coordinates(line.substr(0, start))) {
            ++sentences;
            their_bytes += std::min(line.size(), longest_sentence);
        }
    });
    // Loggers mix in other traffic. Raw sonar recordings hold sentences too, but far fewer.
    constexpr std::size_t most_bytes_per_byte_of_sentence = 4;
    return sentences > 1 && their_bytes * most_bytes_per_byte_of_sentence >= top.size();
}

std::vector<Sentence> sentences_in(std::string_view text, std::span<const std::string_view> kinds, LogSoundings& log,
                                   Progress& progress)
{
    std::vector<Sentence> sentences;
    LogProgress reading(progress, text.size());
    bool begun = false;
    for_each_log_line(text, [&](std::string_view line, std::size_t number, std::size_t at) {
        reading.reach(at);
        std::size_t start = line.find('$');
        // A logger that is switched on comes in within a sentence, which is no damage.
        if (start == nowhere && begun && is_tail_of_sentence(line))
            log.add_damage(number);
        // Where a line end was lost, several sentences share a line.
        while (start != nowhere) {
            const std::size_t next = line.find('$', start + 1);
            const Sentence sentence = sentence_from(line.substr(0, next).substr(start + 1), number);
            start = next;
            const bool addressed = starts_with_address(sentence.body);
            begun = begun || addressed;
            if (!begun || (addressed && sentence.body[0] == 'P'))
                continue;
            log.add_damage(number, sentence.damaged ? 1 : 0);
            if (addressed && std::ranges::count(kinds, sentence.kind()) > 0)
                sentences.push_back(sentence);
        }
    });
    mark_cut_sentences(sentences, text, log);
    return sentences;
}

} // namespace leadline
