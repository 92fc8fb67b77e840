// symintegrate: the library at the command line.
#include <cctype>
#include <cstring>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "verbs.hpp"

namespace command {
namespace {

std::string first_name(const Verb &verb) { return std::string(verb.names, std::strcspn(verb.names, " ")); }

void print_help() {
    std::cout << "usage: symintegrate [OPTION..] [VERB] [OPERAND..]\n\n"
                 "Without a verb it integrates by x. Without operands it reads one problem a line from standard\n"
                 "input, with commas between the operands: diff sin(x), x, 2\n\n";
    for (const Verb &verb : verbs) {
        std::cout << "  " << std::left << std::setw(30) << first_name(verb) + " " + verb.operands << verb.purpose << '\n';
    }
    std::cout << "\n"
                 "  --steps                       the worked steps of integrate and diff\n"
                 "  --latex                       LaTeX for plain text\n"
                 "  --real                        ln(abs(u)) for ln(u) in an antiderivative\n"
                 "  --language=c|glsl|hlsl|wgsl   of export; by default c\n"
                 "  --name=NAME                   of the exported function; by default f\n"
                 "  --help, --version\n\n"
                 "Exit status, of several problems the first that is not 0:\n"
                 "  0 answered   1 bad input, or no value exists   2 bad usage\n"
                 "  3 the answer is unevaluated or incomplete      4 no method, or out of budget\n";
}

const Verb *find_verb(std::string word) {
    for (char &c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    for (const Verb &verb : verbs) {
        std::istringstream names(verb.names);
        for (std::string name; names >> name;) {
            if (name == word) return &verb;
        }
    }
    return nullptr;
}

// The verb that the first word was probably meant to be. The formula `integrat x^2` would be a product.
const Verb *misspelt_verb(const Words &words) {
    const std::size_t telling = 4, end = words[0].find_first_not_of("abcdefghijklmnopqrstuvwxyz-");
    if (end < telling || (end == std::string::npos ? words.size() == 1 : words[0][end] != ' ')) return nullptr;
    for (const Verb &verb : verbs) {
        if (words[0].compare(0, telling, verb.names, telling) == 0) return &verb;
    }
    return nullptr;
}

// A problem with its verb, which is null if none is given.
struct Request {
    const Verb *verb;
    Words operands;
};

// Takes a verb off the front: `diff`, `diff f` or `diff(f, x)`. A range such as (x, 0, 1) becomes three operands.
Request with_verb(Words words) {
    const std::size_t end = std::min(words[0].find_first_of(" (["), words[0].size());
    const std::string rest = words[0].substr(end);
    const Verb *verb = find_verb(words[0].substr(0, end));
    const bool is_call = !rest.empty() && rest[0] != ' ';
    if (!verb || (is_call && (words.size() > 1 || !is_enclosed(rest)))) return {nullptr, words};
    if (is_call) words = fields(rest.substr(1, rest.size() - 2));
    else if (rest.empty()) words.erase(words.begin());
    else words[0] = trimmed(rest);
    if (words.size() == 2 && is_enclosed(words[1]) && verb->run != run_ode) {
        const Words range = fields(words[1].substr(1, words[1].size() - 2));
        words.pop_back();
        words.insert(words.end(), range.begin(), range.end());
    }
    return {verb, words};
}

ExitStatus complain(const std::string &place, const std::string &message, ExitStatus status) {
    std::cerr << "error: " << place << message << '\n';
    return status;
}

ExitStatus status_of(const SymbolicError &error) {
    switch (error.errornumber) {
    case SymbolicError::Unsolved:
    case SymbolicError::OutOfBudget:
    case SymbolicError::OutOfMemory: return gave_up;
    default: return refused;
    }
}

ExitStatus answer(const Request &request, const Settings &settings, const std::string &place) {
    const Verb &verb = request.verb ? *request.verb : verbs[0];
    Problem problem = {settings, request.operands};
    if (const Verb *meant = request.verb ? nullptr : misspelt_verb(request.operands)) {
        return complain(place, "unknown verb: did you mean " + first_name(*meant) + "?", misused);
    }
    if (problem.count() < verb.least || problem.count() > verb.most) {
        return complain(place, first_name(verb) + " takes " + verb.operands, misused);
    }
    if (settings.steps && verb.run != run_integrate && verb.run != run_diff) {
        return complain(place, "only integrate and diff have --steps", misused);
    }
    try {
        if (!request.verb && problem.count() == 1) {
            const Symbolic f = problem[0];
            if (!si::has(f, Symbolic("x")) && !si::symbols_of(f).empty()) {
                std::cerr << "note: " << place << "integrating by x, which does not occur; name the variable after the formula\n";
            }
            problem.operands.push_back("x");
        }
        return verb.run(problem);
    } catch (const SymbolicError &error) {
        return complain(place, error.message(), status_of(error));
    }
}

// A problem that fails prints "?", so that the answers stay in step with the problems.
ExitStatus answer_lines(const Verb *usual, const Settings &settings) {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    LineReader reader(std::cin);
    ExitStatus first = answered;
    std::string line;
    for (long number = 1; reader.read(line); ++number) {
        const Words words = fields(line.substr(0, line.find('#')));
        if (words.empty()) continue;
        Request request = with_verb(words);
        if (!request.verb) request.verb = usual;
        const ExitStatus status = answer(request, settings, "line " + std::to_string(number) + ": ");
        if (status != answered && status != unfinished) std::cout << "?\n";
        if (first == answered) first = status;
        std::cout.flush();
    }
    return first;
}

// Whether the word is an option. Any other word that begins with a minus sign is a formula, as `-x` and `--x` are.
bool is_option(const std::string &word) {
    return word.size() > 3 && word.compare(0, 2, "--") == 0 &&
           word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == word.find('=');
}

ExitStatus run(const Words &arguments) {
    Settings settings;
    Words words;
    for (std::size_t k = 0; k < arguments.size(); ++k) {
        const std::string &word = arguments[k], option = word.substr(0, word.find('='));
        if (word == "--help" || (arguments.size() == 1 && (word == "-h" || word == "help"))) return print_help(), answered;
        if (word == "--version") return std::cout << "symintegrate " << si_version() << '\n', answered;
        if (word == "--steps") settings.steps = true;
        else if (word == "--latex") settings.latex = true;
        else if (word == "--real") settings.real = true;
        else if (option == "--language" || option == "--name") {
            if (option == word && ++k == arguments.size()) return complain("", option + " needs a value", misused);
            (option == "--name" ? settings.name : settings.language) = option == word ? arguments[k] : word.substr(option.size() + 1);
        } else if (is_option(word)) return complain("", "unknown option " + word + "; see --help", misused);
        else if (word != "--") words.push_back(word);
    }
    const Words languages = {"c", "glsl", "hlsl", "wgsl"};
    if (!std::count(languages.begin(), languages.end(), settings.language)) {
        return complain("", "the language is c, glsl, hlsl or wgsl", misused);
    }
    if (!words.empty() && words.back() == "-" && words.size() <= 2) words.pop_back();
    if (words.empty()) return answer_lines(nullptr, settings);
    // As an argument, int(f,x) is a formula to integrate.
    const Request request = words[0].compare(0, 4, "int(") == 0 ? Request{nullptr, words} : with_verb(words);
    return request.operands.empty() ? answer_lines(request.verb, settings) : answer(request, settings, "");
}

}  // namespace
}  // namespace command

int main(int argc, char **argv) {
    Symbolic::auto_expand = 0;
    const command::ExitStatus status = command::run(command::Words(argv + 1, argv + argc));
    return std::cout.flush() ? status : command::complain("", "cannot write the output", command::refused);
}
