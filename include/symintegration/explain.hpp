// Worked steps.
#ifndef SYMINTEGRATION_EXPLAIN_HPP
#define SYMINTEGRATION_EXPLAIN_HPP
#include "detail/hide_macros.h"

#include <ostream>

#include "inspect.hpp"

namespace symintegration {

enum class Operation { integral = SI_OPERATION_INTEGRAL, derivative = SI_OPERATION_DERIVATIVE };

// One true equation of a worked solution, with the steps that it rests on. It prints as indented lines.
class Explanation {
public:
    Operation operation = Operation::integral;
    std::string method;  // such as "substitution" or "product rule"
    Symbolic operand;    // what is integrated or differentiated
    Symbolic variable;
    Equations choices;  // the new variable, or u and dv
    Symbolic after;     // what the method turned an integral into, in terms of simpler integrals; else the result
    Symbolic result;
    std::vector<Explanation> steps;
    Equations working;  // what leads from the choices to `after`: du and v, an identity, coefficients
    Equations back;     // what leads back to the old variable after a substitution
    Symbolic combined;  // what the steps below add up to; the result is this, another form of it, or solved from it
    std::vector<Symbolic> bounds;  // the two of a definite integral; else none

    Explanation() {}

    // Copies a solution of the C API and frees it.
    static Explanation adopt(si_step *solution) {
        struct Owner {
            si_step *solution;
            ~Owner() { si_step_free(solution); }
        } owner = {solution};
        return Explanation(owner.solution);
    }

    friend std::ostream &operator<<(std::ostream &out, const Explanation &explanation) { return out << explanation.text_; }
    friend std::string to_latex(const Explanation &explanation);

private:
    std::string text_, latex_;

    explicit Explanation(const si_step *step)
        : operation(static_cast<Operation>(detail::get<si_operation_t>(si_step_operation, step))),
          method(detail::make_string(si_step_method, step)),
          operand(detail::make(si_step_part, step, SI_STEP_OPERAND)),
          variable(detail::make(si_step_part, step, SI_STEP_VARIABLE)),
          choices(detail::equations_of(detail::make(si_step_part, step, SI_STEP_CHOICES))),
          after(detail::make(si_step_part, step, SI_STEP_AFTER)),
          result(detail::make(si_step_part, step, SI_STEP_RESULT)),
          working(detail::equations_of(detail::make(si_step_part, step, SI_STEP_WORKING))),
          back(detail::equations_of(detail::make(si_step_part, step, SI_STEP_BACK))),
          combined(detail::make(si_step_part, step, SI_STEP_COMBINED)),
          bounds(operands(detail::make(si_step_part, step, SI_STEP_BOUNDS))),
          text_(detail::make_string(si_step_to_string, step)),
          latex_(detail::make_string(si_step_to_latex, step)) {
        for (std::size_t k = 0; k < si_step_child_count(step); ++k) {
            steps.push_back(Explanation(detail::get<const si_step *>(si_step_child, step, k)));
        }
    }
};

// An align* environment of amsmath.
inline std::string to_latex(const Explanation &explanation) { return explanation.latex_; }

// The steps to the answer of `integrate`: those of a textbook where its rules suffice, otherwise the integrator's own.
inline Explanation explain(const Symbolic &f, const Symbolic &x) {
    return Explanation::adopt(detail::get<si_step *>(si_explain, f, x));
}

// The same for a definite integral.
inline Explanation explain_definite(const Symbolic &f, const Symbolic &x, const Symbolic &lower, const Symbolic &upper) {
    return Explanation::adopt(detail::get<si_step *>(si_explain_definite, f, x, lower, upper));
}

// The rules by which f is differentiated.
inline Explanation explain_derivative(const Symbolic &f, const Symbolic &x) {
    return Explanation::adopt(detail::get<si_step *>(si_explain_derivative, f, x));
}

}  // namespace symintegration

#include "detail/restore_macros.h"
#endif
