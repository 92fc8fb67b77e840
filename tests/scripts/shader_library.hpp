// What exported shaders may use, in floats. `pow` aborts unless its base is positive, as a shader then has no value.
#ifndef SYMINTEGRATION_TESTS_SHADER_LIBRARY_HPP
#define SYMINTEGRATION_TESTS_SHADER_LIBRARY_HPP
#include <array>
#include <cmath>
#include <cstdlib>

namespace shader {

using std::abs, std::acos, std::array, std::asin, std::atan2, std::cos, std::cosh, std::exp, std::floor, std::log,
    std::sin, std::sinh, std::sqrt, std::tan;
using f32 = float;

inline float atan(float x) { return std::atan(x); }
inline float atan(float y, float x) { return std::atan2(y, x); }
inline float sign(float x) { return static_cast<float>((x > 0) - (x < 0)); }
inline float select(float otherwise, float chosen, bool condition) { return condition ? chosen : otherwise; }

inline float pow(float base, float exponent) {
    if (base <= 0) std::abort();
    return std::pow(base, exponent);
}

}  // namespace shader

#endif
