// From the bytes of a file, as editors and spreadsheets save it, to the words of each problem.
#ifndef SYMINTEGRATION_COMMAND_LINES_HPP
#define SYMINTEGRATION_COMMAND_LINES_HPP

#include <istream>
#include <string>
#include <vector>

namespace command {

using Words = std::vector<std::string>;

// Reads UTF-8, or UTF-16 after its byte-order mark, with any of the three line ends.
class LineReader {
public:
    explicit LineReader(std::istream &in) : in_(in) {
        const int first = in_.peek();
        if (first != 0xff && first != 0xfe) return;
        encoding_ = first == 0xff ? little_endian : big_endian;
        in_.ignore(2);
    }

    // Gives the next line in UTF-8, as soon as it has ended.
    bool read(std::string &line) {
        line.clear();
        long unit = next_unit();
        if (after_return_ && unit == '\n') unit = next_unit();
        if (unit < 0) return false;
        for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = next_unit()) append(line, unit);
        after_return_ = unit == '\r';
        if (line.compare(0, 3, "\xef\xbb\xbf") == 0) line.erase(0, 3);
        return true;
    }

private:
    enum Encoding { utf8, little_endian, big_endian };

    std::istream &in_;
    Encoding encoding_ = utf8;
    bool after_return_ = false;

    // Negative at the end.
    long next_unit() {
        const long first = in_.get(), second = encoding_ == utf8 ? 0 : in_.get();
        if (first < 0 || second < 0) return -1;
        return encoding_ == big_endian ? first << 8 | second : second << 8 | first;
    }

    void append(std::string &line, long code) {
        // A zero byte would end the text unnoticed. The parser refuses the replacement character.
        if (code == 0) return void(line += "\xef\xbf\xbd");
        if (encoding_ == utf8 || code < 0x80) return void(line += static_cast<char>(code));
        if (code >= 0xd800 && code < 0xdc00) code = 0x10000 + ((code & 0x3ff) << 10 | (next_unit() & 0x3ff));
        const int continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        line += static_cast<char>((0xff80 >> continuations & 0xff) | code >> 6 * continuations);
        for (int k = continuations; k-- > 0;) line += static_cast<char>(0x80 | (code >> 6 * k & 0x3f));
    }
};

// Without spaces, also non-breaking ones, at its ends.
inline std::string trimmed(std::string text) {
    for (std::size_t at = 0; (at = text.find("\xc2\xa0", at)) != std::string::npos;) text.replace(at, 2, " ");
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

inline int bracket_change(char c) { return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}'); }

// Whether the text is one pair of brackets with what they enclose.
inline bool is_enclosed(const std::string &text) {
    int depth = 0;
    for (std::size_t k = 0; k < text.size(); ++k) {
        if ((depth += bracket_change(text[k])) <= 0) return k > 0 && k + 1 == text.size();
    }
    return false;
}

// The parts between the commas, semicolons and tabs outside brackets, without the quotes that a spreadsheet adds.
inline Words fields(const std::string &text) {
    Words found(1);
    int depth = 0;
    bool in_name = false;
    for (const char c : text) {
        in_name ^= c == '`';
        if (!in_name) depth += bracket_change(c);
        if (!in_name && depth == 0 && (c == ',' || c == ';' || c == '\t')) found.emplace_back();
        else found.back() += c;
    }
    Words kept;
    for (const std::string &field : found) {
        const std::string word = trimmed(field);
        const bool is_quoted = word.size() > 1 && word.front() == word.back() && (word[0] == '"' || word[0] == '\'');
        if (!word.empty()) kept.push_back(is_quoted ? trimmed(word.substr(1, word.size() - 2)) : word);
    }
    return kept;
}

}  // namespace command

#endif
