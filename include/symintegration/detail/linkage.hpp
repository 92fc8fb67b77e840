// Variables in headers that leave a plug-in free to be unloaded.
// GCC makes the static variables of inline functions and templates "unique" symbols, which pin a library for good.
// Windows has no such symbols, and there each DLL has its own variables.
#ifndef SYMINTEGRATION_LINKAGE_HPP
#define SYMINTEGRATION_LINKAGE_HPP

#if defined(__GNUC__) && !defined(_WIN32)
// Opens the definition of a thread-local member of Template<>: one variable, shared by the program and its libraries.
#define SYMINTEGRATION_ONE_DEFINITION(Type, Template) template <> __attribute__((weak)) thread_local Type Template<>
// On a static member of a template, or a function with a static variable: one variable for each library.
#define SYMINTEGRATION_PER_LIBRARY __attribute__((visibility("hidden")))
#else
#define SYMINTEGRATION_ONE_DEFINITION(Type, Template) template <class T> thread_local Type Template<T>
#define SYMINTEGRATION_PER_LIBRARY
#endif

#endif
