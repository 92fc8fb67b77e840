// A captioned report for cout. It is printed whole or, after a failure, not at all.
#ifndef SYMINTEGRATION_REPORT_HPP
#define SYMINTEGRATION_REPORT_HPP
#include "hide_macros.h"

#include <iostream>
#include <sstream>

#include "../print.hpp"
#include "doubles.hpp"

namespace symintegration {
namespace detail {

inline bool require(bool holds, const char *complaint) {
    if (!holds) fail(SymbolicError::InvalidArgument, complaint);
    return holds;
}

template <class Formula = Symbolic> class Report {
public:
    Report() {
        text_.flags(std::cout.flags());
        text_.precision(std::cout.precision());
    }

    void note(const std::string &caption, const std::string &words) { text_ << caption << ": " << words << '\n'; }

    void block(const std::string &caption, const std::string &lines) { text_ << caption << ":\n" << lines; }

    // As it is.
    void formula(const std::string &caption, const Formula &f, const char *ending = "") {
        is_sound_ = is_sound_ && f.valid();
        const std::streamsize usual = text_.precision(digits_for(f));
        text_ << caption << ": " << f << ending << '\n';
        text_.precision(usual);
    }

    // With doubles for its constants.
    void item(const std::string &caption, const Formula &f, const char *ending = "") {
        formula(caption, detail::in_doubles(f), ending);
    }

    void row(double first, double second, const Formula &third) {
        is_sound_ = is_sound_ && third.valid();
        text_ << first << '\t' << second << '\t' << third << '\n';
    }

    void print() const {
        if (is_sound_) std::cout << text_.str() << std::flush;
    }

private:
    // Adds the sizes of the doubles in exponents and arguments that are new.
    static void collect_rates(const Formula &f, bool is_inside, std::vector<double> &sizes) {
        is_inside = is_inside || symintegration::kind(f) == Kind::power || symintegration::kind(f) == Kind::call;
        for (const Formula &part : symintegration::operands(f)) {
            collect_rates(part, is_inside, sizes);
            if (!is_inside || symintegration::kind(part) != Kind::inexact) continue;
            const double size = std::abs(static_cast<double>(part)), few_roundings = 1e-14;
            bool is_new = true;
            for (double known : sizes) is_new = is_new && std::abs(size - known) > few_roundings * size;
            if (is_new) sizes.push_back(size);
        }
    }

    // Near resonance or a repeated root, large terms cancel: each close pair of rates costs the digits they share.
    std::streamsize digits_for(const Formula &f) const {
        const double close = 0.1, bearable_loss = 3, all_digits = 17, usual = static_cast<double>(text_.precision());
        std::vector<double> sizes(1, 1.0);
        collect_rates(f, false, sizes);
        double loss = 0;
        for (double a : sizes) {
            double shared = 0;
            for (double b : sizes) {
                if (a != b && std::abs(a - b) < close * a) shared -= std::log10(std::abs(a - b) / a);
            }
            loss = std::fmax(loss, shared);
        }
        if (loss <= bearable_loss) return text_.precision();
        return static_cast<std::streamsize>(std::fmax(usual, std::fmin(usual + loss + 1, all_digits)));
    }

    std::ostringstream text_;
    bool is_sound_ = true;
};

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif
