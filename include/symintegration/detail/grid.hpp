// The layout of a printed matrix.
#ifndef SYMINTEGRATION_GRID_HPP
#define SYMINTEGRATION_GRID_HPP
#include "hide_macros.h"

#include <ostream>
#include <sstream>
#include <string>
#include <vector>

namespace symintegration {
namespace detail {

// Each cell is centred in the width of the widest; an odd blank goes left.
template <class T> std::ostream &print_grid(std::ostream &out, const std::vector<T> &entries, std::size_t columns) {
    std::vector<std::string> cells;
    std::size_t width = 0;
    for (const T &entry : entries) {
        std::ostringstream cell;
        cell << entry;
        cells.push_back(cell.str());
        if (cells.back().size() > width) width = cells.back().size();
    }
    for (std::size_t k = 0; k < cells.size(); ++k) {
        const std::size_t blanks = width - cells[k].size();
        out << (k % columns == 0 ? "[" : " ") << std::string(blanks - blanks / 2, ' ') << cells[k]
            << std::string(blanks / 2, ' ') << ((k + 1) % columns == 0 ? "]\n" : "");
    }
    return out;
}

}  // namespace detail
}  // namespace symintegration

#include "restore_macros.h"
#endif
