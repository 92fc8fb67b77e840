// Variables in headers that leave a plug-in free to be unloaded.
// GCC makes the static variables of inline functions and templates "unique" symbols, which pin a library for good.
#ifndef SYMINTEGRATION_LINKAGE_HPP
#define SYMINTEGRATION_LINKAGE_HPP

// On a definition outside any template: one variable, shared by the program and its libraries.
#define SYMINTEGRATION_ONE_DEFINITION __attribute__((weak))
// On a static member of a template, or a function with a static variable: one variable for each library.
#define SYMINTEGRATION_PER_LIBRARY __attribute__((visibility("hidden")))

#endif
