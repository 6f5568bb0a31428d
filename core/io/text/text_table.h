#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadline {

inline constexpr std::size_t longest_line = 100'000; ///< in bytes

/// Steps through the lines of a text, which may end in LF, CRLF or CR, leaving out blank ones.
class LineReader {
public:
    explicit LineReader(std::string_view text) : rest_(text) {}

    bool next();
    std::string_view line() const { return line_; }
    std::size_t number() const { return number_; }
    bool is_comment() const;
    /// Whether the text ends within this line.
    bool unterminated() const { return unterminated_; }
    std::size_t bytes_left() const { return rest_.size(); }

private:
    std::string_view rest_;
    std::string_view line_;
    std::size_t number_ = 0;
    bool unterminated_ = false;
};

/// Replaces `fields` with those of a line, trimmed and unquoted. `separators` holds one character, or several that
/// include a space, in which case a run of them counts as one.
void split_fields(std::string_view line, std::string_view separators, std::vector<std::string_view>& fields);

/// The characters between a field of a line and the one before it.
std::size_t gap_before(const std::vector<std::string_view>& fields, std::size_t field);

/// The digits after the decimal mark.
std::size_t decimals_in(std::string_view number, char decimal_mark);

/// The shape of a table of numbers, found from a sample of its rows.
struct TextTable {
    struct Column {
        std::string name; ///< empty without a header
        bool numeric = false;
        char decimal_mark = '.';
        bool angles = false;  ///< written with degree signs or hemispheres
        bool whole = true;    ///< holds only integers
        bool counting = true; ///< rises by one from row to row

        std::vector<double> sample{};     ///< from the first rows; NaN where one has no number
        std::vector<std::string> words{}; ///< the first few different cells that are no number
        std::string suffix{};             ///< the unit that follows its numbers, as in "6.6 ft"
        std::size_t decimals = 0;         ///< the fewest that its numbers are written with; 0 if they vary
        std::size_t widest_gap = 0;       ///< the most characters that part it from the column before
    };

    std::string_view separators;
    std::vector<Column> columns;
    std::size_t header_line = 0; ///< 0 if there is none
    std::string header;          ///< that line, which comes again in files that were joined
    bool header_fits = true;     ///< false if its names cannot be matched to the columns
    std::size_t first_row_line = 0;
    std::string unit_hint{}; ///< of the depths, from a title or comment
    std::size_t unit_hint_line = 0;
};

/// Throws ReadError if the text has no rows of three or more numbers.
TextTable sniff_table(std::string_view text);

} // namespace leadline
