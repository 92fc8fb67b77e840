// The checks of the classic containers.
#ifndef SYMINTEGRATION_BOUNDS_HPP
#define SYMINTEGRATION_BOUNDS_HPP
#include "hide_macros.h"

#include <cstddef>

#include "handle.hpp"

namespace symintegration {
namespace detail {

inline bool shapes_fit(bool fit) {
    if (!fit) fail(SymbolicError::IncompatibleVector, "the shapes do not fit the operation");
    return fit;
}

inline std::size_t valid_size(long long size) {
    if (size < 0) fail(SymbolicError::InvalidArgument, "a size is negative");
    return size < 0 ? 0 : static_cast<std::size_t>(size);
}

// An element of a std::vector. After a failure without exceptions, a spare one.
template <class Items> auto element(Items &items, std::size_t index) -> decltype(items[index]) {
    if (index < items.size()) return items[index];
    fail(SymbolicError::IndexOutOfRange, "the index is out of range");
    auto &one = detail::spare<typename std::remove_const<Items>::type>();
    one.resize(1);
    return static_cast<Items &>(one)[0];
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif
