// A stand-in for bcryptprimitives.dll, which Wine 8.0 lacks. Rust's standard library seeds its hash tables from it.
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, (ULONG)count); }
