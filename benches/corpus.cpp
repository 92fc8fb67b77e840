// The shares solved and the times for corpus files, whose format docs/benchmarks.md gives.
// usage: ./build.sh bench corpus -- [--list] [FILE..]
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>

#include "../command/lines.hpp"
#include "symintegration/all.hpp"
#include "timing.hpp"

namespace si = symintegration;

namespace {

const int rounds = 3;
// The relative difference up to which a value is its reference: ten digits.
const double tolerance = 1e-10;

using Row = std::map<std::string, std::string>;

enum Grade { confirmed, unconfirmed, unsolved, contradicted, unreadable, grade_count };
const char *const grade_names[] = {"confirmed", "unconfirmed", "unsolved", "contradicted", "unreadable"};

struct Score {
    Grade grade = unreadable;
    double seconds = 0;
    bool has_reference = false, is_short = false;
    std::string answer;
};

std::vector<std::string> split(const std::string &text, char separator) {
    std::vector<std::string> parts(1);
    for (const char c : text) {
        if (c == separator) parts.emplace_back();
        else parts.back() += c;
    }
    for (std::string &part : parts) part = command::trimmed(part);
    return parts;
}

std::string field(const Row &row, const char *name) {
    const auto found = row.find(name);
    return found == row.end() || (found->second == "-" && found->first != "side") ? "" : found->second;
}

std::size_t size_of(const Symbolic &f) {
    std::size_t size = 1;
    for (const Symbolic &part : si::operands(f)) size += size_of(part);
    return size;
}

bool is_unevaluated(const Symbolic &f) {
    const std::vector<Symbolic> parts = si::operands(f);
    return (si::kind(f) == si::Kind::call && (si::name_of(f) == "int" || si::name_of(f) == "limit")) ||
           std::any_of(parts.begin(), parts.end(), is_unevaluated);
}

// Runs `work` several times, and keeps its least time and its outcome.
template <class Work> si::Status timed(Score &score, Work &&work) {
    si::Status status;
    score.seconds = HUGE_VAL;
    for (int round = 0; round < rounds; ++round) {
        score.seconds = std::min(score.seconds, seconds([&] { status = si::attempt(work); }));
        if (!status) break;
    }
    score.answer = status.message();
    return status;
}

Score antiderivative(const Row &row) {
    const Symbolic f = si::parse(row.at("integrand")), x = si::parse(row.at("variable"));
    Score score;
    si::Antiderivative found;
    const si::Status status = timed(score, [&] { found = si::integrate_with(f, x); });
    score.grade = status && found.outcome == si::Outcome::solved ? confirmed : unsolved;
    if (status) score.answer = si::to_string(found.value);
    score.has_reference = !field(row, "reference").empty();
    score.is_short = score.has_reference && score.grade == confirmed &&
                     size_of(found.value) <= 2 * size_of(si::parse(row.at("reference")));
    return score;
}

Grade compared(const Symbolic &value, const std::string &reference, const Symbolic &wanted) {
    const auto is_infinite = [](const Symbolic &f) { return si::has(f, si::parse("Inf")); };
    if (reference.empty()) return unconfirmed;
    if (reference == "diverges") return is_infinite(value) ? confirmed : contradicted;
    if (reference == "undefined") return contradicted;
    if (is_infinite(value) || is_infinite(wanted)) return si::compare_structure(value, wanted) == 0 ? confirmed : contradicted;
    std::complex<double> ours, theirs;
    if (!si::attempt([&] { ours = si::to_complex(value), theirs = si::to_complex(wanted); })) return unconfirmed;
    return std::abs(ours - theirs) <= tolerance * (theirs == 0.0 ? 1 : std::abs(theirs)) ? confirmed : contradicted;
}

// A definite integral or a limit, with the values of its parameters put in first.
Score value(const Row &row) {
    Equations values;
    for (const std::string &equation : split(field(row, "parameters"), ',')) {
        if (!equation.empty()) values.push_back(si::parse_equation(equation));
    }
    const auto read = [&](const char *name) { return si::parse(row.at(name))[values]; };
    const bool is_limit = row.count("point") > 0;
    const Symbolic f = read(is_limit ? "expression" : "integrand"), x = si::parse(row.at("variable"));
    const Symbolic from = read(is_limit ? "point" : "lower"), to = is_limit ? from : read("upper");
    const std::string sign = field(row, "side"), reference = field(row, "reference");
    const si::Side side = sign == "+" ? si::Side::above : sign == "-" ? si::Side::below : si::Side::both;
    const Symbolic wanted = reference.empty() ? Symbolic() : read("reference");
    Score score;
    Symbolic found;
    const si::Status status = timed(score, [&] { found = is_limit ? si::limit(f, x, from, side) : integrate(f, x, from, to); });
    if (status) {
        score.answer = si::to_string(found);
        score.grade = is_unevaluated(found) ? unsolved : compared(found, reference, wanted);
    } else if (status.code() == (is_limit ? SymbolicError::Undefined : SymbolicError::Divergent)) {
        score.grade = reference.empty() ? unconfirmed : reference == (is_limit ? "undefined" : "diverges") ? confirmed : contradicted;
    } else {
        score.grade = unsolved;
    }
    return score;
}

Score differential_equation(const Row &row) {
    const Symbolic x("x"), y = Symbolic("y")[x], given = si::parse(row.at("equation"));
    Equations derivatives;
    derivatives.push_back(Equation(Symbolic("y"), y));
    for (const Symbolic &symbol : si::symbols_of(given)) {
        const std::string name = si::name_of(symbol);
        const bool is_derivative = name.size() == 2 && name[0] == 'y' && name[1] >= '1' && name[1] <= '9';
        if (is_derivative) derivatives.push_back(Equation(symbol, df(y, x, static_cast<unsigned>(name[1] - '0'))));
    }
    const Equation ode(given[derivatives], 0);
    Score score;
    Equations solutions;
    score.grade = timed(score, [&] { solutions = si::solve_ode(ode, y, x); }) && !solutions.empty() ? confirmed : unsolved;
    for (const Equation &solution : solutions) score.answer += si::to_string(Symbolic(solution)) + " ";
    return score;
}

Score scored(const Row &row) {
    try {
        return row.count("equation") ? differential_equation(row) : row.count("lower") || row.count("point") ? value(row) : antiderivative(row);
    } catch (const std::exception &error) {
        Score score;
        score.answer = dynamic_cast<const SymbolicError *>(&error) ? error.what() : "a column is missing";
        return score;
    }
}

void report(const std::string &path, const std::vector<Score> &scores) {
    std::size_t counts[grade_count] = {}, references = 0, short_ones = 0;
    std::vector<double> times;
    double logarithms = 0;
    for (const Score &score : scores) {
        ++counts[score.grade];
        references += score.has_reference, short_ones += score.is_short;
        if (score.grade > unconfirmed) continue;
        times.push_back(1e6 * score.seconds);
        logarithms += std::log(times.back());
    }
    const auto share = [](std::size_t part, std::size_t whole) { return 100.0 * double(part) / double(whole); };
    std::printf("%s: %zu problems, %.1f%% solved", path.c_str(), scores.size(), share(times.size(), scores.size()));
    if (references > 0) std::printf(", %.1f%% short", share(short_ones, references));
    for (int grade = 0; grade < grade_count; ++grade) std::printf("%s%zu %s", grade ? ", " : "\n  ", counts[grade], grade_names[grade]);
    std::printf("\n");
    if (times.empty()) return;
    std::sort(times.begin(), times.end());
    std::printf("  microseconds for a solved one: median %.0f, geometric mean %.0f, 99th percentile %.0f, most %.0f\n",
                times[times.size() / 2], std::exp(logarithms / double(times.size())), times[times.size() * 99 / 100], times.back());
}

// False if the file cannot be read, or if an answer contradicts it.
bool run(const std::string &path, bool lists) {
    std::ifstream file(path, std::ios::binary);
    command::LineReader reader(file);
    std::vector<std::string> header;
    std::vector<Score> scores;
    bool is_sound = true;
    for (std::string line; reader.read(line);) {
        if (command::trimmed(line).empty()) continue;
        const std::vector<std::string> cells = split(line, '\t');
        if (header.empty()) {
            header = cells;
            const auto is_problem = [](const std::string &name) { return name == "integrand" || name == "expression" || name == "equation"; };
            if (std::any_of(header.begin(), header.end(), is_problem)) continue;
            break;
        }
        Row row;
        for (std::size_t k = 0; k < header.size(); ++k) row[header[k]] = k < cells.size() ? cells[k] : "";
        scores.push_back(scored(row));
        const Score &score = scores.back();
        is_sound &= score.grade < contradicted;
        if (lists || score.grade >= contradicted) {
            std::printf("%s\t%s\t%.0f\t%s\n", field(row, "id").c_str(), grade_names[score.grade], 1e6 * score.seconds, score.answer.c_str());
        }
    }
    if (scores.empty()) {
        std::cerr << path << ": " << (file.is_open() ? "no problems under a header with integrand, expression or equation" : "cannot be opened") << '\n';
        return false;
    }
    report(path, scores);
    return is_sound;
}

}  // namespace

int main(int argc, char **argv) {
    Symbolic::auto_expand = 0;
    std::vector<std::string> paths(argv + 1, argv + argc);
    const auto options = std::remove(paths.begin(), paths.end(), "--list");
    const bool lists = options != paths.end();
    paths.erase(options, paths.end());
    if (paths.empty()) paths = {"tests/data/core.tsv", "tests/data/definite.tsv"};
    bool is_sound = true;
    for (const std::string &path : paths) is_sound &= run(path, lists);
    return is_sound ? 0 : 1;
}
