// Formulas that loops build: the scope without auto_expand, and sparse derivatives.
#include "check.hpp"

using namespace symintegration;

// The height of the tip of an arm whose joints turn about two axes in turn.
template <class T> T arm(const std::vector<T> &joints) {
    T u = 0, v = 0, w = 0;
    for (const T &joint : joints) {
        const T c = cos(joint), s = sin(joint), p = u + 1, q = v + 1;
        u = c * p - s * q;
        v = w;
        w = s * p + c * q;
    }
    return w;
}

int main() {
    std::vector<Symbolic> joints;
    std::vector<double> angles;
    for (int k = 0; k < 30; ++k) joints.push_back(Symbolic("q" + std::to_string(k))), angles.push_back(0.1 * k + 0.2);
    {
        Budget little;
        little.work = 20000;
        const BudgetScope scope(little);
        CHECK(string(attempt([&] { arm(joints); }).message()).find("UnexpandedScope") != string::npos);
    }
    {
        const UnexpandedScope unexpanded;
        const Symbolic height = arm(joints);
        NEAR(arm(angles), compile(height, joints)(angles.data()));
        CHECK(height == arm(joints) && height != arm(joints) + 1);
        CHECK(attempt([&] { printed(height); }).code() == SymbolicError::TooLarge);

        const SparseEntries slopes = sparse_jacobian({joints[3] * joints[1], height}, joints);
        CHECK(slopes.entries.size() == 32 && slopes.rows[1] == 0 && slopes.columns[1] == 3 && slopes.rows[2] == 1);
        NEAR(compile(df(height, joints[5]), joints)(angles.data()), compile(slopes.entries[7], joints)(angles.data()));
        CHECK(sparse_hessian(height, joints).entries.size() == 30 * 31 / 2);
    }
    CHECK(Symbolic::auto_expand == 1);
    return report();
}
