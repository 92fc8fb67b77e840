// Commutators of Bose operators, brought into normal order by one rule; and of the Pauli matrices.
#include "symbolicc++.h"

Symbolic commutator(const Symbolic &p, const Symbolic &q) { return p * q - q * p; }

int main() {
    Symbolic a("a"), ad("ad");
    a = ~a;
    ad = ~ad;
    const Equation normal_order = (a * ad == ad * a + 1);
    cout << "[a, ad^3] = " << commutator(a, ad ^ 3).subst_all(normal_order) << endl;
    cout << "[a^2, ad^2] = " << commutator(a ^ 2, ad ^ 2).subst_all(normal_order) << endl;
    cout << "(ad*a)^3 = " << (ad * a * ad * a * ad * a).subst_all(normal_order) << endl;

    using SymbolicConstant::i;
    const Symbolic zero = 0, sigma_x = ((zero, 1), (1, zero)), sigma_y = ((zero, -i), (i, zero));
    cout << "[sigma_x, sigma_y] =" << commutator(sigma_x, sigma_y);
}
