// What the command can do with the operands of a problem.
#ifndef SYMINTEGRATION_COMMAND_VERBS_HPP
#define SYMINTEGRATION_COMMAND_VERBS_HPP

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "lines.hpp"
#include "symintegration/all.hpp"

namespace command {

namespace si = symintegration;

enum ExitStatus { answered, refused, misused, unfinished, gave_up };

struct Settings {
    bool steps = false, latex = false, real = false;
    std::string language = "c", name = "f";
};

[[noreturn]] inline void refuse(const std::string &message) { throw SymbolicError(SymbolicError::InvalidArgument, message); }

inline Symbolic formula(const std::string &text, const std::vector<Symbolic> &unknowns = {}) {
    try {
        return si::parse_input(text, unknowns);
    } catch (const SymbolicError &error) {
        throw SymbolicError(error.errornumber, error.errornumber == SymbolicError::Syntax ? text + ": " + error.message() : error.message());
    }
}

inline bool is_variable(const Symbolic &f) { return si::kind(f) == si::Kind::symbol && si::operands(f).empty(); }

inline bool is_call(const Symbolic &f, const char *name) { return si::kind(f) == si::Kind::call && si::name_of(f) == name; }

inline bool is_unevaluated(const Symbolic &f) {
    // The last case is that of parameters for which there is no value.
    if (is_call(f, "cases")) return is_unevaluated(si::operands(f).front());
    const std::vector<Symbolic> parts = si::operands(f);
    return is_call(f, "int") || is_call(f, "limit") || std::any_of(parts.begin(), parts.end(), is_unevaluated);
}

struct Problem {
    Settings settings;
    Words operands;

    std::size_t count() const { return operands.size(); }
    Symbolic operator[](std::size_t k) const { return formula(operands[k]); }

    Symbolic variable(std::size_t k) const {
        const Symbolic x = (*this)[k];
        if (is_variable(x)) return x;
        const bool is_digit = operands[k].find_first_of("0123456789") == 0;
        refuse(operands[k] + " is not a variable" + (is_digit ? "; a decimal point is '.'" : ""));
    }

    // The operand k; if it is missing, `usual` or the only symbol of f.
    Symbolic variable(std::size_t k, const Symbolic &f, const char *usual) const {
        if (k < count()) return variable(k);
        const std::vector<Symbolic> symbols = si::symbols_of(f);
        if (symbols.empty() || si::has(f, Symbolic(usual))) return Symbolic(usual);
        if (symbols.size() > 1 || !is_variable(symbols[0])) refuse("the variable is ambiguous: name it after the formula");
        return symbols[0];
    }

    int order(std::size_t k) const {
        const Symbolic n = (*this)[k];
        if (si::kind(n) != si::Kind::integer) refuse("the order " + operands[k] + " is not a whole number");
        return int(n);
    }

    std::string written(const Symbolic &f) const {
        if (settings.latex) return si::to_latex(f);
        if (si::kind(f) != si::Kind::equation) return si::to_string(f);
        return si::to_string(si::operands(f)[0]) + " = " + si::to_string(si::operands(f)[1]);
    }

    std::string written(const Equations &equations, const char *separator) const {
        std::string text;
        for (const Equation &equation : equations) text += (text.empty() ? "" : separator) + written(Symbolic(equation));
        return text;
    }

    ExitStatus print(const Symbolic &f) const {
        std::cout << written(f) << '\n';
        return is_unevaluated(f) ? unfinished : answered;
    }

    ExitStatus print(const si::Explanation &steps) const {
        if (settings.latex) std::cout << si::to_latex(steps);
        else std::cout << steps;
        return is_unevaluated(steps.result) ? unfinished : answered;
    }
};

inline ExitStatus run_integrate(const Problem &p) {
    const Symbolic f = p[0];
    if (si::kind(f) == si::Kind::equation) refuse("an equation has no integral: begin with solve or ode");
    if (p.count() >= 3) {
        const Symbolic x = p.count() == 4 ? p.variable(1) : p.variable(p.count(), f, "x");
        const Symbolic lower = p[p.count() - 2], upper = p[p.count() - 1];
        if (p.count() == 3 && si::has(f, lower) && is_variable(lower)) refuse("an integral needs both bounds, after its variable");
        return p.settings.steps ? p.print(si::explain_definite(f, x, lower, upper)) : p.print(integrate(f, x, lower, upper));
    }
    const Symbolic x = p.variable(1, f, "x");
    si::Options options;
    options.real = p.settings.real;
    if (p.settings.steps) return p.print(si::Context().explain(f, x, options));
    return p.print(si::integrate_with(f, x, options).value);
}

inline ExitStatus run_diff(const Problem &p) {
    Symbolic f = p[0];
    std::size_t k = 1;
    do {
        const Symbolic x = p.variable(k++, f, "x");
        const int order = k < p.count() && !is_variable(p[k]) ? p.order(k++) : 1;
        if (order < 0) refuse("the order of a derivative is not negative");
        for (int done = 0; p.settings.steps && done < order && (done == 0 || f != 0); ++done) {
            const si::Explanation steps = si::explain_derivative(f, x);
            p.print(steps);
            f = steps.result;
        }
        if (!p.settings.steps) f = df(f, x, static_cast<unsigned>(order));
    } while (k < p.count());
    return p.settings.steps ? answered : p.print(f);
}

inline ExitStatus run_limit(const Problem &given) {
    Problem p = given;
    const std::size_t arrow = p.operands[1].find("->");
    if (arrow != std::string::npos) {
        p.operands.insert(p.operands.begin() + 2, p.operands[1].substr(arrow + 2));
        p.operands[1].erase(arrow);
    }
    if (p.count() < 3 || p.count() > 4) refuse("a limit needs a variable and a point");
    std::string &point = p.operands[2];
    if (p.count() == 3 && point.size() > 1 && (point.back() == '+' || point.back() == '-')) {
        const std::string sign(1, point.back());
        point.pop_back();
        p.operands.push_back(sign);
    }
    const std::string word = p.count() == 4 ? p.operands[3] : "0";
    const bool above = word == "+" || word == "1" || word == "plus", below = word == "-" || word == "-1" || word == "minus";
    if (!above && !below && word != "0") refuse("the side of a limit is + or -");
    return p.print(si::limit(p[0], p.variable(1), p[2], above ? si::Side::above : below ? si::Side::below : si::Side::both));
}

inline ExitStatus run_series(const Problem &p) {
    const int usual_order = 6;
    const Symbolic f = p[0];
    return p.print(si::series(f, p.variable(1, f, "x"), p.count() > 2 ? p[2] : Symbolic(0), p.count() > 3 ? p.order(3) : usual_order));
}

template <Symbolic (*transform)(const Symbolic &, const Symbolic &, const Symbolic &), char from, char to>
ExitStatus run_transform(const Problem &p) {
    const Symbolic f = p[0];
    const char old_name[] = {from, 0}, new_name[] = {to, 0};
    return p.print(transform(f, p.variable(1, f, old_name), p.count() > 2 ? p.variable(2) : Symbolic(new_name)));
}

inline std::vector<Symbolic> items(const Symbolic &f) {
    return si::kind(f) == si::Kind::list ? si::operands(f) : std::vector<Symbolic>(1, f);
}

inline Equation as_equation(const Symbolic &f) {
    if (is_call(f, "positive") || is_call(f, "nonnegative")) refuse("inequalities are not solved");
    return si::kind(f) == si::Kind::equation ? Equation(si::operands(f)[0], si::operands(f)[1]) : Equation(f, 0);
}

inline ExitStatus print_solutions(const Problem &p, const PatternMatches &solutions) {
    std::string text;
    for (const Equations &solution : solutions) text += (text.empty() ? "" : "; ") + p.written(solution, ", ");
    std::cout << (text.empty() ? "no solution" : text) << '\n';
    return answered;
}

inline PatternMatches one_each(const Equations &alternatives) {
    PatternMatches solutions;
    for (const Equation &alternative : alternatives) {
        solutions.emplace_back();
        solutions.back().push_back(alternative);
    }
    return solutions;
}

inline ExitStatus run_solve(const Problem &p) {
    std::vector<Symbolic> all;
    Equations equations;
    std::list<Symbolic> unknowns;
    for (std::size_t k = 0; k < p.count(); ++k) {
        for (const Symbolic &item : items(p[k])) {
            if (k > 0 && is_variable(item)) unknowns.push_back(item);
            else if (k > 0 && si::symbols_of(item).empty()) refuse(p.operands[k] + " is no equation or unknown; a decimal point is '.'");
            else equations.push_back(as_equation(item));
            all.push_back(item);
        }
    }
    if (unknowns.empty()) {
        const std::vector<Symbolic> symbols = si::symbols_of(si::list_of(all));
        if (equations.size() == 1) unknowns.push_back(p.variable(p.count(), all[0], "x"));
        else if (symbols.size() <= equations.size()) unknowns.assign(symbols.begin(), symbols.end());
        else refuse("the unknowns are ambiguous: name them after the equations");
    }
    const bool is_single = equations.size() == 1 && unknowns.size() == 1;
    try {
        return print_solutions(p, is_single ? one_each(si::solve_completely(Symbolic(equations.front()), unknowns.front()))
                                            : si::solve_completely(equations, unknowns));
    } catch (const SymbolicError &error) {
        if (error.errornumber != SymbolicError::Unsolved) throw;
        const PatternMatches found = is_single ? one_each(solve(equations.front(), unknowns.front())) : solve(equations, unknowns);
        if (found.empty()) throw;
        print_solutions(p, found);
        std::cerr << "note: there may be more solutions\n";
        return unfinished;
    }
}

// The digits that `evaluate` and `real_roots` promise.
inline std::string decimal(double value) {
    std::ostringstream text;
    text << std::setprecision(12) << value;
    return text.str();
}

inline ExitStatus run_roots(const Problem &p) {
    std::string text;
    for (const double root : si::real_roots(p[0], p.variable(1), p[2], p[3])) text += (text.empty() ? "" : "; ") + decimal(root);
    std::cout << (text.empty() ? "no solution" : text) << '\n';
    return answered;
}

// Adds the functions of one variable that f differentiates.
inline void find_unknowns(const Symbolic &f, std::list<Symbolic> &unknowns) {
    const std::vector<Symbolic> parts = si::operands(f);
    for (const Symbolic &part : parts) find_unknowns(part, unknowns);
    if (!is_call(f, "partial") || si::operands(parts[0]).size() != 1 || !is_variable(si::operands(parts[0])[0])) return;
    const auto has_its_name = [&](const Symbolic &known) { return si::name_of(known) == si::name_of(parts[0]); };
    if (std::none_of(unknowns.begin(), unknowns.end(), has_its_name)) unknowns.push_back(parts[0]);
}

inline ExitStatus run_ode(const Problem &p) {
    // The operands are read as one text, since only together they tell what y(0) means.
    std::string text;
    std::vector<Symbolic> named;
    for (std::size_t k = 0; k < p.count(); ++k) {
        std::string word = p.operands[k];
        const std::size_t bracket = word.find_first_of("([");
        if (k > 0 && word.find_first_of("='+-*") == std::string::npos) {
            if (bracket == std::string::npos || !is_enclosed(word.substr(bracket))) refuse(word + " is no equation, and no unknown such as y(x)");
            named.push_back(Symbolic(trimmed(word.substr(0, bracket)))[formula(word.substr(bracket + 1, word.size() - bracket - 2))]);
        } else {
            if (bracket == 0 && word[0] == '[' && is_enclosed(word)) word = word.substr(1, word.size() - 2);
            text += (text.empty() ? "" : ", ") + word;
        }
    }
    const Symbolic all = formula("[" + text + "]", named);
    std::list<Symbolic> unknowns(named.begin(), named.end());
    find_unknowns(all, unknowns);
    if (unknowns.empty()) refuse("the equation has no derivative, such as y' or dy/dx");
    const Symbolic x = si::operands(unknowns.front())[0];
    Equations odes, conditions;
    for (const Symbolic &item : items(all)) (si::has(item, x) ? odes : conditions).push_back(as_equation(item));
    const bool is_single = odes.size() == 1 && unknowns.size() == 1;
    const si::OdeSolution solution = is_single ? si::solve_ode_with(odes.front(), unknowns.front(), x, conditions)
                                               : si::solve_ode_with(odes, unknowns, x, conditions);
    PatternMatches solutions = is_single || solution.equations.empty() ? one_each(solution.equations) : PatternMatches(1, solution.equations);
    solutions.splice(solutions.end(), one_each(solution.singular));
    print_solutions(p, solutions);
    const auto is_open = [](const Equation &equation) { return is_unevaluated(Symbolic(equation)); };
    return std::any_of(solution.equations.begin(), solution.equations.end(), is_open) ? unfinished : answered;
}

inline ExitStatus run_export(const Problem &p) {
    const std::vector<Symbolic> outputs = items(p[0]);
    std::vector<Symbolic> inputs = p.count() > 1 ? std::vector<Symbolic>() : si::symbols_of(p[0]);
    for (std::size_t k = 1; k < p.count(); ++k) inputs.push_back(p.variable(k));
    const std::string &language = p.settings.language, &name = p.settings.name;
    std::cout << (language == "glsl"   ? si::to_glsl(outputs, inputs, name)
                  : language == "hlsl" ? si::to_hlsl(outputs, inputs, name)
                  : language == "wgsl" ? si::to_wgsl(outputs, inputs, name)
                                       : si::to_c(outputs, inputs, name));
    return answered;
}

inline ExitStatus run_value(const Problem &p) {
    Equations values;
    for (std::size_t k = 1; k < p.count(); ++k) {
        if (si::kind(p[k]) != si::Kind::equation) refuse(p.operands[k] + " is no value, such as x=2");
        values.push_back(as_equation(p[k]));
    }
    const std::complex<double> z = si::evaluate(p[0], values);
    std::cout << decimal(z.real());
    if (z.imag() != 0) std::cout << (z.imag() < 0 ? " - " : " + ") << decimal(std::abs(z.imag())) << "*i";
    std::cout << '\n';
    return answered;
}

inline ExitStatus run_simplify(const Problem &p) { return p.print(si::simplify(p[0])); }
inline ExitStatus run_expand(const Problem &p) { return p.print(p[0].expand()); }
inline ExitStatus run_factor(const Problem &p) { return p.print(si::factor(p[0])); }
inline ExitStatus run_apart(const Problem &p) { return p.print(si::apart(p[0], p.variable(1, p[0], "x"))); }

struct Verb {
    // The first name is that of the help.
    const char *names, *operands, *purpose;
    std::size_t least, most;
    ExitStatus (*run)(const Problem &);
};

const std::size_t any = static_cast<std::size_t>(-1);

const Verb verbs[] = {
    {"integrate int integral", "F [X [A B]]", "an antiderivative, or the integral from A to B", 1, 4, run_integrate},
    {"diff df differentiate derivative", "F [X [N]]..", "the derivative of order N", 1, any, run_diff},
    {"limit lim", "F X POINT [+|-]", "the limit, from both sides or one", 2, 4, run_limit},
    {"series", "F [X [POINT [N]]]", "the terms below the power N; by default at 0, below 6", 1, 4, run_series},
    {"laplace", "F [T [S]]", "the Laplace transform", 1, 3, run_transform<si::laplace, 't', 's'>},
    {"inverse-laplace inverse_laplace", "F [S [T]]", "its inverse", 1, 3, run_transform<si::inverse_laplace, 's', 't'>},
    {"fourier", "F [X [K]]", "the integral of F*e^(-i*K*X)", 1, 3, run_transform<si::fourier, 'x', 'k'>},
    {"inverse-fourier inverse_fourier", "F [K [X]]", "its inverse", 1, 3, run_transform<si::inverse_fourier, 'k', 'x'>},
    {"solve", "EQUATION.. [X..]", "the solutions, separated by ';'", 1, any, run_solve},
    {"roots", "EQUATION X A B", "the real solutions from A to B, as numbers", 4, 4, run_roots},
    {"ode dsolve", "EQUATION.. [y(X)..]", "those of differential equations and their conditions", 1, any, run_ode},
    {"export", "F [X..]", "a function of X.. as source code; F may be a list", 1, any, run_export},
    {"value eval", "F [X=NUMBER..]", "the number", 1, any, run_value},
    {"simplify", "F", "a shorter form", 1, 1, run_simplify},
    {"expand", "F", "multiplied out", 1, 1, run_expand},
    {"factor", "F", "factored over the rationals", 1, 1, run_factor},
    {"apart", "F [X]", "partial fractions", 1, 2, run_apart},
};

}  // namespace command

#endif
